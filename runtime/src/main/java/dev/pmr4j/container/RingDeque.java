package dev.pmr4j.container;

import dev.pmr4j.internal.store.RingStore;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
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

  private boolean isBackwards() {
    return forward != null;
  }

  @Override
  final int position(int index) {
    return isBackwards() ? size() - 1 - index : index;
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
    int before = size();
    store.addAll(elements, isBackwards());
    return size() != before;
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
    return new Elements();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.ORDERED);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return FrozenDeque.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(toArray());
  }

  private final class Elements implements Iterator<E> {
    private int expectedModCount = store.modCount();
    private int next;
    private boolean removable;

    @Override
    public boolean hasNext() {
      return next != size();
    }

    @Override
    public E next() {
      store.checkUnchanged(expectedModCount);
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      removable = true;
      return store.get(position(next++));
    }

    @Override
    public void remove() {
      if (!removable) {
        throw new IllegalStateException("remove() must follow next()");
      }
      store.checkUnchanged(expectedModCount++);
      removable = false;
      store.discard(position(--next));
    }
  }
}
