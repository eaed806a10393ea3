package dev.pmr4j.benchmarks;

import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Serves requests that arrive at a fixed rate. Each one's latency runs from when it was due, so a
 * stall counts for every request that it delays.
 */
final class Pacer {
  /** A longer gap between two readings of the clock means that the thread was stopped. */
  private static final long LONGEST_TURN_NANOS = 50_000;

  private static final long HOUR_NANOS = 3_600_000_000_000L;

  final Histogram latencies = new Histogram(HOUR_NANOS, 3);

  private final LongSupplier clock;
  private final long intervalNanos;
  private long spinNanos;

  Pacer(LongSupplier clock, long intervalNanos) {
    this.clock = clock;
    this.intervalNanos = intervalNanos;
  }

  void serve(int requests, IntConsumer request) {
    long due = clock.getAsLong();
    for (int i = 0; i < requests; i++, due += intervalNanos) {
      serveAt(due, i, request);
    }
  }

  private void serveAt(long due, int number, IntConsumer request) {
    for (long now = clock.getAsLong(); now - due < 0; ) {
      long before = now;
      now = clock.getAsLong();
      spinNanos += now - before < LONGEST_TURN_NANOS ? now - before : 0;
    }
    request.accept(number);
    latencies.recordValue(clock.getAsLong() - due);
  }

  /** Returns the processor time that went into waiting for requests. */
  long spinNanos() {
    return spinNanos;
  }
}
