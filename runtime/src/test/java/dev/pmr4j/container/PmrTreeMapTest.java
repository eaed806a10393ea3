package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.spi.Codecs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PmrTreeMapTest {
  @AutoClose private final CountedPool pool = new CountedPool();

  @Test
  void aCopyTakesOneComparisonForEachKey() {
    int[] comparisons = {0};
    Comparator<Integer> counted =
        (left, right) -> {
          comparisons[0]++;
          return left - right;
        };
    try (var source = new PmrTreeMap<>(TypeTraits.INT, TypeTraits.INT, counted)) {
      IntStream.range(0, 1000).forEach(key -> source.put(key, key));
      comparisons[0] = 0;
      try (var copy = new PmrTreeMap<>(source)) {
        assertEquals(1000, comparisons[0]);
        assertEquals(source, copy);
      }
    }
  }

  @Test
  void unboxedLongsKeepTheirSignedOrderOrTheComparators() {
    for (Comparator<Long> order :
        List.<Comparator<Long>>of(
            Long::compare, Comparator.naturalOrder(), Comparator.reverseOrder())) {
      try (var map = new PmrTreeMap<>(LONG, LONG, order, pool.allocator());
          var set = new PmrTreeSet<>(LONG, order, pool.allocator())) {
        var model = new TreeMap<Long, Long>(order);
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
          long key = (long) random.nextInt(-4096, 4096) << 51;
          if (random.nextInt(3) == 0) {
            assertEquals(model.containsKey(key), set.removeLong(key));
            assertEquals(model.remove(key) != null, map.removeLongKey(key));
          } else {
            assertEquals(!model.containsKey(key), set.addLong(key));
            assertEquals(model.merge(key, 7L, Long::sum), map.addToLong(key, 7));
          }
        }
        assertEquals(List.copyOf(model.entrySet()), List.copyOf(map.entrySet()));
        assertEquals(List.copyOf(model.keySet()), List.copyOf(set));
      }
    }
  }

  @Test
  void stringsComparedInPlaceSortAsOnTheHeap() {
    var model = new TreeSet<String>();
    var random = new Random(2);
    try (var set = new PmrTreeSet<>(STRING, pool.allocator())) {
      for (int i = 0; i < 5000; i++) {
        var text = new StringBuilder("a".repeat(random.nextInt(18)));
        for (int extra = random.nextInt(4); extra > 0; extra--) {
          text.append("\0ab\u00ff\u0100\ud800\uffff".charAt(random.nextInt(7)));
        }
        assertEquals(model.add(text.toString()), set.add(text.toString()));
      }
      assertEquals(List.copyOf(model), List.copyOf(set));
    }
  }

  @Test
  void nodesStayDenseWhenKeysArriveInOrderAndShrinkWithTheMap() {
    for (long direction : new long[] {1, -1}) {
      try (var map = new PmrTreeMap<>(LONG, LONG, pool.allocator())) {
        for (long i = 0; i < 20_000; i++) {
          map.putLong(direction * i, i);
        }
        assertTrue(pool.bytesInUse() < 19L * map.size(), "full nodes");
        map.keySet().removeIf(key -> key % 50 != 0);
        assertTrue(pool.bytesInUse() < 4 * 19L * map.size(), "nodes a quarter full");
      }
    }
  }

  @Test
  void aComparatorThatThrowsAtAnyPointChangesNothing() {
    var order = new FailingOrder();
    try (var map = new PmrTreeMap<>(STRING, STRING, order, pool.allocator())) {
      for (String key : ElementKind.STRINGS.range(0, 120)) {
        order.failEachComparison(map.entrySet(), () -> map.put(key, key));
        order.failEachComparison(map.entrySet(), () -> map.adopt(key + "!", key));
      }
      order.failEachComparison(map.entrySet(), () -> map.subMap("1000010", "1000110").clear());
      assertEquals(40, map.size());
    }
  }

  @Test
  void aComparatorThatModifiesTheMapIsCaught() {
    var interference = new AtomicReference<Runnable>(() -> {});
    Comparator<Integer> order =
        (left, right) -> {
          interference.get().run();
          return left.compareTo(right);
        };
    try (var map = new PmrTreeMap<>(INT, INT, order, pool.allocator())) {
      map.put(1, 1);
      interference.set(map::clear);
      assertThrows(ConcurrentModificationException.class, () -> map.put(2, 2));
      assertTrue(map.isEmpty());
    }
  }

  @Test
  void removalsThatReturnAnObjectHandItOver() {
    try (var map = new PmrTreeMap<>(Token.TRAITS, Token.TRAITS, pool.allocator())) {
      ElementKind.TOKENS.range(0, 6).forEach(token -> map.put(token, token));
      var entry = map.sequencedEntrySet().removeFirst();
      List<Token> taken =
          List.of(
              entry.getKey(),
              entry.getValue(),
              map.sequencedValues().removeFirst(),
              map.sequencedValues().reversed().removeFirst(),
              map.sequencedKeySet().removeLast(),
              map.reversed().sequencedKeySet().removeLast());
      map.clear();
      assertEquals(
          List.of(0, 0, 1, 5, 4, 2), taken.stream().map(ElementKind.TOKENS::consume).toList());
    }
  }

  @Test
  void aViewCanClearTheKeyThatBoundsIt() {
    try (var set =
        new PmrTreeSet<>(Token.TRAITS, Comparator.comparingInt(Token::number), pool.allocator())) {
      set.addAll(ElementKind.TOKENS.range(0, 200));
      Token bound = set.ceiling(new Token(3));
      set.tailSet(bound).clear();
      assertTrue(bound.isClosed());
      assertEquals(ElementKind.TOKENS.range(0, 3), List.copyOf(set));
    }
  }

  @Test
  void argumentsMayBeViewsOfTheMap() {
    try (var map = new PmrTreeMap<>(INT, PmrArrayList.traits(STRING), pool.allocator())) {
      List<String> value = ElementKind.STRINGS.range(0, 3);
      map.put(0, value);
      for (int i = 1; i < 200; i++) {
        map.put(i, map.get(i - 1));
      }
      map.putAll(map.tailMap(100));
      assertThrows(IllegalArgumentException.class, () -> map.tailMap(100).putAll(map));
      map.keySet().removeAll(map.headMap(50).keySet());
      map.entrySet().removeAll(map.tailMap(150).entrySet());
      map.keySet().retainAll(map.headMap(140).keySet());
      assertEquals(Collections.nCopies(90, value), List.copyOf(map.values()));
      assertEquals(50, map.firstKey());
      map.values().removeAll(map.headMap(51).values());
      assertTrue(map.isEmpty());
    }
  }

  @Test
  void aNestedMapIsLentLiveAndCopiedUnmodifiable() {
    Comparator<String> order = Comparator.reverseOrder();
    try (var outer = new PmrArrayList<>(PmrTreeMap.traits(STRING, INT, order), pool.allocator())) {
      outer.add(new TreeMap<>(order));
      NavigableMap<String, Integer> view = outer.getFirst();
      ElementKind.STRINGS.range(0, 500).forEach(key -> view.put(key, 1));
      outer.getFirst().tailMap(ElementKind.STRINGS.of(497)).clear();
      assertEquals(2, view.size());

      NavigableMap<String, Integer> copy = outer.removeFirst();
      assertEquals(ElementKind.STRINGS.range(498, 500).reversed(), List.copyOf(copy.keySet()));
      assertThrows(UnsupportedOperationException.class, copy::pollFirstEntry);
      assertThrows(ConcurrentModificationException.class, view::firstKey);
    }
  }

  @Test
  void aCollectionInAnotherOrderIsRefused() {
    try (var outer = new PmrArrayList<>(PmrTreeSet.traits(INT), pool.allocator());
        var natural = new PmrTreeMap<>(INT, INT, pool.allocator());
        var reversed = new PmrTreeMap<>(INT, INT, Comparator.reverseOrder(), pool.allocator())) {
      NavigableSet<Integer> set = new TreeSet<>(List.of(1, 2));
      assertThrows(IllegalArgumentException.class, () -> outer.add(set.descendingSet()));
      assertTrue(outer.isEmpty());

      reversed.put(1, 2);
      assertThrows(IllegalArgumentException.class, () -> natural.assign(reversed));
      assertThrows(IllegalArgumentException.class, () -> natural.moveFrom(reversed));
      assertThrows(IllegalArgumentException.class, () -> natural.swap(reversed));
      assertEquals(Map.of(), natural);
      assertEquals(Map.of(1, 2), reversed);
    }
  }

  @Test
  void widenedTraitsAcceptSortedCollectionsThatAreNotNavigable() {
    try (var sets = new PmrArrayList<>(Codecs.sortedSet(PmrTreeSet.traits(INT)), pool.allocator());
        var maps =
            new PmrArrayList<>(Codecs.sortedMap(PmrTreeMap.traits(INT, INT)), pool.allocator())) {
      SortedSet<Integer> set = Collections.unmodifiableSortedSet(new TreeSet<>(List.of(1, 2)));
      assertFalse(set instanceof NavigableSet);
      sets.add(set);
      maps.add(Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(1, 2))));
      assertEquals(List.of(set), sets);
      assertEquals(List.of(Map.of(1, 2)), maps);
    }
  }

  @Test
  void nullIsAKeyOnlyWhereTheComparatorOrdersIt() {
    Comparator<String> nullsFirst = Comparator.nullsFirst(Comparator.naturalOrder());
    try (var natural = new PmrTreeSet<>(STRING.nullable(), pool.allocator());
        var lenient = new PmrTreeSet<>(STRING.nullable(), nullsFirst, pool.allocator())) {
      assertThrows(NullPointerException.class, () -> natural.add(null));
      Collections.addAll(lenient, "a", null);
      assertEquals(Stream.of(null, "a").toList(), new ArrayList<>(lenient));
    }
  }
}
