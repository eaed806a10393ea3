package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the value in a {@link PmrFunction} or a {@link PmrPromise}, to tell which other such
 * holders are inside it. An object's fields cannot be seen, so it is taken to own the holders that
 * are created with its allocator while it is being built.
 */
final class Ownership {
  private static final ThreadLocal<@Nullable Ownership> BUILDING = new ThreadLocal<>();

  private final Allocator inner;

  /** The value that owns this one's present holder. */
  private @Nullable Ownership parent;

  /** The code that builds a value. */
  interface Build<B, X extends Exception> {
    B run() throws X;
  }

  Ownership(Allocator holders) {
    inner = holders.inner();
  }

  /** Returns the value that owns a holder which is being created, if any does. */
  static @Nullable Ownership ofNewHolder(Allocator allocator) {
    Ownership building = BUILDING.get();
    return building != null && Allocators.equal(building.inner, allocator) ? building : null;
  }

  <B, X extends Exception> B build(Build<B, X> build) throws X {
    Ownership outer = BUILDING.get();
    BUILDING.set(this);
    try {
      return build.run();
    } finally {
      BUILDING.set(outer);
    }
  }

  /** Throws if this value contains, at any depth, a holder with the given owner. */
  void checkOutside(@Nullable Ownership owner) {
    for (Ownership level = owner; level != null; level = level.parent) {
      if (Policies.same(level, this)) {
        throw new IllegalArgumentException("Cannot put a value into a holder that it owns");
      }
    }
  }

  /** Notes that this value is now in a holder with the given owner. */
  void placeUnder(@Nullable Ownership owner) {
    parent = owner;
  }
}
