package dev.pmr4j.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Runs each {@link Chore} on each {@link Side}. The time is for a whole round. */
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgs = {"-Xms384m", "-Xmx384m", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets parameters and runs set-up methods first.
public class Everyday extends Comparison {
  @Param({
    "FOR_EACH",
    "STREAM",
    "NESTED",
    "SORT",
    "QUEUE",
    "COUNT",
    "GROUP",
    "VALUES",
    "SORTED_MAP",
    "TEXTS",
    "DEEP_COPY"
  })
  public String chore;

  @Param({"HEAP", "PMR"})
  public String side;

  private LongSupplier round;

  public Everyday() {}

  @Setup
  public void prepare() {
    OtherChores.run(Side.valueOf(side));
    round = Chore.valueOf(chore).prepare(Side.valueOf(side));
  }

  @Benchmark
  public long round() {
    return round.getAsLong();
  }
}
