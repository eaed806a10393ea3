package dev.pmr4j.spi;

import dev.pmr4j.AllocatorAware;

/**
 * The generated implementation of an abstract class or interface, as {@link Aggregates} sees it.
 * The dollar signs keep these names clear of the user's. Lifetime and threading are those of {@link
 * AllocatorAware}.
 *
 * @param <T> the implementing class
 */
public interface Aggregate<T extends Aggregate<T>> extends AllocatorAware {
  /** {@return the allocator and what this object keeps in it} */
  Members members$();

  /**
   * Creates an object with this one's plain values.
   *
   * @param members what the new object owns
   * @return the object
   */
  T with$(Members members);

  /**
   * Exchanges plain values, if there are any.
   *
   * @param other another object
   */
  default void swapValues$(T other) {}
}
