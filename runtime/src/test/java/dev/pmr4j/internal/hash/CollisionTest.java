package dev.pmr4j.internal.hash;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.MonotonicResource;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No choice of keys, and no order of use, costs a hash table more steps than any other. */
final class CollisionTest {
  private static final int KEYS = 1 << 13;

  private static String text(int number) {
    var text = new StringBuilder();
    for (int bit = 1; bit < KEYS; bit <<= 1) {
      text.append((number & bit) == 0 ? "Aa" : "BB");
    }
    return text.toString();
  }

  private static long twins(int number) {
    return (long) number << 32 | number;
  }

  static Stream<Arguments> families() {
    return Stream.of(
        family(TypeTraits.STRING, CollisionTest::text),
        family(PmrString.traits(), CollisionTest::text),
        family(TypeTraits.STRING.optional(), i -> Optional.of(text(i))),
        family(TypeTraits.LONG, CollisionTest::twins),
        family(TypeTraits.DOUBLE, i -> Double.longBitsToDouble(twins(i))),
        family(TypeTraits.of(UUID.class), i -> new UUID(i, i)),
        family(
            TypeTraits.of(BigInteger.class),
            i -> BigInteger.valueOf(((i + 1L) << 32) + 31L * (KEYS - i))),
        family(TypeTraits.of(Instant.class), i -> Instant.ofEpochSecond(51L * (KEYS - i), i)),
        family(PmrArrayList.traits(TypeTraits.INT), i -> List.of(i, -31 * i)),
        family(PmrHashSet.traits(TypeTraits.INT), i -> Set.of(i + 1, -i - 1)),
        family(PmrHashMap.traits(TypeTraits.INT, TypeTraits.INT), i -> Map.of(i, i)));
  }

