package dev.pmr4j.internal.view;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.Store;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Where a collection's elements are, for one iterator that reads them by itself. They are numbered
 * in the order of iteration, and lie in runs of evenly spaced slots.
 */
public interface Runs {
  /** A codec that may have iterators of its own. */
  interface Reader<E extends @Nullable Object> {
    /** Returns an iterator over a range of a store that has just been checked, or else null. */
    @Nullable Iterator<E> iterator(Runs runs, int from, int to);
  }

  /** Returns a codec's own iterator over a range, or null if it has none. */
  @SuppressWarnings("unchecked") // A codec reads its own type.
  static <E extends @Nullable Object> @Nullable Iterator<E> iterator(
      Codec<E> element, Runs runs, int from, int to) {
    return element instanceof Reader<?> reader
        ? ((Reader<E>) reader).iterator(runs, from, to)
        : null;
  }

  Store store();

  /** Returns whether all the elements are one run without gaps. */
  boolean isContiguous();

  /** Returns a pointer to an element. The numbers that are asked for never go down. */
  long pointer(int number);

  /** Returns how many slots are evenly spaced from an element on, whether or not they are used. */
  int length(int number);

  /** Returns the distance from one slot of a run to the next. */
  long stride();

  /** Returns where the collection's own iterator would end, now that it may have changed. */
  int endAfterChange(int end, int expectedModCount);

  /** Destroys the element that was last read. The later ones keep their order, and count down. */
  void remove(int number);
}
