package dev.pmr4j.container;

import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The {@code Deque} methods that follow from adding, getting and removing at either end. */
interface DerivedDeque<E extends @Nullable Object> extends Deque<E> {
  @Override
  default boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  @Override
  default @Nullable E peekFirst() {
    return isEmpty() ? null : getFirst();
  }

  @Override
  default @Nullable E pollFirst() {
    return isEmpty() ? null : removeFirst();
  }

  @Override
  default boolean offerLast(E element) {
    addLast(element);
    return true;
  }

  @Override
  default @Nullable E peekLast() {
    return isEmpty() ? null : getLast();
  }

  @Override
  default @Nullable E pollLast() {
    return isEmpty() ? null : removeLast();
  }

  @Override
  default boolean offer(E element) {
    return offerLast(element);
  }

  @Override
  default @Nullable E peek() {
    return peekFirst();
  }

  @Override
  default @Nullable E poll() {
    return pollFirst();
  }

  @Override
  default E element() {
    return getFirst();
  }

  @Override
  default E remove() {
    return removeFirst();
  }

  @Override
  default void push(E element) {
    addFirst(element);
  }

  @Override
  default E pop() {
    return removeFirst();
  }

  @Override
  default boolean removeFirstOccurrence(@Nullable Object element) {
    return remove(element);
  }

  @Override
  default boolean removeLastOccurrence(@Nullable Object element) {
    return reversed().remove(element);
  }

  @Override
  default Iterator<E> descendingIterator() {
    return reversed().iterator();
  }
}
