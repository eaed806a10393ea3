package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.ScalarCodec;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The order of a tree or a heap.
 *
 * @param comparator null for the natural order, in which codecs can compare in place
 * @param ofContainers whether it orders nested containers. Of those only texts have a natural
 *     order, in which any {@code CharSequence} may take part
 */
public record Ordering<T extends @Nullable Object>(
    Codec<T> codec, @Nullable Comparator<? super T> comparator, boolean ofContainers) {

  public Ordering {
    comparator = normalized(comparator);
  }

  public Ordering(Codec<T> codec, @Nullable Comparator<? super T> comparator) {
    Codec<?> present = codec.present();
    this(codec, comparator, present instanceof ContainerCodec<?, ?>);
  }

  private boolean isText(@Nullable Object value) {
    return ofContainers && value instanceof CharSequence;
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
    if (comparator != null) {
      return comparator.compare((T) left, (T) right);
    }
    return isText(left)
        ? CharSequence.compare((CharSequence) left, (CharSequence) right)
        : ((Comparable<Object>) left).compareTo(Objects.requireNonNull(right));
  }

  /**
   * Compares a value with a slot of a store, and throws if that made user code change the store.
   */
  public int compare(@Nullable Object value, Store store, MemorySegment memory, long at) {
    int expectedModCount = store.modCount();
    int sign =
        comparator == null && !isText(value)
            ? codec.compare(Objects.requireNonNull(value), memory, at, store.scope().inner())
            : compare(value, store.read(codec, memory, at));
    store.checkUnchanged(expectedModCount);
    return sign;
  }

  /** Like {@link #compare(Object, Store, MemorySegment, long)}, for two slots. */
  public int compare(Store store, MemorySegment memory, long left, long right) {
    if (comparator == null) {
      return codec instanceof ScalarCodec<T> scalar
          ? scalar.compare(memory, left, right, store.scope())
          : compare(store.read(codec, memory, left), store, memory, right);
    }
    int expectedModCount = store.modCount();
    int sign = codec.compare(comparator, memory, left, right, store.scope().inner());
    store.checkUnchanged(expectedModCount);
    return sign;
  }

  /** Throws if the order is the natural one and a value's type has none. */
  public void checkType(@Nullable Object value) {
    if (comparator == null && !(value instanceof Comparable || isText(value))) {
      throw new ClassCastException(
          Objects.requireNonNull(value).getClass().getName()
              + " has no natural order: make it Comparable, or give the container a comparator");
    }
  }

  /** Throws if a value cannot be ordered, for when there is nothing else to compare it with. */
  public void checkComparable(@Nullable Object value, Store store) {
    checkType(value);
    int expectedModCount = store.modCount();
    var _ = compare(value, value);
    store.checkUnchanged(expectedModCount);
  }
}
