package dev.pmr4j.container;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TrackingResource;

/** Finds leaks and double frees, for tests too long for a {@code TestResource}'s stack traces. */
final class CountedPool implements AutoCloseable {
  private final PoolResource pool = new PoolResource();
  private final TrackingResource counter = new TrackingResource("test", Long.MAX_VALUE, pool);

  Allocator allocator() {
    return Allocator.of(counter);
  }

  long bytesInUse() {
    return counter.bytesInUse();
  }

  @Override
  public void close() {
    try (pool;
        counter) {
      assertEquals(0, bytesInUse(), "leaked bytes");
    }
  }
}
