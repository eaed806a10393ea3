package dev.pmr4j.internal.list;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The heap copy of a list. It acts as an unmodifiable view of an array's list does, but a loop over
 * it makes no call whose type profile every other unmodifiable collection shares.
 */
public final class FrozenList<E extends @Nullable Object> extends AbstractList<E>
    implements RandomAccess, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient E[] elements;

  private FrozenList(E[] elements) {
    this.elements = elements;
  }

  /** Takes over an array of E. */
  @SuppressWarnings("unchecked") // The array never leaves the list.
  public static <E extends @Nullable Object> List<E> of(@Nullable Object[] elements) {
    return elements.length == 0 ? Collections.emptyList() : new FrozenList<>((E[]) elements);
  }

  private List<E> asJdkList() {
    return Collections.unmodifiableList(Arrays.asList(elements));
  }

  @Serial
  private Object writeReplace() {
    return asJdkList();
  }

  @Override
  public int size() {
    return elements.length;
  }

  @Override
  public E get(int index) {
    return elements[index];
  }

  @Override
  public Iterator<E> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < elements.length;
      }

      @Override
      public E next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return elements[next++];
      }
    };
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return asJdkList().listIterator(index);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Arrays.asList(elements).spliterator();
  }

  @Override
  public List<E> subList(int from, int to) {
    return asJdkList().subList(from, to);
  }

  @Override
  public List<E> reversed() {
    return asJdkList().reversed();
  }

  // What is inherited would refuse only those calls that come to change something.

  @Override
  public boolean addAll(Collection<? extends E> more) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> more) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    throw new UnsupportedOperationException();
  }
}
