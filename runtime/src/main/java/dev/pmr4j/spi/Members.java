package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;

/** The rules of propagation, as generated classes apply them to their members. It has no state. */
public final class Members {
  private Members() {}

  /**
   * Returns the allocator to construct a member with, so that it never changes allocator alone.
   *
   * @param owner the owner's allocator
   * @return an equal allocator that does not propagate on assignment or swap
   */
  public static Allocator allocatorFor(Allocator owner) {
    return Policies.pinned(owner);
  }

  /**
   * Compares allocators as containers do.
   *
   * @param left one allocator
   * @param right another
   * @return whether they have the same resource at every level
   */
  public static boolean equal(Allocator left, Allocator right) {
    return Policies.equal(left, right);
  }

  /**
   * Applies the policies for copy assignment.
   *
   * @param target the target's allocator
   * @param source the source's allocator
   * @return the allocator that the target ends with
   */
  public static Allocator afterCopyAssignment(Allocator target, Allocator source) {
    return Policies.afterCopyAssignment(target, source);
  }

  /**
   * Applies the policies for move assignment.
   *
   * @param target the target's allocator
   * @param source the source's allocator
   * @return the allocator that the target ends with
   */
  public static Allocator afterMoveAssignment(Allocator target, Allocator source) {
    return Policies.afterMoveAssignment(target, source);
  }

  /**
   * Applies the policies for a swap.
   *
   * @param left one allocator
   * @param right the other
   * @return whether the allocators are exchanged too
   * @throws IllegalArgumentException if they are unequal and are not exchanged
   */
  public static boolean swapsAllocators(Allocator left, Allocator right) {
    return Policies.swapsAllocators(left, right);
  }

  /**
   * Exchanges the contents and allocators of two live, top-level containers with equal traits, in
   * constant time.
   *
   * @param left one container
   * @param right the other
   */
  public static void exchange(AllocatorAware left, AllocatorAware right) {
    Store leftStore = Stores.of(left);
    Store rightStore = Stores.of(right);
    leftStore.checkWritable();
    rightStore.checkWritable();
    Transfers.exchange(leftStore, rightStore);
  }
}
