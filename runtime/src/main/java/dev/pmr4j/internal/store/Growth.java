package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.resource.AllocationException;

/** How contiguous storage grows. */
public final class Growth {
  /** The most elements in one container, as for the JDK's lists, so that toArray can work. */
  public static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  public static final int FIRST_CAPACITY = 4;

  /** Small blocks double, to copy less. Large ones grow by half, to waste less. */
  private static final long DOUBLING_BYTES = 1 << 20;

  private Growth() {}

  /** Returns the capacity that follows one that is too small for an allowed count. */
  public static int next(int capacity, int needed, Codec<?> element, long stride, Scope scope) {
    long wanted = capacity + (long) (capacity * stride < DOUBLING_BYTES ? capacity : capacity / 2);
    long most = scope.maxSize(element);
    long bounded = Math.min(Math.max(wanted, FIRST_CAPACITY), Math.min(most, MAX_CAPACITY));
    return (int) Math.max(needed, bounded);
  }

  public static AllocationException full(Scope scope, long count, long stride) {
    return new AllocationException(
        scope.resource(), count * stride, 1, "one container cannot hold " + count + " elements");
  }
}
