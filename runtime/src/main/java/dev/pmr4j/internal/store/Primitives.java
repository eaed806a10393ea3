package dev.pmr4j.internal.store;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;

/** Guards the methods that bypass boxing, which the type system cannot tie to an element type. */
public final class Primitives {
  private Primitives() {}

  public static void require(TypeTraits<?> actual, TypeTraits<?> expected, String role) {
    if (!Policies.same(actual, expected)) {
      throw new UnsupportedOperationException(
          "This method needs " + role + " of " + expected + ", not " + actual);
    }
  }
}
