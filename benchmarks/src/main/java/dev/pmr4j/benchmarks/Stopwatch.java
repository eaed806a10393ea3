package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** Times the parts of a round that count, and leaves out its preparation. */
final class Stopwatch {
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;

  private long elapsed;

  /** Something to time as a whole. */
  interface Step {
    void run() throws IOException;
  }

  /** Returns the median time of some runs of a step. */
  static long median(int runs, Step step) throws IOException {
    long[] times = new long[runs];
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      step.run();
      times[i] = System.nanoTime() - start;
    }
    return median(times);
  }

  static long median(long[] times) {
    Arrays.sort(times);
    return times[times.length / 2];
  }

  void time(Runnable part) {
    long begin = System.nanoTime();
    part.run();
    elapsed += System.nanoTime() - begin;
  }

  /**
   * Records the median times of two rounds, which must have the same result. They take turns, so
   * that the machine's drift falls on both.
   *
   * @return the sum of the results
   */
  long compare(LongSupplier suspect, LongSupplier control, Results results, String name) {
    long[] suspectTimes = new long[ROUNDS];
    long[] controlTimes = new long[ROUNDS];
    long sum = 0;
    for (int i = -WARM_UP_ROUNDS; i < ROUNDS; i++) {
      if (i == 0) {
        Usage.settle();
      }
      long result = suspect.getAsLong();
      suspectTimes[Math.max(i, 0)] = lap();
      sum += Comparison.expect(result, control.getAsLong());
      controlTimes[Math.max(i, 0)] = lap();
    }
    results.put(name + ".suspect", median(suspectTimes));
    results.put(name + ".control", median(controlTimes));
    return sum;
  }

  private long lap() {
    long time = elapsed;
    elapsed = 0;
    return time;
  }
}
