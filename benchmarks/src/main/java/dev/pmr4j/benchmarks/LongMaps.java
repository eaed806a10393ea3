package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MonotonicResource;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.HashMap;
import org.agrona.collections.Long2LongHashMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Warmup;

/** Fills a presized map with ten million longs. The time is for one put and one get. */
@OperationsPerInvocation(LongMaps.COUNT)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(
    value = 3,
    jvmArgs = {"-Xms6g", "-Xmx6g", "-XX:+AlwaysPreTouch"})
public class LongMaps extends Comparison {
  static final int COUNT = 10_000_000;

  private final LongMapWork work = new LongMapWork(COUNT);

  /** Reset for each run, so that its pages are touched already, as the heap's are. */
  private final MonotonicResource arena = new MonotonicResource();

  public LongMaps() {}

  @Benchmark
  public long pmr() {
    arena.reset();
    var map = new PmrHashMap<>(TypeTraits.LONG, TypeTraits.LONG, Allocator.of(arena));
    map.ensureCapacity(COUNT);
    return work.run(map::putLong, key -> map.getLong(key, 0));
  }

  @Benchmark
  public long hashMap() {
    return work.run(HashMap.newHashMap(COUNT));
  }

  @Benchmark
  public long fastutil() {
    var map = new Long2LongOpenHashMap(COUNT);
    return work.run((key, value) -> map.put(key, value), key -> map.get(key));
  }

  @Benchmark
  public long agrona() {
    var map = new Long2LongHashMap(1 << 24, 0.65f, 0);
    return work.run((key, value) -> map.put(key, value), key -> map.get(key));
  }
}
