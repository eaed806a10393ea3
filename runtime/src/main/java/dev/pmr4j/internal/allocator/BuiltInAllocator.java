package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import org.jspecify.annotations.Nullable;

/** An allocator of this library. Any two are equal when their resources are, level by level. */
abstract sealed class BuiltInAllocator implements Allocator
    permits PolymorphicAllocator, DelegatingAllocator {

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BuiltInAllocator allocator && Allocators.equal(this, allocator);
  }

  @Override
  public final int hashCode() {
    return System.identityHashCode(resource());
  }
}
