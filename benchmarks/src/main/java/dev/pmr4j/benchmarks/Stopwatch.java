package dev.pmr4j.benchmarks;

import java.util.Arrays;
import java.util.function.LongSupplier;

/** Times the parts of a round that count, and leaves out its preparation. */
final class Stopwatch {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;

  private long elapsed;

  void time(Runnable part) {
    long begin = System.nanoTime();
    part.run();
    elapsed += System.nanoTime() - begin;
  }

  /** Records the median time of a round, and returns the sum of the rounds' results. */
  long median(LongSupplier round, Results results, String name) {
    long[] times = new long[WARM_UP_ROUNDS + ROUNDS];
    long sum = 0;
    for (int i = 0; i < times.length; i++) {
      if (i == WARM_UP_ROUNDS) {
        Usage.settle();
      }
      elapsed = 0;
      sum += round.getAsLong();
      times[i] = elapsed;
    }
    Arrays.sort(times, WARM_UP_ROUNDS, times.length);
    results.put(name, times[WARM_UP_ROUNDS + ROUNDS / 2]);
    return sum;
  }
}
