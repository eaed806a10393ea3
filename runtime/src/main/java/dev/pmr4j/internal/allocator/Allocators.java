package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import java.util.Objects;

/** The hidden side of {@link Allocator}. */
public final class Allocators {
  /** How many levels of an allocator can ever be used. */
  public static final int MAX_LEVELS = 512;

  private Allocators() {}

  /** Returns the one polymorphic allocator of a resource. */
  public static Allocator of(MemoryResource resource) {
    Space space = Spaces.of(Objects.requireNonNull(resource, "resource"));
    if (space.attachment() instanceof Allocator cached) {
      return cached;
    }
    Allocator allocator = new PolymorphicAllocator(resource);
    space.attach(allocator);
    return allocator;
  }

  public static Allocator scoped(Allocator outer, Allocator... inner) {
    ScopedAllocator chain = null;
    for (int i = inner.length - 1; i >= 0; i--) {
      chain = ScopedAllocator.link(inner[i], chain);
    }
    return ScopedAllocator.link(outer, chain);
  }

  public static Allocator with(Allocator allocator, Propagation propagation) {
    return new PolicyAllocator(allocator, propagation);
  }

  /** Returns whether an allocator may override the hooks or the largest size. */
  public static boolean isCustom(Allocator allocator) {
    return switch (allocator) {
      case PolymorphicAllocator _ -> false;
      case DelegatingAllocator wrapper -> isCustom(wrapper.delegate);
      default -> true;
    };
  }

  /** Returns whether two allocators have the same resource at every level. */
  public static boolean equal(Allocator left, Allocator right) {
    // Bounded, because a user's inner() may return a new object for ever.
    for (int level = 0; level <= MAX_LEVELS && !Policies.same(left, right); level++) {
      if (!Policies.same(left.resource(), right.resource())) {
        return false;
      }
      Allocator leftInner = left.inner();
      Allocator rightInner = right.inner();
      if (Policies.same(leftInner, left) && Policies.same(rightInner, right)) {
        break;
      }
      left = leftInner;
      right = rightInner;
    }
    return true;
  }

  /** Throws if an allocator does not allow so many elements. */
  public static void checkCount(Allocator allocator, TypeTraits<?> traits, long count) {
    long most = allocator.maxSize(traits);
    if (count > most) {
      throw new AllocationException(
          allocator.resource(),
          count * traits.byteSize(),
          traits.byteAlignment(),
          "the allocator allows at most " + most + " elements");
    }
  }
}