  private static <K> Arguments family(TypeTraits<K> traits, IntFunction<K> key) {
    return Arguments.of(traits, key);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("families")
  <K> void theyAreSpreadOverTheTable(TypeTraits<K> traits, IntFunction<K> key) {
    List<K> keys = IntStream.range(0, KEYS).mapToObj(key).toList();
    assertEquals(1, keys.stream().mapToInt(Object::hashCode).distinct().count());
    try (var arena = new MonotonicResource();
        var set = new PmrHashSet<>(traits, Allocator.of(arena))) {
      set.addAll(keys);
      assertEquals(KEYS, set.size());
      assertTrue(probes(set, keys) < 3L * KEYS);
    }
  }

  private static <K> void assertSpread(TypeTraits<K> traits, IntFunction<K> key) {
    List<K> keys = IntStream.range(0, KEYS).mapToObj(key).toList();
    try (var set = new PmrHashSet<>(traits)) {
      set.addAll(keys);
      assertEquals(KEYS, set.size());
      assertTrue(probes(set, keys) < 3L * KEYS, traits.toString());
    }
  }

  private static List<Long> choices(int number, List<Long> clear, List<Long> set) {
    List<Long> parts = new ArrayList<>();
    for (int bit = 1; bit < KEYS; bit <<= 1) {
      parts.addAll((number & bit) == 0 ? clear : set);
    }
    return parts;
  }

  @Test
  void differencesThatCancelUnderAnySeedOfAWeakerHashAreSpread() {
    var lists = PmrArrayList.traits(TypeTraits.LONG.nullable());
    long top = Long.MIN_VALUE;
    // A multiplication passes a flip of the top bit on, and a shift copies it to a known place.
    assertSpread(lists, i -> choices(i, List.of(0L, 0L), List.of(top, top)));
    assertSpread(
        lists, i -> choices(i, List.of(0L, 0L), List.of(top, top ^ 0xD6E8FEB86659FD93L << 34)));
    assertSpread(lists, i -> choices(i, List.of(1L, 2L), List.of(2L, 1L)));
    assertSpread(lists, i -> choices(i, List.of(-1L), Collections.singletonList(null)));
    assertSpread(lists, i -> choices(i, List.of(0L), Collections.singletonList(null)));
    for (int length = 3; length <= 16; length++) {
      String rest = "k".repeat(length - 3);
      assertSpread(TypeTraits.STRING, i -> Integer.toString(KEYS + i, 32) + rest);
      assertSpread(TypeTraits.STRING, i -> rest + Integer.toString(KEYS + i, 32));
    }
    for (int shift = 0; shift <= 51; shift += 3) {
      int by = shift;
      assertSpread(TypeTraits.LONG, i -> (long) i << by);
    }
  }

  @Test
  void keysThatCollideUnderAKnownSeedAreSpreadUnderATablesOwn() {
    try (var known = new PmrHashSet<>(TypeTraits.of(UUID.class))) {
      known.add(new UUID(0, 0));
      long seed = Layout.storeOf(known).seed();
      // This second half makes a factor zero, so that the first does not count.
      IntFunction<UUID> crowd = i -> new UUID(i, seed * 0x9E3779B97F4A7C15L);
      List<UUID> keys = IntStream.range(0, 100).mapToObj(crowd).toList();
      assertTrue(probes(known, keys) >= 50 * 50);
      assertSpread(TypeTraits.of(UUID.class), crowd);
    }
  }

  @Test
  void everyTableHasItsOwnSeedWhichNoHashCodeShows() {
    try (var set = new PmrHashSet<>(TypeTraits.STRING);
        var box = new PmrBox<>(PmrHashSet.traits(TypeTraits.STRING))) {
      set.add("key");
      box.set(set);
      try (var copy = new PmrHashSet<>(set);
          var moved = set.move();
          var otherBox = new PmrBox<>(box)) {
        set.add("key");
        assertEquals(
            3, Stream.of(set, copy, moved).map(it -> Layout.storeOf(it).seed()).distinct().count());
        assertEquals(Set.of("key").hashCode(), copy.hashCode());
        assertEquals(box.hashCode(), otherBox.hashCode());
      }
    }
  }

  @Test
  void mergingTablesOfLongsInTheirOwnOrderPilesNothingUp() {
    try (var source = new PmrHashSet<>(TypeTraits.LONG);
        var target = new PmrHashSet<>(TypeTraits.LONG)) {
      LongStream.range(0, 16 * KEYS).forEach(source::addLong);
      source.stream().limit(KEYS).forEach(target::add);
      assertTrue(runSteps(target) < 10L * KEYS);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void evictingTheFirstHalfOfLongsAgainAndAgainPilesNothingUp(boolean lastFirst) {
    try (var cache = new PmrHashSet<>(TypeTraits.LONG)) {
      long key = 0;
      for (int round = 0; round < 60; round++) {
        while (cache.size() < KEYS) {
          cache.addLong(++key);
        }
        assertTrue(runSteps(cache) < 25L * KEYS, "round " + round);
        List<Long> doomed = cache.stream().limit(KEYS / 2).toList();
        (lastFirst ? doomed.reversed() : doomed).forEach(cache::removeLong);
      }
    }
  }

  @Test
  void trimmingToTheFirstOfLongsPilesNothingUp() {
    try (var set = new PmrHashSet<>(TypeTraits.LONG)) {
      LongStream.range(0, 32 * KEYS).forEach(set::addLong);
      set.retainAll(Set.copyOf(set.stream().limit(KEYS).toList()));
      set.trimToSize();
      assertTrue(runSteps(set) < 25L * KEYS);
    }
  }

  @Test
  void takingTheFirstOfLongsUntilNoneIsLeftPassesEachGroupAboutOnce() {
    try (var set = new PmrHashSet<>(TypeTraits.LONG)) {
      LongStream.rangeClosed(1, KEYS).forEach(set::addLong);
      HashStore<?, ?> store = Layout.storeOf(set);
      long groups = 0;
      while (!set.isEmpty()) {
        List<Object> found = new ArrayList<>();
        for (long cursor = Ranks.cursorFrom(store.start()); found.isEmpty(); groups++) {
          cursor = store.scanGroup(cursor, entry -> found.add(store.key(entry)));
        }
        assertEquals(found.getFirst(), set.iterator().next());
        set.remove(found.getFirst());
      }
      assertTrue(groups < 2L * KEYS);
    }
  }

  /** Counts the steps of placing keys, by the set's own hashes, in slots that end up half full. */
  private static long probes(PmrHashSet<?> set, List<?> keys) {
    HashStore<?, ?> table = Layout.storeOf(set);
    BitSet full = new BitSet();
    long probes = 0;
    for (Object key : keys) {
      int first = HashStore.narrow(table.hash(key, table.seed())) & (2 * KEYS - 1);
      int slot = full.nextClearBit(first);
      full.set(slot);
      probes += 1 + slot - first;
    }
    return probes;
  }

  /** Bounds the slots that finding every long visits: a search stays within a run of full ones. */
  private static long runSteps(PmrHashSet<Long> set) {
    long[] slots = set.stream().mapToLong(Layout.storeOf(set)::find).sorted().toArray();
    long steps = 0;
    for (int i = 0, run = 0; i < slots.length; i++) {
      run = i > 0 && slots[i] - slots[i - 1] == Long.BYTES ? run + 1 : 1;
      steps += run;
    }
    return steps;
  }

  @Test
  void theMeasureNoticesKeysThatAreHashedByTheirOwnMethod() {
    TypeTraits<String> ownHash = TypeTraits.STRING.map(String.class, text -> text, text -> text);
    List<String> keys = IntStream.range(0, 100).mapToObj(CollisionTest::text).toList();
    try (var set = new PmrHashSet<>(ownHash)) {
      set.addAll(keys);
      assertTrue(probes(set, keys) >= 50 * 50);
    }
  }
}
