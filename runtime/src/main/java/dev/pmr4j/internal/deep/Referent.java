package dev.pmr4j.internal.deep;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import org.jspecify.annotations.Nullable;

/** A codec that holds an object by reference, so that nesting passes through the user's code. */
public interface Referent<T> extends Codec<T> {
  /** Calls the extended copy constructor, by way of {@link Advances#copy}. */
  T copy(T value, Allocator allocator);

  /** Returns what an object owns, if it is a generated one. */
  @Nullable Owner members(Object value);

  @Override
  default boolean owns() {
    return true;
  }

  @Override
  default boolean holdsObjects() {
    return true;
  }
}
