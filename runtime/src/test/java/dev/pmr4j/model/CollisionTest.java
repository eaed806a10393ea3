package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.resource.MonotonicResource;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Keys that share one {@code hashCode()} cost a hash table no more work than any others. */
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
      assertTrue(probes(set, keys) < 10L * KEYS);
    }
  }

  @Test
  void copyingATableInItsOwnOrderPilesNothingUp() {
    try (var arena = new MonotonicResource();
        var source = new PmrHashSet<>(TypeTraits.INT, Allocator.of(arena));
        var target = new PmrHashSet<>(TypeTraits.INT, Allocator.of(arena))) {
      IntStream.range(0, 16 * KEYS).forEach(source::add);
      List<Integer> firstKeys = source.stream().limit(KEYS).toList();
      target.addAll(firstKeys);
      assertTrue(probes(target, firstKeys) < 10L * KEYS);
    }
  }

  /** Bounds the slots that finding every key visits: a search stays within a run of full slots. */
  private static long probes(PmrHashSet<?> set, List<?> keys) {
    var table = (MapStore<?, ?>) Stores.of(set);
    long[] slots = keys.stream().mapToLong(table::find).sorted().toArray();
    long stride =
        IntStream.range(1, slots.length)
            .mapToLong(i -> slots[i] - slots[i - 1])
            .min()
            .orElseThrow();
    long probes = 0;
    for (int i = 0, run = 0; i < slots.length; i++) {
      run = i > 0 && slots[i] - slots[i - 1] == stride ? run + 1 : 1;
      probes += run;
    }
    return probes;
  }

  @Test
  void theMeasureNoticesKeysThatAreHashedByTheirOwnMethod() {
    TypeTraits<String> ownHash = TypeTraits.STRING.map(String.class, text -> text, text -> text);
    List<String> keys = IntStream.range(0, 100).mapToObj(CollisionTest::text).toList();
    try (var set = new PmrHashSet<>(ownHash, Payload.FOREIGN)) {
      set.addAll(keys);
      assertTrue(probes(set, keys) >= 50 * 50);
    }
  }
}
