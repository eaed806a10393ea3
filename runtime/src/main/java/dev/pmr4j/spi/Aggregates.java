package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.member.Aggregation;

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
    return Aggregation.copy(source, allocator);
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
    return Aggregation.move(source, allocator);
  }

  /**
   * Gives one object a copy of another's members, and its allocator if both policies say so.
   *
   * @param target the object to change
   * @param source the object to copy
   * @param <T> their class
   */
  public static <T extends Aggregate<T>> void assign(T target, T source) {
    Aggregation.assign(target, source);
  }

  /**
   * Gives one object another's members, and its allocator if both policies say so.
   *
   * @param target the object to change
   * @param source the object to take from, which is left empty
   * @param <T> their class
   */
  public static <T extends Aggregate<T>> void moveFrom(T target, T source) {
    Aggregation.moveFrom(target, source);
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
    Aggregation.swap(left, right);
  }
}
