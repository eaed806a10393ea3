package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The order of a tree or a heap.
 *
 * @param comparator null for the natural order, in which codecs can compare in place
 */
public record Ordering<T extends @Nullable Object>(
    Codec<T> codec, @Nullable Comparator<? super T> comparator) {

  public Ordering {
    comparator = normalized(comparator);
  }

  private static <C extends Comparator<?>> @Nullable C normalized(@Nullable C comparator) {
    return Comparator.naturalOrder().equals(comparator) ? null : comparator;
  }

  /** Throws if a collection that is about to be copied is in another order. */
  public void requireSame(@Nullable Comparator<?> other) {
    if (!Objects.equals(comparator, normalized(other))) {
      throw new IllegalArgumentException(
          "Cannot store a collection in "
              + describe(other)
              + " where the traits have "
              + describe(comparator)
              + ": use the same comparator for both");
    }
  }

  private static String describe(@Nullable Comparator<?> comparator) {
    return comparator == null ? "the natural order" : "the order of " + comparator;
  }

  /** Returns the comparator as the last argument of a {@code traits} call, if there is one. */
  public String asArgument() {
    return comparator == null ? "" : ", " + comparator;
  }

  /** Compares two heap values. Like the JDK's sorted collections, it may refuse either. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The comparator or the cast does the refusing.
  public int compare(@Nullable Object left, @Nullable Object right) {
    return comparator == null
        ? ((Comparable<Object>) left).compareTo(Objects.requireNonNull(right))
        : comparator.compare((T) left, (T) right);
  }

  /**
   * Compares a value with a slot of a store, and throws if that made user code change the store.
   */
  int compare(@Nullable Object value, Store store, MemorySegment memory, long at) {
    int expectedModCount = store.modCount();
    int sign =
        comparator == null
            ? codec.compare(Objects.requireNonNull(value), memory, at, store.scope().inner())
            : compare(value, store.read(codec, memory, at));
    store.checkUnchanged(expectedModCount);
    return sign;
  }

  /** Throws if a value cannot be ordered, for when there is nothing else to compare it with. */
  void checkComparable(@Nullable Object value, Store store) {
    if (comparator == null && value != null && !(value instanceof Comparable)) {
      throw new ClassCastException(
          value.getClass().getName()
              + " has no natural order: make it Comparable, or give the container a comparator");
    }
    int expectedModCount = store.modCount();
    var _ = compare(value, value);
    store.checkUnchanged(expectedModCount);
  }
}
