package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MonotonicResource;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Puts and gets keys that were chosen to collide, and random keys of the same size. */
final class ChosenKeys {
  static final List<String> FAMILIES =
      List.of("longHashCode", "longHighBits", "longKnownSeed", "stringHashCode", "stringKnownSeed");

  private static final int KEYS = Trial.scaled(200_000);
  private static final int KEY_BITS = Integer.SIZE - Integer.numberOfLeadingZeros(KEYS);

  // The constants of the library's hash function, which anyone can read.
  private static final long KNOWN_SEED = 0x3C6EF372FE94F82BL;
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long ODD = 0xD6E8FEB86659FD93L;
  private static final long SEED_INVERSE = inverse(KNOWN_SEED);
  private static final long ODD_INVERSE = inverse(ODD);

  private final SplittableRandom random = new SplittableRandom(Comparison.SEED);
  private final Stopwatch stopwatch = new Stopwatch();

  private ChosenKeys() {}

  static long measure(Results results) {
    ChosenKeys keys = new ChosenKeys();
    return FAMILIES.stream().mapToLong(family -> keys.measure(family, results)).sum();
  }

  private long measure(String family, Results results) {
    return switch (family) {
      case "longHashCode" -> longs(i -> (long) i << 32 | i, family, results);
      case "longHighBits" -> longs(i -> (long) i << (Long.SIZE - KEY_BITS), family, results);
      case "longKnownSeed" -> longs(ChosenKeys::spreadingTo, family, results);
      case "stringHashCode" -> strings(ChosenKeys::withOneHashCode, 128, family, results);
      case "stringKnownSeed" -> strings(ChosenKeys::combiningToZero, 1 << 16, family, results);
      default -> throw Comparison.unknown(family);
    };
  }

  private long longs(IntFunction<Long> key, String family, Results results) {
    return compare(TypeTraits.LONG, key, _ -> random.nextLong(), family, results);
  }

  private long strings(IntFunction<String> key, int alphabet, String family, Results results) {
    int length = key.apply(0).length();
    IntFunction<String> any =
        _ -> new String(random.ints(length, 0, alphabet).toArray(), 0, length);
    return compare(TypeTraits.STRING, key, any, family, results);
  }

  private <K> long compare(
      TypeTraits<K> traits,
      IntFunction<K> chosen,
      IntFunction<K> any,
      String family,
      Results results) {
    List<K> chosenKeys = IntStream.range(0, KEYS).mapToObj(chosen).toList();
    List<K> randomKeys = IntStream.range(0, KEYS).mapToObj(any).toList();
    try (var arena = new MonotonicResource()) {
      return stopwatch.compare(
          () -> round(traits, chosenKeys, arena),
          () -> round(traits, randomKeys, arena),
          results,
          family);
    }
  }

  private <K> long round(TypeTraits<K> traits, List<K> keys, MonotonicResource arena) {
    arena.reset();
    var map = new PmrHashMap<>(traits, TypeTraits.LONG, Allocator.of(arena));
    long[] sum = {0};
    stopwatch.time(
        () -> {
          keys.forEach(each -> map.put(each, (long) map.size()));
          keys.forEach(each -> sum[0] += Objects.requireNonNull(map.get(each)));
        });
    return sum[0];
  }

  /** Returns a key whose hash under the known seed is zero at both ends. */
  private static long spreadingTo(int number) {
    long mixed = ((long) number << 20) * ODD_INVERSE;
    return ((mixed ^ mixed >>> 32) * SEED_INVERSE) ^ (KNOWN_SEED >>> 1);
  }

  private static String withOneHashCode(int number) {
    var text = new StringBuilder();
    for (int bit = 0; bit < KEY_BITS; bit++) {
      text.append((number >> bit & 1) == 0 ? "Aa" : "BB");
    }
    return text.toString();
  }

  /** Returns eight characters, of which the last four make the hash zero under the known seed. */
  @SuppressWarnings("ConstantOverflow") // The hash function's product wraps too.
  private static String combiningToZero(int number) {
    long[] words = {number, KNOWN_SEED * GOLDEN};
    var text = new StringBuilder();
    for (int i = 0; i < 8; i++) {
      text.append((char) (words[i / 4] >>> (16 * (i % 4))));
    }
    return text.toString();
  }

  private static long inverse(long odd) {
    return BigInteger.valueOf(odd).modInverse(BigInteger.ONE.shiftLeft(Long.SIZE)).longValue();
  }
}
