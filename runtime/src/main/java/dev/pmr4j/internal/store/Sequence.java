package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import org.jspecify.annotations.Nullable;

/** A store whose elements can be reached in place by their position. */
public interface Sequence<E extends @Nullable Object> {
  Codec<E> element();

  /** Checks the store and an index, and returns a pointer to that element. */
  long pointerTo(int index);
}
