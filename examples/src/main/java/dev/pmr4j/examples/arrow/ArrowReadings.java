package dev.pmr4j.examples.arrow;

import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;

/**
 * Gathers readings under one request's Arrow allocator, and keeps a copy that outlives it.
 *
 * <p>Arrow itself needs {@code --add-opens=java.base/java.nio=ALL-UNNAMED}, and {@code
 * --sun-misc-unsafe-memory-access=allow} to run without a warning. The {@code arrow} profile passes
 * both:
 *
 * <pre>mvn -q package -DskipTests -Parrow</pre>
 */
final class ArrowReadings {
  private static final long REQUEST_LIMIT_BYTES = 1 << 20;

  private ArrowReadings() {}

  static void main() {
    // An Arrow allocator throws if it is closed with a buffer still in use.
    try (var root = new RootAllocator();
        Readings kept = handleRequest(root)) {
      IO.println("Kept after the request: " + kept);
    }
  }

  private static Readings handleRequest(BufferAllocator root) {
    try (var request = root.newChildAllocator("request", 0, REQUEST_LIMIT_BYTES);
        Readings readings = ReadingsTraits.construct(request)) {
      readings.add(0, 18.5);
      readings.add(60, 19.25);
      return ReadingsTraits.copy(readings, root);
    }
  }
}
