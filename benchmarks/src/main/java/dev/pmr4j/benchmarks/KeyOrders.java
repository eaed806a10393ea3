package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MonotonicResource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/**
 * Work that takes its keys in a table's own iteration order, or else shuffled. Both sides run the
 * same code over an array of keys, so that nothing but the order differs.
 */
final class KeyOrders<V> {
  static final List<String> WORKS = List.of("merge", "copy", "evictHalf", "evictFirst");
  static final List<String> VALUES = List.of("longs", "records");

  private static final int ENTRIES = Trial.scaled(390_000);

  private final Stopwatch stopwatch = new Stopwatch();
  private final MonotonicResource arena = new MonotonicResource();
  private final boolean shuffled;
  private final TypeTraits<V> traits;
  private final LongFunction<V> valueOf;
  private final ToLongFunction<V> numberIn;

  private KeyOrders(
      boolean shuffled, TypeTraits<V> traits, LongFunction<V> valueOf, ToLongFunction<V> numberIn) {
    this.shuffled = shuffled;
    this.traits = traits;
    this.valueOf = valueOf;
    this.numberIn = numberIn;
  }

  static long measure(String work, boolean shuffled, Results results) {
    var longs = new KeyOrders<>(shuffled, TypeTraits.LONG, key -> key, Long::longValue);
    var records =
        new KeyOrders<>(shuffled, LineTraits.INSTANCE, key -> new Line(1, 1, key), Line::price);
    return longs.stopwatch.median(() -> longs.round(work), results, "longs")
        + records.stopwatch.median(() -> records.round(work), results, "records");
  }

  private long round(String work) {
    arena.reset();
    return switch (work) {
      case "merge" -> putInto(filled(-ENTRIES, -ENTRIES / 3));
      case "copy" -> putInto(filled(0, 0));
      case "evictHalf" -> evictHalf();
      case "evictFirst" -> evictFirst();
      default -> throw Comparison.unknown(work);
    };
  }

  private long putInto(Map<Long, V> target) {
    long[] keys = keysOf(filled(0, ENTRIES));
    stopwatch.time(() -> Arrays.stream(keys).forEach(key -> target.put(key, valueOf.apply(key))));
    return sum(target);
  }

  /** A full cache drops half of its entries and fills up again, twice. */
  private long evictHalf() {
    Map<Long, V> cache = filled(0, ENTRIES);
    long[] evicted = {0};
    for (int pass = 1; pass <= 2; pass++) {
      long[] keys = keysOf(cache);
      long first = (long) pass * ENTRIES;
      stopwatch.time(
          () -> {
            for (int i = 0; i < ENTRIES / 2; i++) {
              evicted[0] += remove(cache, keys[i]);
            }
            fill(cache, first, first + ENTRIES / 2);
          });
    }
    return evicted[0] + sum(cache);
  }

  /** A full cache makes room for each new entry, and asks a new iterator for its first key. */
  private long evictFirst() {
    Map<Long, V> cache = filled(0, ENTRIES);
    long[] keys = keysOf(cache);
    long[] evicted = {0};
    stopwatch.time(
        () -> {
          for (int i = 0; i < ENTRIES; i++) {
            long first = cache.keySet().iterator().next();
            evicted[0] += remove(cache, shuffled ? keys[i] : first);
            fill(cache, ENTRIES + i, ENTRIES + i + 1L);
          }
        });
    return evicted[0] + sum(cache);
  }

  private long[] keysOf(Map<Long, V> map) {
    long[] keys = map.keySet().stream().mapToLong(Long::longValue).toArray();
    return shuffled
        ? Arrays.stream(Comparison.shuffled(keys.length)).mapToLong(i -> keys[i]).toArray()
        : keys;
  }

  private Map<Long, V> filled(long from, long to) {
    var map = new PmrHashMap<>(TypeTraits.LONG, traits, Allocator.of(arena));
    fill(map, from, to);
    return map;
  }

  private void fill(Map<Long, V> map, long from, long to) {
    for (long key = from; key < to; key++) {
      map.put(key, valueOf.apply(key));
    }
  }

  private long remove(Map<Long, V> map, long key) {
    return numberIn.applyAsLong(Objects.requireNonNull(map.remove(key)));
  }

  private long sum(Map<Long, V> map) {
    return map.size() + map.values().stream().mapToLong(numberIn).sum();
  }
}
