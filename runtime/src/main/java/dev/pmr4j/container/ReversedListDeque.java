package dev.pmr4j.container;

import org.jspecify.annotations.Nullable;

/** A linked list backwards. */
final class ReversedListDeque<E extends @Nullable Object> extends ReversedList<E>
    implements ListDeque<E>, DerivedDeque<E> {
  private final ListDeque<E> list;

  ReversedListDeque(PmrLinkedList<E> list) {
    super(list);
    this.list = list;
  }

  @Override
  public ListDeque<E> reversed() {
    return list;
  }
}
