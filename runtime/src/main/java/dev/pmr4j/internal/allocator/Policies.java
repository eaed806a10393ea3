package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import org.jspecify.annotations.Nullable;

/** The rules of propagation, for containers and generated classes alike. */
public final class Policies {
  private Policies() {}

  /** Returns the allocator of an element or member, which must not change apart from its owner. */
  public static Allocator pinned(Allocator allocator) {
    Propagation policy = allocator.propagation();
    if (!policy.onCopyAssignment() && !policy.onMoveAssignment() && !policy.onSwap()) {
      return allocator;
    }
    if (allocator instanceof ScopedAllocator scoped) {
      return scoped.map(Policies::pinned);
    }
    return allocator.with(
        policy.onCopyConstruction() ? Propagation.ON_COPY_CONSTRUCTION : Propagation.NEVER);
  }

  /** Returns the allocator that the target of a copy assignment ends with. */
  public static Allocator afterCopyAssignment(Allocator target, Allocator source) {
    return target.propagation().onCopyAssignment() && source.propagation().onCopyAssignment()
        ? source
        : target;
  }

  /** Returns the allocator that the target of a move assignment ends with. */
  public static Allocator afterMoveAssignment(Allocator target, Allocator source) {
    return target.propagation().onMoveAssignment() && source.propagation().onMoveAssignment()
        ? source
        : target;
  }

  /** Returns whether a swap exchanges the allocators, and throws if there can be no swap. */
  public static boolean swapsAllocators(Allocator left, Allocator right) {
    if (left.propagation().onSwap() && right.propagation().onSwap()) {
      return true;
    }
    if (!Allocators.equal(left, right)) {
      throw new IllegalArgumentException(
          "Cannot swap between unequal allocators unless both propagate on swap: "
              + left
              + " and "
              + right);
    }
    return false;
  }

  /** Compares identities, where {@code equals} would ask a different question. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(@Nullable Object left, @Nullable Object right) {
    return left == right;
  }
}
