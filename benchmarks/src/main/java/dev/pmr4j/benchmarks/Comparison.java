package dev.pmr4j.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all timed comparisons share. Each contender gets a JVM of its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 3,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
public abstract class Comparison {
  static final long SEED = 42;

  protected Comparison() {}

  @Setup
  public void runOtherWork() {
    OtherWork.run();
  }

  /** Fails the benchmark unless a contender computed the result that all must. */
  static long expect(long expected, long actual) {
    if (actual != expected) {
      throw new AssertionError("Computed " + actual + " instead of " + expected);
    }
    return actual;
  }

  static IllegalArgumentException unknown(String contender) {
    return new IllegalArgumentException("No such contender: " + contender);
  }

  /** Returns the numbers below a count in a random order, so that lookups do not follow inserts. */
  static int[] shuffled(int count) {
    Random random = new Random(SEED);
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
