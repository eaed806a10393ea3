package dev.pmr4j.container;

import dev.pmr4j.internal.view.Descriptions;
import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The heap copy of a nested deque or queue. The JDK has no unmodifiable one. */
final class FrozenDeque<E extends @Nullable Object> extends AbstractCollection<E>
    implements DerivedDeque<E> {
  private final List<E> elements;

  FrozenDeque(List<E> elements) {
    this.elements = Collections.unmodifiableList(elements);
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
  public Spliterator<E> spliterator() {
    return elements.spliterator();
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

  /** Only array deques and their copies are equal, since the JDK's deques would not agree. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrozenDeque<?> copy
        ? Arrays.deepEquals(toArray(), copy.toArray())
        : other instanceof RingDeque<?> && other.equals(this);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (E element : elements) {
      hash = 31 * hash + Containers.hash(element);
    }
    return hash;
  }

  @Override
  public String toString() {
    return Descriptions.join(elements, "[", "]");
  }
}
