package dev.pmr4j.benchmarks;

import static dev.pmr4j.TypeTraits.DOUBLE;
import static dev.pmr4j.TypeTraits.LONG;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.MonotonicResource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SequencedMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What it would cost a nested map of longs to keep its order. The cheapest table that does is the
 * dense one, which {@code DOUBLE} keys of the same size get. The times are for a whole map.
 */
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KeptOrder extends Comparison {
  static final int SMALL = 8;
  static final int LARGE = 1000;

  @Param({"unordered", "dense"})
  public String table = "";

  @Param({"" + SMALL, "" + LARGE})
  public int size;

  private final MonotonicResource arena = new MonotonicResource();
  private Work<?, ?> work = new Work<>(PmrHashMap.traits(LONG, LONG), Map.<Long, Long>of());

  public KeptOrder() {}

  @Setup
  public void fill() {
    work =
        switch (table) {
          case "unordered" -> new Work<>(PmrHashMap.traits(LONG, LONG), source(key -> key));
          case "dense" -> new Work<>(PmrHashMap.traits(DOUBLE, LONG), source(key -> (double) key));
          default -> throw unknown(table);
        };
    var _ = work.store();
  }

  private <K> SequencedMap<K, Long> source(LongFunction<K> key) {
    SequencedMap<K, Long> map = new LinkedHashMap<>();
    new Random(SEED).longs(size).forEach(next -> map.put(key.apply(next), 1L));
    return map;
  }

  @Benchmark
  public long store() {
    return expect(size, work.store());
  }

  @Benchmark
  public long find() {
    return expect(size, work.find());
  }

  private final class Work<K, M extends Map<K, Long>> {
    private final TypeTraits<M> traits;
    private final M source;
    private final List<K> keys;
    private M stored;

    Work(TypeTraits<M> traits, M source) {
      this.traits = traits;
      this.source = source;
      keys = List.copyOf(source.keySet());
      stored = source;
    }

    long store() {
      arena.reset();
      var maps = new PmrArrayList<>(traits, Allocator.of(arena));
      maps.add(source);
      stored = maps.getFirst();
      return stored.size();
    }

    long find() {
      long sum = 0;
      for (K key : keys) {
        sum += Objects.requireNonNull(stored.get(key));
      }
      return sum;
    }
  }
}
