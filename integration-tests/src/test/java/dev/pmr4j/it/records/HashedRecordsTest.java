package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.spi.RecordMapper;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Records as the keys and the values of hash maps. */
final class HashedRecordsTest extends OnTestResource {
  /** Counts the comparisons of the keys that it is in. */
  static int comparisons;

  record Probe() {
    @Override
    public boolean equals(Object other) {
      comparisons++;
      return other instanceof Probe;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @UsesAllocator
  record Key<P>(P probe, long first, long second) {}

  @UsesAllocator
  record Wrapper<P>(Key<P> key) {}

  @UsesAllocator
  record Counter(long count, List<Integer> history) {}

  @UsesAllocator
  interface History extends AllocatorAware {
    PmrLinkedHashMap<String, Counter> recent();

    PmrLinkedHashSet<Long> seen();
  }

  @Test
  void aGeneratedObjectKeepsLinkedMembersInOrderWhenCopied() {
    History history = closedLater(HashedRecordsTest_HistoryTraits.construct(allocator));
    history.seen().addAll(List.of(3L, 1L, 2L));
    history.recent().put("old", new Counter(1, List.of()));
    history.recent().putFirst("new", new Counter(2, List.of()));
    History copy = list(HashedRecordsTest_HistoryTraits.INSTANCE, history).getFirst();
    assertEquals(List.of(3L, 1L, 2L), List.copyOf(copy.seen()));
    assertEquals(List.of("new", "old"), List.copyOf(copy.recent().keySet()));
  }

  @Test
  void componentsThatCollideUnderTheFixedSeedAreNotComparedMoreThanOthers() {
    TypeTraits<Probe> probes = TypeTraits.INT.map(Probe.class, _ -> 0, _ -> new Probe());
    var map = map(HashedRecordsTest_WrapperTraits.traits(probes), TypeTraits.INT);
    long wipes = 0x5CBFD3FF1BDB2F87L; // It makes a factor zero under that seed.
    assertEquals(RecordMapper.mix(1, wipes), RecordMapper.mix(2, wipes));
    comparisons = 0;
    for (int i = 0; i < 1000; i++) {
      map.put(new Wrapper<>(new Key<>(new Probe(), i, wipes)), i);
    }
    assertTrue(comparisons < 5, comparisons + " comparisons");
    assertEquals(7, map.get(new Wrapper<>(new Key<>(new Probe(), 7, wipes))));
    assertTrue(comparisons > 0);
  }

  @Test
  void referencesAndLookupsOutliveInsertionsButNotARemoval() {
    var traits = HashedRecordsTest_CounterTraits.INSTANCE;
    for (Map<Long, Counter> map :
        List.of(
            map(TypeTraits.LONG, traits),
            closedLater(new PmrLinkedHashMap<>(TypeTraits.LONG, traits, allocator)))) {
      map.put(0L, new Counter(0, List.of()));
      var ref = HashedRecordsTest_CounterTraits.ref(map, 0L);
      var lookup = HashedRecordsTest_CounterTraits.lookup(map);
      assertTrue(lookup.findLong(0));
      List<Integer> history = ref.history();
      for (long key = 1; key <= 5000; key++) {
        map.put(key, new Counter(-1, List.of()));
        ref.setCount(lookup.count() + 1);
      }
      history.add(1);
      assertEquals(new Counter(5000, List.of(1)), map.get(0L));
      map.remove(1L);
      assertThrows(ConcurrentModificationException.class, ref::count);
      assertThrows(ConcurrentModificationException.class, lookup::count);
    }
  }
}
