package dev.pmr4j.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Iterator;
import java.util.List;
import java.util.Map.Entry;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Grows and shrinks a tree of several levels beside a {@code TreeMap}. */
class TreeModelTest {
  private static final int KEYS = 12_000;

  @ParameterizedTest
  @MethodSource("dev.pmr4j.container.ElementKind#all")
  <T> void behavesAsATreeMapThroughSplitsAndMerges(ElementKind<T> kind) {
    try (var pool = new CountedPool();
        var map =
            new PmrTreeMap<>(kind.traits(), kind.traits(), kind.comparator(), pool.allocator())) {
      var model = new TreeMap<Integer, Integer>();
      var whole = new Pair<>(kind, new Random(4), map, model);
      for (int round = 0; round < 3; round++) {
        for (int i = 0; i < KEYS / 2; i++) {
          whole.put(List.of(whole.random.nextInt(KEYS), 2 * i, KEYS - 2 * i).get(round));
        }
        for (int i = 0; i < 3000; i++) {
          whole.put(whole.random.nextInt(KEYS));
          whole.step();
        }
        whole.compareAll();
        while (model.size() > 100) {
          whole.step();
        }
        whole.removeWhileIterating(1);
        assertEquals(0, pool.bytesInUse(), "an empty tree holds no node");
      }
    }
  }

  /** The same view of both maps. */
  private record Pair<T>(
      ElementKind<T> kind,
      Random random,
      NavigableMap<T, T> map,
      NavigableMap<Integer, Integer> model) {

    void put(int key) {
      int value = random.nextInt(KEYS);
      assertEquals(model.put(key, value), kind.number(map.put(kind.of(key), kind.of(value))));
    }

    void step() {
      int key = random.nextInt(KEYS);
      switch (random.nextInt(40)) {
        case 0 -> view(key).clear();
        case 1, 2 -> view(key).removeWhileIterating(2);
        case 3, 4 -> view(key).poll();
        case 5, 6 -> view(key).compareAll();
        case 7, 8, 9 -> view(key).navigate(key + random.nextInt(80));
        case 10, 11, 12 -> navigate(key);
        default -> assertEquals(model.remove(key), kind.consume(map.remove(kind.of(key))));
      }
    }

    private Pair<T> view(int near) {
      int from = near + 10;
      int to = from + random.nextInt(60);
      boolean fromInclusive = random.nextBoolean();
      boolean toInclusive = random.nextBoolean();
      var part = map.subMap(kind.of(from), fromInclusive, kind.of(to), toInclusive);
      var modelPart = model.subMap(from, fromInclusive, to, toInclusive);
      return random.nextBoolean()
          ? new Pair<>(kind, random, part, modelPart)
          : new Pair<>(kind, random, part.descendingMap(), modelPart.descendingMap());
    }

    private void clear() {
      map.clear();
      model.clear();
    }

    private void poll() {
      Entry<Integer, Integer> first = model.pollFirstEntry();
      Entry<T, T> polled = map.pollFirstEntry();
      assertEquals(first == null, polled == null);
      if (first != null) {
        assertEquals(first.getKey(), kind.consume(polled.getKey()));
        assertEquals(first.getValue(), kind.consume(polled.getValue()));
      }
      assertEquals(
          model.navigableKeySet().pollLast(), kind.consume(map.navigableKeySet().pollLast()));
    }

    private void navigate(int key) {
      assertEquals(model.get(key), kind.number(map.get(kind.of(key))));
      assertEquals(model.lowerKey(key), kind.number(map.lowerKey(kind.of(key))));
      assertEquals(model.floorKey(key), kind.number(map.floorKey(kind.of(key))));
      assertEquals(model.ceilingKey(key), kind.number(map.ceilingKey(kind.of(key))));
      assertEquals(model.higherKey(key), kind.number(map.higherKey(kind.of(key))));
    }

    void removeWhileIterating(int oneIn) {
      Iterator<T> keys = map.keySet().iterator();
      for (Iterator<Integer> expected = model.keySet().iterator(); expected.hasNext(); ) {
        assertEquals(expected.next(), kind.number(keys.next()));
        if (random.nextInt(oneIn) == 0) {
          expected.remove();
          keys.remove();
        }
      }
      assertFalse(keys.hasNext());
    }

    void compareAll() {
      assertEquals(model.size(), map.size());
      assertEquals(List.copyOf(model.keySet()), kind.numbers(map.keySet()));
      assertEquals(List.copyOf(model.values()), kind.numbers(map.values()));
    }
  }
}
