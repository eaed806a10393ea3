package dev.pmr4j.container;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.list.RingStore;
import dev.pmr4j.internal.view.Marks;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The {@code Deque} methods of an array deque and of its reversed view. */
class RingDeque<E extends @Nullable Object> extends RingCollection<E> implements DerivedDeque<E> {
  final RingStore<E> store;

  /** The deque that this shows backwards, if it does. */
  private final @Nullable RingDeque<E> forward;

  RingDeque(RingStore<E> store, @Nullable RingDeque<E> forward) {
    this.store = store;
    this.forward = forward;
  }

  @Override
  final RingStore<E> store() {
    return store;
  }

  @Override
  final boolean isBackwards() {
    return forward != null;
  }

  @Override
  public boolean add(E element) {
    return offerLast(element);
  }

  @Override
  public void addFirst(E element) {
    store.add(element, !isBackwards());
  }

  @Override
  public void addLast(E element) {
    store.add(element, isBackwards());
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    store.checkWritable();
    store.checkRoom(store.element(), elements.size());
    int before = size();
    store.addAll(elements, isBackwards());
    return size() != before;
  }

  @Override
  final void discard(Marks doomed) {
    int last = size() - 1;
    store.discard(0, last + 1, position -> doomed.get(isBackwards() ? last - position : position));
  }

  @Override
  public E getFirst() {
    return store.get(end(false));
  }

  @Override
  public E getLast() {
    return store.get(end(true));
  }

  @Override
  public E removeFirst() {
    return store.take(end(false));
  }

  @Override
  public E removeLast() {
    return store.take(end(true));
  }

  @Override
  public Deque<E> reversed() {
    return forward != null ? forward : new RingDeque<>(store, this);
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<E> own = ownIterator(0, size());
    return own != null ? own : iterator(0);
  }

  @Override
  public Spliterator<E> spliterator() {
    return spliterator(Spliterator.ORDERED);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof FrozenDeque<?> || other instanceof RingDeque<?>)) {
      return false;
    }
    Deque<?> deque = (Deque<?>) other;
    int size = size();
    return Policies.same(other, this)
        || store.matches(0, size, isBackwards() ? deque.reversed() : deque);
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (int i = 0; i < size(); i++) {
      E element = store.get(position(i));
      // Any other view hashes as its heap copy does.
      boolean copy = element instanceof PmrPriorityQueue<?>;
      hash = 31 * hash + Containers.hash(copy ? store.copyOf(position(i)) : element);
    }
    return hash;
  }
}
