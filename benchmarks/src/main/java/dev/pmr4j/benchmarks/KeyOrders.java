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
 * Work that takes its keys in a table's own iteration order, and shuffled. Both sides run the same
 * code over an array of keys, so that nothing but the order differs.
 */
final class KeyOrders<V> {
  static final List<String> WORKS = List.of("merge", "copy", "evictHalf", "evictFirst");
  static final List<String> VALUES = List.of("longs", "records");

  private static final int ENTRIES = Trial.scaled(390_000);

  private final Stopwatch stopwatch = new Stopwatch();
  private final MonotonicResource arena = new MonotonicResource();
  private final TypeTraits<V> traits;
  private final LongFunction<V> valueOf;
  private final ToLongFunction<V> numberIn;

  private KeyOrders(TypeTraits<V> traits, LongFunction<V> valueOf, ToLongFunction<V> numberIn) {
    this.traits = traits;
    this.valueOf = valueOf;
    this.numberIn = numberIn;
  }

  static long measure(String work, Results results) {
    var longs = new KeyOrders<>(TypeTraits.LONG, key -> key, Long::longValue);
    var records = new KeyOrders<>(LineTraits.INSTANCE, key -> new Line(1, 1, key), Line::price);
    return longs.compare(work, results, "longs") + records.compare(work, results, "records");
  }

  private long compare(String work, Results results, String name) {
    return stopwatch.compare(() -> round(work, false), () -> round(work, true), results, name);
  }

  private long round(String work, boolean shuffled) {
    arena.reset();
    return switch (work) {
      case "merge" -> putInto(filled(-ENTRIES, -ENTRIES / 3), shuffled);
      case "copy" -> putInto(filled(0, 0), shuffled);
      case "evictHalf" -> evictHalf(shuffled);
      case "evictFirst" -> evictFirst(shuffled);
      default -> throw Comparison.unknown(work);
    };
  }

  private long putInto(Map<Long, V> target, boolean shuffled) {
    long[] keys = keysOf(filled(0, ENTRIES), shuffled);
    stopwatch.time(() -> Arrays.stream(keys).forEach(key -> target.put(key, valueOf.apply(key))));
    return sum(target);
  }

  /** A full cache drops half of its entries and fills up again, twice. */
  private long evictHalf(boolean shuffled) {
    Map<Long, V> cache = filled(0, ENTRIES);
    long[] evicted = {0};
    for (int pass = 1; pass <= 2; pass++) {
      long[] keys = keysOf(cache, shuffled);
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
  private long evictFirst(boolean shuffled) {
    Map<Long, V> cache = filled(0, ENTRIES);
    long[] keys = keysOf(cache, shuffled);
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

  private long[] keysOf(Map<Long, V> map, boolean shuffled) {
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
