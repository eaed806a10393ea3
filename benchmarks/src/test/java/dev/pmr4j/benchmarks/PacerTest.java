package dev.pmr4j.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Runs the pacer on a clock that advances by a nanosecond at each reading. */
final class PacerTest {
  private static final long INTERVAL = 1_000;

  private long now;

  @Test
  void aStallCountsForEveryRequestThatItDelays() {
    Pacer pacer = new Pacer(() -> now++, INTERVAL);
    pacer.serve(1_000, request -> now += request == 500 ? 100 * INTERVAL : 0);

    assertEquals(100, pacer.latencies.getCountBetweenValues(INTERVAL, 200 * INTERVAL));
    assertEquals(100.0 * INTERVAL, (double) pacer.latencies.getMaxValue(), 100);
  }

  @Test
  void onlyWaitingCountsAsSpin() {
    Pacer pacer = new Pacer(() -> now++, INTERVAL);
    pacer.serve(1_001, _ -> now += 300);

    assertEquals(700_000, (double) pacer.spinNanos(), 3_000);
  }

  @Test
  void aPauseWhileWaitingIsLatencyAndNotSpin() {
    long pause = 100 * INTERVAL;
    Pacer pacer = new Pacer(() -> now += now == 500 ? pause : 1, INTERVAL);
    pacer.serve(2, _ -> {});

    assertEquals(500, (double) pacer.spinNanos(), 5);
    assertEquals(pause - 500.0, (double) pacer.latencies.getMaxValue(), 100);
  }
}
