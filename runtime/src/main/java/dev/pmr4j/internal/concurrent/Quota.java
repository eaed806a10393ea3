package dev.pmr4j.internal.concurrent;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Allocators;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Holds all the stripes together to the {@code maxSize} of a user's allocator, which each table
 * would apply only to itself. The caller holds the lock of the stripe that it names.
 */
final class Quota {
  private final Allocator allocator;
  private final TypeTraits<?> keys;
  private final AtomicLong total = new AtomicLong();
  private final long[] claimed;

  Quota(Allocator allocator, TypeTraits<?> keys, int stripes) {
    this.allocator = allocator;
    this.keys = keys;
    claimed = new long[stripes];
  }

  /** Claims room for one more entry, or throws. Either way, {@link #settle} must follow. */
  void claim(int stripe) {
    claimed[stripe]++;
    Allocators.checkCount(allocator, keys, total.incrementAndGet());
  }

  /** Gives up what a stripe has claimed beyond its size. */
  void settle(int stripe, int size) {
    if (claimed[stripe] != size) {
      total.addAndGet(size - claimed[stripe]);
      claimed[stripe] = size;
    }
  }
}
