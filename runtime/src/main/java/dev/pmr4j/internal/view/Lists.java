package dev.pmr4j.internal.view;

import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the lists do alike. */
public final class Lists {
  private Lists() {}

  /** Unlike the default, this notices a change that leaves the iterator with no next element. */
  public static <E extends @Nullable Object> void forEach(
      Store store, Iterable<E> elements, Consumer<? super E> action) {
    Objects.requireNonNull(action);
    int expectedModCount = store.modCount();
    elements.iterator().forEachRemaining(action);
    store.checkUnchanged(expectedModCount);
  }

  /** Throws what the JDK's lists do for a bad range. */
  public static void checkSubList(int from, int to, int size) {
    if (from >= 0 && to <= size && from > to) {
      throw new IllegalArgumentException("from " + from + " is after to " + to);
    }
    Objects.checkFromToIndex(from, to, size);
  }

  /** Like {@link List#replaceAll}, but copies nothing where the operator returns its argument. */
  public static <E extends @Nullable Object> void replaceAll(
      List<E> list, UnaryOperator<E> operator) {
    Objects.requireNonNull(operator);
    for (ListIterator<E> position = list.listIterator(); position.hasNext(); ) {
      E old = position.next();
      E replacement = operator.apply(old);
      if (!Stores.isStillStored(old, replacement)) {
        position.set(replacement);
      }
    }
  }
}
