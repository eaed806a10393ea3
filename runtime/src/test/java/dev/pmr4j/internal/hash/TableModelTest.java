package dev.pmr4j.internal.hash;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tables agree with the JDK's while they grow over several pages and shrink again. */
final class TableModelTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);
  private final Random random = new Random(12);

  @ParameterizedTest
  @EnumSource
  void randomChangesAgreeWithALinkedHashMap(Layout layout) {
    try (var map = layout.create(allocator)) {
      var model = new LinkedHashMap<Object, Object>();
      for (int keys : new int[] {3, 12, 40, 22_000, 500, 10, 2}) {
        for (int round = 0; round < (keys > 100 ? 3 : 150); round++) {
          for (int i = 0; i < keys; i++) {
            change(map, model, layout.key(random.nextInt(keys)), layout.value(random.nextInt(99)));
          }
          assertAgree(model, map);
          changeAll(map, model);
          assertAgree(model, map);
        }
        map.keySet().retainAll(Set.of(layout.key(0), layout.key(1)));
        model.keySet().retainAll(Set.of(layout.key(0), layout.key(1)));
      }
    }
  }

  private void change(
      PmrHashMap<Object, Object> map,
      SequencedMap<Object, Object> model,
      Object key,
      Object value) {
    int choice = random.nextInt(12);
    if (choice < 2) {
      assertEquals(model.remove(key), map.remove(key));
    } else if (choice == 2) {
      assertEquals(model.computeIfAbsent(key, _ -> value), map.computeIfAbsent(key, _ -> value));
    } else if (choice < 7 && map instanceof PmrLinkedHashMap<Object, Object> linked) {
      switch (choice) {
        case 3 -> assertEquals(model.putFirst(key, value), linked.putFirst(key, value));
        case 4 -> assertEquals(model.pollFirstEntry(), linked.pollFirstEntry());
        default -> assertEquals(model.putLast(key, value), linked.putLast(key, value));
      }
    } else {
      assertEquals(model.put(key, value), map.put(key, value));
    }
  }

  private void changeAll(PmrHashMap<Object, Object> map, Map<Object, Object> model) {
    switch (random.nextInt(5)) {
      case 0 -> map.trimToSize();
      case 1 -> map.ensureCapacity(map.size() * 3);
      case 2 -> {
        try (var moved = map.move()) {
          map.assign(moved);
        }
      }
      default -> {
        Set<Object> keys =
            map instanceof PmrLinkedHashMap<Object, Object> linked && random.nextBoolean()
                ? linked.reversed().keySet()
                : map.keySet();
        List<Object> before = List.copyOf(keys);
        List<Object> seen = new ArrayList<>();
        keys.removeIf(key -> seen.add(key) && random.nextInt(4) == 0 && model.remove(key) != null);
        assertEquals(before, seen, "removals leave the order of their iterator alone");
      }
    }
  }

  private static void assertAgree(SequencedMap<Object, Object> model, Map<Object, Object> map) {
    assertEquals(model, map);
    assertEquals(model, new HashMap<>(map));
    if (map instanceof SequencedMap<Object, Object> linked) {
      assertEquals(List.copyOf(model.keySet()), List.copyOf(map.keySet()));
      assertEquals(List.copyOf(model.reversed().keySet()), List.copyOf(linked.reversed().keySet()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aScanVisitsEachKeyThatStaysOnceWhateverHappensBetweenItsSteps(Layout layout) {
    for (int staying : new int[] {0, 1, 5, 300, 7000}) {
      try (var map = layout.create(allocator)) {
        HashStore<?, ?> store = Layout.storeOf(map);
        layout.fill(map, 0, staying + 50);
        Set<Object> visited = new HashSet<>();
        int step = 0;
        for (long cursor = 0; cursor != HashStore.END; step++) {
          int before = visited.size();
          cursor = store.scan(cursor, entry -> assertTrue(visited.add(store.key(entry))));
          assertTrue(visited.size() - before < 400);
          if (step < 6 && step % 2 == 0) {
            layout.fill(map, staying, 3L * staying + 50);
          } else if (step < 6) {
            LongStream.range(staying, 3L * staying + 50).forEach(id -> map.remove(layout.key(id)));
          }
        }
        assertTrue(LongStream.range(0, staying).allMatch(id -> visited.contains(layout.key(id))));
      }
    }
  }

  @Test
  void tablesWithOneSeedShareAKeysHash() {
    long seed = Hashing.newSeed();
    try (var one = new PmrHashMap<>(STRING, INT, allocator);
        var other = new PmrHashMap<>(STRING, INT, allocator)) {
      for (var map : List.of(one, other)) {
        @SuppressWarnings("unchecked") // It is the map's own store.
        var store = (HashStore<String, Integer>) Stores.of(map);
        store.useSeed(seed);
        for (int i = 0; i < 100; i++) {
          long hash = HashStore.hash(store.keys(), "key " + i, seed, store.scope().inner());
          assertNull(store.put("key " + i, i, hash));
          assertEquals(i, store.value(store.find("key " + i, hash)));
          assertEquals(i, map.get("key " + i));
        }
      }
    }
  }

  @Test
  void unboxedAccessAgreesWithBoxedAsPagesSplitAndChangeHands() {
    try (var owner = new PmrArrayList<>(PmrHashMap.traits(LONG, LONG), allocator);
        var map = new PmrHashMap<>(LONG, LONG, allocator)) {
      owner.add(Map.of());
      var nested = (PmrHashMap<Long, Long>) owner.getFirst();
      var holder = map;
      for (long key = 0; key < 30_000; key++) {
        holder.putLong(key, ~key);
        assertEquals(~key, holder.get(key));
        assertEquals(~(key / 2), holder.getLong(key / 2, 7));
        assertEquals(7, holder.getLong(key + 1, 7));
        if (key % 4300 == 4299) {
          map.swap(nested);
          assertEquals(7, holder.getLong(key, 7));
          holder = map.isEmpty() ? nested : map;
        }
      }
    }
  }

  /** Only someone who knows the seed can do this, but the table must stay right. */
  @ParameterizedTest
  @EnumSource(names = {"LONG_PAIRS", "DENSE_LONGS"})
  void aPageThatFillsUpIsSplitEarly(Layout layout) {
    long seed = Hashing.FIXED_SEED;
    long[] crowd =
        LongStream.iterate(1, key -> key + 1)
            .filter(
                key -> (HashStore.narrow(Hashing.spread(key, seed)) & 3 << Slots.PAGE_SHIFT) == 0)
            .limit(Slots.PAGE_SLOTS + 50)
            .toArray();
    try (var map = layout.create(allocator)) {
      Layout.storeOf(map).useSeed(seed);
      Map<Object, Object> model = new HashMap<>();
      for (long key : crowd) {
        map.put(key, layout.value(key));
        model.put(key, layout.value(key));
        if (model.size() == Slots.PAGE_SLOTS) {
          assertEquals(model, new HashMap<>(map));
          assertFalse(map.containsKey(crowd[crowd.length - 1]));
          map.put(crowd[7], map.remove(crowd[7]));
        }
      }
      map.trimToSize();
      assertEquals(model, map);
      assertEquals(model, new HashMap<>(map));
    }
  }
}
