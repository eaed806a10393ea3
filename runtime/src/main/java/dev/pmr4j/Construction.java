package dev.pmr4j;

import org.jspecify.annotations.Nullable;

/**
 * A constructor call that waits for its allocator. A container's {@code emplace} supplies the
 * allocator and owns the result. Generated {@code of} methods return one, which holds its arguments
 * by reference and is as safe to share between threads as they are.
 *
 * @param <T> the type that is built
 * @param <X> the checked exception of the constructor, or {@code RuntimeException}
 */
@FunctionalInterface
public interface Construction<T extends @Nullable Object, X extends Exception> {
  /**
   * Builds a new object.
   *
   * @param allocator where the object keeps what it owns
   * @return the object, which the caller owns
   * @throws X if the constructor does
   */
  T construct(Allocator allocator) throws X;
}
