package dev.pmr4j.container;

import java.util.Collection;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/** A linked set from its last element. As in the JDK, {@code add} appends to the set itself. */
final class ReversedLinkedSet<E extends @Nullable Object> extends SequencedKeys<E> {
  private final PmrLinkedHashSet<E> set;

  ReversedLinkedSet(PmrLinkedHashSet<E> set) {
    super(set.span().reversed());
    this.set = set;
  }

  @Override
  public SequencedSet<E> reversed() {
    return set;
  }

  @Override
  public boolean add(E element) {
    return set.add(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return set.addAll(elements);
  }

  @Override
  public void addFirst(E element) {
    set.addLast(element);
  }

  @Override
  public void addLast(E element) {
    set.addFirst(element);
  }
}
