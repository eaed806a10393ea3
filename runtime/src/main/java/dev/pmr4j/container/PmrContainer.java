package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;

/**
 * What every container has: an allocator, and C++'s operations for moving contents between
 * containers. Each of them either succeeds or changes nothing.
 *
 * <p>A container lives until it is closed, or until a resource under it is reset, released or
 * closed. A container that is an element of another is a <i>view</i>, which also ends when that
 * element is replaced or an owner above it is structurally changed, other than by an insertion into
 * a hash map. Use after that throws {@code IllegalStateException} or {@code
 * ConcurrentModificationException}.
 *
 * <p>There may be one writer or many readers at a time, on any thread that the resource allows. A
 * container and all its views count as one.
 *
 * @param <C> the container's own type
 */
public sealed interface PmrContainer<C extends PmrContainer<C>> extends AllocatorAware
    permits PmrArrayList,
        PmrBox,
        PmrString,
        PmrHashMap,
        PmrHashSet,
        PmrTreeMap,
        PmrTreeSet,
        PmrArrayDeque,
        PmrPriorityQueue,
        PmrLinkedList {

  @Override
  default Allocator allocator() {
    return Stores.of(this).allocator();
  }

  /**
   * Moves the contents and the allocator to a new container, in constant time.
   *
   * @return the new container; this one is left empty and usable
   */
  default C move() {
    return move(allocator());
  }

  /**
   * Moves the contents to a new container: in constant time if the allocators are equal, and
   * otherwise by copying them.
   *
   * @param allocator the new container's allocator
   * @return the new container; this one is left empty and usable
   */
  @SuppressWarnings("unchecked") // A store is wrapped in the class that made it.
  default C move(Allocator allocator) {
    return (C) Transfers.wrap(Transfers.move(Stores.of(this), allocator));
  }

  /**
   * Replaces the contents with a copy of another container's. The allocator follows if both
   * propagate on copy assignment.
   *
   * @param source the container to copy
   */
  default void assign(C source) {
    Transfers.assign(Stores.of(this), Stores.of(source));
  }

  /**
   * Replaces the contents with another container's. The allocator follows if both propagate on move
   * assignment. It takes the storage over if the allocators then are equal, and otherwise copies.
   *
   * @param source the container to take from, which is left empty and usable
   * @throws IllegalArgumentException if this container is nested in the source
   */
  default void moveFrom(C source) {
    Transfers.moveFrom(Stores.of(this), Stores.of(source));
  }

  /**
   * Exchanges contents in constant time. The allocators follow if both propagate on swap.
   *
   * @param other the other container
   * @throws IllegalArgumentException if the allocators are unequal and do not follow, the traits
   *     differ, or one container is nested in the other
   */
  default void swap(C other) {
    Transfers.swap(Stores.of(this), Stores.of(other));
  }

  /**
   * Destroys the elements and frees the storage. If an element's {@code close()} throws, everything
   * is still freed. On a view, or on a closed or stale container, it does nothing.
   */
  @Override
  default void close() {
    Stores.of(this).close();
  }
}
