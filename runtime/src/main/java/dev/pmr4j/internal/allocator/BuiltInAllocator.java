package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import org.jspecify.annotations.Nullable;

/** An allocator of this library. Any two are equal when their resources are, level by level. */
abstract sealed class BuiltInAllocator implements Allocator
    permits PolymorphicAllocator, DelegatingAllocator {

  /** Returns whether an allocator may override the hooks or the largest size. */
  static boolean isCustom(Allocator allocator) {
    return switch (allocator) {
      case PolymorphicAllocator _ -> false;
      case DelegatingAllocator wrapper -> isCustom(wrapper.delegate);
      default -> true;
    };
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof BuiltInAllocator allocator && Policies.equal(this, allocator);
  }

  @Override
  public final int hashCode() {
    return System.identityHashCode(resource());
  }
}
