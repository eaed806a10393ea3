package dev.pmr4j.benchmarks;

import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** Holds ten million orders in a JVM of their own, and prints what they cost. */
final class Footprint {
  static final int COUNT = 10_000_000;

  private static final int SAMPLES = 5;

  private final Results results = new Results();

  private Footprint() {}

  static void main(String[] contender) {
    Footprint footprint = new Footprint();
    OtherWork.run();
    switch (contender[0]) {
      case "heap" -> footprint.onHeap();
      case "pmr" -> footprint.inPlace();
      default -> throw Comparison.unknown(contender[0]);
    }
    System.out.print(footprint.results.toText());
  }

  private void onHeap() {
    List<Order> orders = Order.buildOnHeap(COUNT);
    measureHeap("Footprint.heap.");
    results.put("Footprint.heap.sum", Order.sumOnHeap(orders));
  }

  private void inPlace() {
    try (var tracker = new TrackingResource("orders", Long.MAX_VALUE, Resources.system());
        var arena = new MonotonicResource(tracker)) {
      var orders = Order.buildInPlace(COUNT, arena);
      measureHeap("Footprint.pmr.");
      results.put("Footprint.pmr.sum", Order.sumInPlace(orders));
      results.put("Footprint.pmr.offHeapBytes", tracker.bytesInUse());
      results.put("Footprint.pmr.chunks", tracker.blocksInUse());
      results.put("Footprint.pmr.release", time(arena::release));

      // The same chunks with no elements in them.
      while (tracker.bytesInUse() < results.get("Footprint.pmr.offHeapBytes")) {
        arena.allocate(1 << 20).fill((byte) 1);
      }
      results.put("Footprint.pmr.releaseOfPlainBytes", time(arena::release));
    }
    try (var retained = new MonotonicResource();
        var arena = new MonotonicResource(retained)) {
      var _ = Order.buildInPlace(COUNT, arena);
      results.put("Footprint.pmr.releaseWithoutUnmapping", time(arena::release));
    }
  }

  private void measureHeap(String prefix) {
    long[] pauses = new long[SAMPLES];
    Arrays.setAll(pauses, _ -> time(System::gc));
    results.put(prefix + "pause", Stopwatch.median(pauses));
    results.put(
        prefix + "heapBytes", ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
  }

  private static long time(Runnable action) {
    long start = System.nanoTime();
    action.run();
    return System.nanoTime() - start;
  }
}
