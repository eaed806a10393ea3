package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;

/**
 * Copy, move, assignment and swap, for every generated class. Each builds what it needs aside and
 * then exchanges members, which cannot fail, so a failure changes nothing. It has no state.
 */
public final class Aggregates {
  private Aggregates() {}

  /**
   * Copies an object into the allocator that its own selects.
   *
   * @param source the object
   * @param <T> its class
   * @return the copy
   */
  public static <T extends Aggregate<T>> T copy(T source) {
    return copy(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies an object.
   *
   * @param source the object
   * @param allocator the copy's allocator
   * @param <T> its class
   * @return the copy
   */
  public static <T extends Aggregate<T>> T copy(T source, Allocator allocator) {
    return around(source, source.members$().derive(allocator, Member::copy));
  }

  /**
   * Copies an object for the container or the generated object that is to own the copy.
   *
   * @param source the object
   * @param allocator the copy's allocator
   * @param <T> its class
   * @return the copy
   */
  public static <T extends Aggregate<T>> T copyPart(T source, Allocator allocator) {
    return copy(source, allocator);
  }

  /**
   * Moves an object's members and allocator to a new object.
   *
   * @param source the object, which is left empty
   * @param <T> its class
   * @return the new object
   */
  public static <T extends Aggregate<T>> T move(T source) {
    return move(source, source.allocator());
  }

  /**
   * Moves an object's members to a new object, by copying them if the allocators are unequal.
   *
   * @param source the object, which is left empty
   * @param allocator the new object's allocator
   * @param <T> its class
   * @return the new object
   */
  public static <T extends Aggregate<T>> T move(T source, Allocator allocator) {
    source.members$().checkWritable();
    if (Allocators.equal(allocator, source.allocator())) {
      try (var guard = new Rollback()) {
        T result = guard.add(emptied(source, allocator));
        source.members$().checkWritable(); // Constructors have run since the first check.
        result.members$().checkWritable();
        exchangeContents(result, source);
        guard.commit();
        return result;
      }
    }
    try (var guard = new Rollback()) {
      T result = guard.add(copy(source, allocator));
      install(source, emptied(source, source.allocator()));
      guard.commit();
      return result;
    }
  }

  /**
   * Gives one object a copy of another's members, and its allocator if both policies say so.
   *
   * @param target the object to change
   * @param source the object to copy
   * @param <T> their class
   */
  public static <T extends Aggregate<T>> void assign(T target, T source) {
    target.members$().checkWritable();
    if (!Policies.same(target, source)) {
      target.members$().checkSameTraits(source.members$());
      Allocator allocator = Policies.afterCopyAssignment(target.allocator(), source.allocator());
      install(target, copy(source, allocator));
    }
  }

  /**
   * Gives one object another's members, and its allocator if both policies say so.
   *
   * @param target the object to change
   * @param source the object to take from, which is left empty
   * @param <T> their class
   */
  public static <T extends Aggregate<T>> void moveFrom(T target, T source) {
    target.members$().checkWritable();
    if (!Policies.same(target, source)) {
      target.members$().checkSameTraits(source.members$());
      if (target.members$().isInside(source.members$())) {
        throw new IllegalArgumentException("Cannot move an object into a part of itself");
      }
      Allocator allocator = Policies.afterMoveAssignment(target.allocator(), source.allocator());
      install(target, move(source, allocator));
    }
  }

  /**
   * Exchanges two objects' members, and their allocators if both policies say so.
   *
   * @param left one object
   * @param right the other
   * @param <T> their class
   * @throws IllegalArgumentException if the allocators are unequal and are not exchanged, or one
   *     object owns the other
   */
  public static <T extends Aggregate<T>> void swap(T left, T right) {
    left.members$().checkWritable();
    right.members$().checkWritable();
    if (!Policies.same(left, right)) {
      left.members$().checkSameTraits(right.members$());
      if (left.members$().isInside(right.members$())
          || right.members$().isInside(left.members$())) {
        throw new IllegalArgumentException("Cannot swap an object with a part of itself");
      }
      if (Policies.swapsAllocators(left.allocator(), right.allocator())) {
        exchange(left, right);
      } else {
        exchangeContents(left, right);
      }
    }
  }

  static <T extends Aggregate<T>> T emptied(Aggregate<T> source, Allocator allocator) {
    return around(source, source.members$().derive(allocator, Member::emptied));
  }

  // The user's own constructor runs here, and may throw.
  private static <T extends Aggregate<T>> T around(Aggregate<T> model, Members members) {
    try (var guard = new Rollback()) {
      T result = model.with$(guard.add(members));
      guard.commit();
      return result;
    }
  }

  /** Replaces the target's members and allocator with a temporary's, and destroys the old ones. */
  private static <T extends Aggregate<T>> void install(T target, T temporary) {
    try (temporary) {
      target.members$().checkWritable(); // User code has run since the first check.
      temporary.members$().checkWritable();
      exchange(target, temporary);
    }
  }

  static <T extends Aggregate<T>> void exchange(Aggregate<T> left, T right) {
    exchangeContents(left, right);
    left.members$().exchangeAllocators(right.members$());
  }

  private static <T extends Aggregate<T>> void exchangeContents(Aggregate<T> left, T right) {
    left.members$().exchangeContents(right.members$());
    left.swapValues$(right);
  }
}
