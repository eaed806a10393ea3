package dev.pmr4j.internal.collection;

import java.util.AbstractList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The heap copy of a queue or a deque that was given as a list, and so equals that list. */
final class FrozenListDeque<E extends @Nullable Object> extends AbstractList<E>
    implements Deque<E> {
  private final List<E> elements;

  FrozenListDeque(List<E> elements) {
    this.elements = elements;
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public E get(int index) {
    return elements.get(index);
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
  public E element() {
    return getFirst();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public @Nullable E peekFirst() {
    return isEmpty() ? null : getFirst();
  }

  @Override
  public @Nullable E peekLast() {
    return isEmpty() ? null : getLast();
  }

  @Override
  public FrozenListDeque<E> reversed() {
    return new FrozenListDeque<>(elements.reversed());
  }

  @Override
  public Iterator<E> descendingIterator() {
    return reversed().iterator();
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
  public void push(E element) {
    throw unmodifiable();
  }

  @Override
  public boolean offer(E element) {
    throw unmodifiable();
  }

  @Override
  public boolean offerFirst(E element) {
    throw unmodifiable();
  }

  @Override
  public boolean offerLast(E element) {
    throw unmodifiable();
  }

  @Override
  public E remove() {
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

  @Override
  public E pop() {
    throw unmodifiable();
  }

  @Override
  public E poll() {
    throw unmodifiable();
  }

  @Override
  public E pollFirst() {
    throw unmodifiable();
  }

  @Override
  public E pollLast() {
    throw unmodifiable();
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    throw unmodifiable();
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    throw unmodifiable();
  }

  private static UnsupportedOperationException unmodifiable() {
    return new UnsupportedOperationException("This is a heap copy, so a change would be lost");
  }
}
