package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.TestResource;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views of a hash map's values outlive insertions, and no other structural change. */
final class HashViewsTest {
  private static final TypeTraits<List<Integer>> LIST = PmrArrayList.traits(INT);

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  private PmrArrayList<Map<Long, List<Integer>>> owner(boolean linked) {
    var owner =
        new PmrArrayList<>(
            linked ? PmrLinkedHashMap.traits(LONG, LIST) : PmrHashMap.traits(LONG, LIST),
            allocator);
    owner.add(Map.of(0L, List.of(7)));
    return owner;
  }

  private static PmrHashMap<Long, List<Integer>> view(List<Map<Long, List<Integer>>> owner) {
    return (PmrHashMap<Long, List<Integer>>) owner.getFirst();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aViewOutlivesInsertionsThroughAnyViewOfItsMapButAnIteratorDoesNot(boolean linked) {
    try (var owner = owner(linked)) {
      var map = view(owner);
      List<Integer> value = map.get(0L);
      Iterator<Long> keys = map.keySet().iterator();
      for (long key = 1; key < 7000; key++) {
        (key % 2 == 0 ? map : view(owner)).computeIfAbsent(key, _ -> List.of());
        value.add((int) key);
      }
      map.ensureCapacity(50_000);
      assertEquals(7000, value.size());
      assertEquals(value, view(owner).get(0L));
      assertThrows(ConcurrentModificationException.class, keys::next);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyOtherStructuralChangeEndsItHoweverManyInsertionsFollow(boolean linked) {
    List<BiConsumer<PmrHashMap<Long, List<Integer>>, PmrHashMap<Long, List<Integer>>>> endings =
        List.of(
            (map, _) -> map.remove(1L),
            (map, _) -> map.clear(),
            (map, _) -> map.trimToSize(),
            (map, _) -> map.move().close(),
            PmrHashMap::assign,
            PmrHashMap::moveFrom,
            PmrHashMap::swap);
    for (var ending : endings) {
      for (int more = 0; more < 4; more++) {
        try (var owner = owner(linked);
            var other = owner(linked)) {
          view(owner).put(1L, List.of());
          LongStream.rangeClosed(1, more).forEach(key -> view(other).put(key, List.of()));
          List<Integer> value = view(owner).get(0L);
          ending.accept(view(owner), view(other));
          LongStream.range(0, more).forEach(key -> view(owner).put(100 + key, List.of()));
          assertThrows(ConcurrentModificationException.class, value::size);
        }
      }
    }
  }

  @Test
  void reorderingALinkedMapEndsIteratorsButNoViewOfAnotherValue() {
    try (var map = new PmrLinkedHashMap<>(LONG, LIST, allocator)) {
      map.put(1L, List.of(1));
      map.put(2L, List.of(2));
      List<Integer> second = map.get(2L);
      Iterator<Long> keys = map.keySet().iterator();
      assertEquals(List.of(1), map.putLast(1L, map.get(1L)));
      assertEquals("{2=[2], 1=[1]}", map.toString());
      assertEquals(List.of(2), second);
      assertThrows(ConcurrentModificationException.class, keys::next);
    }
  }

  @Test
  void aCopyIsOfTheClassThatWasConstructedAndAMoveOfItsSources() {
    try (var linked = new PmrLinkedHashSet<>(LONG, allocator)) {
      linked.addAll(List.of(3L, 1L, 2L));
      try (var plain = new PmrHashSet<>(linked, allocator);
          var copy = new PmrLinkedHashSet<>(linked, allocator);
          var movedPlain = plain.move();
          var moved = copy.move(Allocator.ofDefault())) {
        assertEquals(PmrHashSet.class, movedPlain.getClass());
        assertEquals(List.of(2L, 1L, 3L), List.copyOf(moved.reversed()));
        assertThrows(IllegalArgumentException.class, () -> movedPlain.swap(linked));
        linked.moveFrom(movedPlain);
        linked.addFirst(2L);
        assertEquals(2L, linked.getFirst());
        assertEquals(moved, linked);
      }
    }
  }
}
