package dev.pmr4j.benchmarks;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.LongUnaryOperator;

/** Puts random long keys into a map, and then gets them all in another order. */
final class LongMapWork {
  private final long[] inserts;
  private final long[] lookups;
  private final long sum;

  /** How a contender stores an entry. */
  interface Put {
    void put(long key, long value);
  }

  LongMapWork(int count) {
    inserts = new Random(Comparison.SEED).longs(count).toArray();
    lookups = Arrays.stream(Comparison.shuffled(count)).mapToLong(i -> inserts[i]).toArray();
    sum = Arrays.stream(inserts).map(key -> ~key).sum();
  }

  long run(Put put, LongUnaryOperator get) {
    for (long key : inserts) {
      put.put(key, ~key);
    }
    long total = 0;
    for (long key : lookups) {
      total += get.applyAsLong(key);
    }
    return Comparison.expect(sum, total);
  }

  long run(Map<Long, Long> map) {
    return run(map::put, key -> Objects.requireNonNull(map.get(key)));
  }
}
