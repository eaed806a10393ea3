package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.MonotonicResource;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Fills a sorted map with a million longs. The time is for one put and one get. */
@OperationsPerInvocation(SortedMaps.COUNT)
public class SortedMaps extends Comparison {
  static final int COUNT = 1_000_000;

  private final LongMapWork work = new LongMapWork(COUNT);
  private final MonotonicResource arena = new MonotonicResource();

  public SortedMaps() {}

  @Benchmark
  public long pmr() {
    arena.reset();
    var map = new PmrTreeMap<>(TypeTraits.LONG, TypeTraits.LONG, Allocator.of(arena));
    return work.run(map::putLong, key -> map.getLong(key, 0));
  }

  @Benchmark
  public long treeMap() {
    return work.run(new TreeMap<>());
  }
}
