package dev.pmr4j.container;

import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The heap copy of a nested deque or queue. The JDK has no unmodifiable one. */
final class FrozenDeque<E extends @Nullable Object> extends AbstractCollection<E>
    implements DerivedDeque<E> {
  private final List<E> elements;

  FrozenDeque(List<E> elements) {
    this.elements = Collections.unmodifiableList(elements);
  }

  /** The equality of array deques and their copies, which the JDK's deques would not return. */
  static boolean equal(Deque<?> deque, @Nullable Object other) {
    return (other instanceof FrozenDeque<?> || other instanceof RingDeque<?>)
        && Arrays.deepEquals(deque.toArray(), ((Deque<?>) other).toArray());
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public Iterator<E> iterator() {
    return elements.iterator();
  }

  @Override
  public E getFirst() {
    return elements.getFirst();
  }

  @Override
  public E getLast() {
    return elements.getLast();
  }

  @Override
  public void addFirst(E element) {
    throw unmodifiable();
  }

  @Override
  public void addLast(E element) {
    throw unmodifiable();
  }

  @Override
  public E removeFirst() {
    throw unmodifiable();
  }

  @Override
  public E removeLast() {
    throw unmodifiable();
  }

  private static UnsupportedOperationException unmodifiable() {
    return new UnsupportedOperationException("This is a heap copy, so a change would be lost");
  }

  @Override
  public Deque<E> reversed() {
    return new FrozenDeque<>(elements.reversed());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return equal(this, other);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(toArray());
  }
}
