package dev.pmr4j.examples.classindex;

import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One index, built, measured, questioned and dropped, so that it never weighs on the next.
 *
 * @param heapBytes how much the live heap grew
 * @param offHeapBytes all that the index took from its resource, with spare room and scratch memory
 * @param build the time to read, parse and index the classes
 * @param pause the time of a full collection while the index is live
 * @param pauseWithout the same, just before the index was built
 */
record Trial(
    Answers answers,
    long heapBytes,
    long offHeapBytes,
    Duration build,
    Duration pause,
    Duration pauseWithout) {

  static Trial run(String label, Function<MemoryResource, Index.Growing> newIndex, ClassFiles input)
      throws IOException {
    Duration pauseWithout = fullCollection();
    long heapWithout = heapInUse();
    try (var memory = new TrackingResource(label, Long.MAX_VALUE, Resources.system());
        var progress = Progress.onTerminal(label);
        Index.Growing index = newIndex.apply(memory)) {
      long start = System.nanoTime();
      input.forEach(
          model -> {
            index.add(model);
            progress.advance();
          });
      Duration build = since(start);
      Duration pause = fullCollection();
      long heapBytes = Math.max(0, heapInUse() - heapWithout);
      return new Trial(
          Answers.of(index), heapBytes, memory.bytesInUse(), build, pause, pauseWithout);
    }
  }

  /** Returns the median of three, since the first also has garbage to clear. */
  private static Duration fullCollection() {
    return Stream.generate(Trial::timeCollection).limit(3).sorted().toList().get(1);
  }

  private static Duration timeCollection() {
    long start = System.nanoTime();
    System.gc();
    return since(start);
  }

  private static long heapInUse() {
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static Duration since(long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
