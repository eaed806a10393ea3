package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;

/** The work of {@link LongMaps}, presized or not, on touched pages or fresh ones. */
final class LongTables {
  static final int ENTRIES = Trial.scaled(LongMaps.COUNT);
  static final List<String> SIDES = List.of("pmrTouched", "pmrFresh", "fastutil");

  private static final int ROUNDS = 3;

  private final LongMapWork work = new LongMapWork(ENTRIES);
  private final MonotonicResource arena = new MonotonicResource();
  private final boolean presized;

  LongTables(boolean presized) {
    this.presized = presized;
  }

  static List<String> jvmOptions(String side) {
    return Jvm.options("G1", ENTRIES * (side.equals("fastutil") ? 128L : 32L));
  }

  long measure(String side, Results results) {
    long sum = round(side);
    Usage.settle();
    long[] times = new long[ROUNDS];
    Usage start = Usage.now();
    for (int i = 0; i < ROUNDS; i++) {
      long begin = System.nanoTime();
      sum += round(side);
      times[i] = System.nanoTime() - begin;
    }
    Usage.now().since(start).addTo(results, "");
    results.put("time", (double) Stopwatch.median(times) / ENTRIES);
    return sum;
  }

  private long round(String side) {
    arena.reset();
    return switch (side) {
      case "pmrTouched" -> pmr(arena);
      case "pmrFresh" -> pmr(Resources.system());
      case "fastutil" -> fastutil();
      default -> throw Comparison.unknown(side);
    };
  }

  private long pmr(MemoryResource resource) {
    try (var map = new PmrHashMap<>(TypeTraits.LONG, TypeTraits.LONG, Allocator.of(resource))) {
      if (presized) {
        map.ensureCapacity(ENTRIES);
      }
      return work.run(map::putLong, key -> map.getLong(key, 0));
    }
  }

  private long fastutil() {
    var map = presized ? new Long2LongOpenHashMap(ENTRIES) : new Long2LongOpenHashMap();
    return work.run((key, value) -> map.put(key, value), key -> map.get(key));
  }
}
