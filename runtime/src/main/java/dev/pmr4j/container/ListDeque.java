package dev.pmr4j.container;

import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list that is also a deque: a {@link PmrLinkedList} or its reversed view. The JDK has no such
 * interface for {@link #reversed} to return. A view has the lifetime and threading of its list.
 *
 * @param <E> the element type
 */
public sealed interface ListDeque<E extends @Nullable Object> extends List<E>, Deque<E>
    permits PmrLinkedList, ReversedListDeque {

  @Override
  ListDeque<E> reversed();

  @Override
  default void addFirst(E element) {
    List.super.addFirst(element);
  }

  @Override
  default void addLast(E element) {
    List.super.addLast(element);
  }

  @Override
  default E getFirst() {
    return List.super.getFirst();
  }

  @Override
  default E getLast() {
    return List.super.getLast();
  }

  @Override
  default E removeFirst() {
    return List.super.removeFirst();
  }

  @Override
  default E removeLast() {
    return List.super.removeLast();
  }
}
