package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.store.Transfers;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The iterator of a linked list, which is also a place to splice at. */
final class LinkedPosition<E extends @Nullable Object> implements ListIterator<E> {
  final LinkedRange<E> list;
  private final LinkedStore<E> store;
  private long next;
  private int index;
  private int expectedModCount;

  /** The node last visited, or NULL, and what was returned for it. */
  private long visited = NULL;

  private @Nullable Object lent;

  LinkedPosition(LinkedRange<E> list, int index) {
    this.list = list;
    this.store = list.store;
    moveTo(list.nodeAt(index), index);
  }

  private void moveTo(long node, int nodeIndex) {
    next = node;
    index = nodeIndex;
    visited = NULL;
    lent = null;
    expectedModCount = store.modCount();
  }

  @Override
  public boolean hasNext() {
    return index != list.size();
  }

  @Override
  public boolean hasPrevious() {
    return index > 0;
  }

  @Override
  public int nextIndex() {
    return index;
  }

  @Override
  public int previousIndex() {
    return index - 1;
  }

  @Override
  public E next() {
    require(hasNext());
    E element = visit(next);
    next = store.after(next);
    index++;
    return element;
  }

  @Override
  public E previous() {
    require(hasPrevious());
    E element = visit(store.before(next));
    next = visited;
    index--;
    return element;
  }

  private void require(boolean elementExists) {
    store.checkUnchanged(expectedModCount);
    if (!elementExists) {
      throw new NoSuchElementException();
    }
  }

  private E visit(long node) {
    E element = store.get(node);
    store.checkUnchanged(expectedModCount);
    visited = node;
    lent = element;
    return element;
  }

  private long lastVisited() {
    if (visited == NULL) {
      throw new IllegalStateException("This must follow next() or previous()");
    }
    store.checkUnchanged(expectedModCount);
    return visited;
  }

  private int visitedIndex() {
    return visited == next ? index : index - 1;
  }

  @Override
  public void remove() {
    long node = lastVisited();
    store.checkWritable();
    moveTo(store.after(node), visitedIndex());
    expectedModCount++;
    list.discard(node, 1);
  }

  @Override
  public void set(E element) {
    store.setThrough(this, lastVisited(), lent, element);
    lent = null;
  }

  @Override
  public void add(E element) {
    store.checkUnchanged(expectedModCount);
    list.insert(next, element);
    // Not the store's own count, which code run by the insertion may have moved further.
    store.checkUnchanged(expectedModCount + 1);
    moveTo(next, index + 1);
  }

  /** Moves all of a list's elements in before this position. */
  void splice(LinkedStore<E> source) {
    store.checkUnchanged(expectedModCount);
    int count = source.size();
    store.splice(next, source);
    moveTo(next, index + count);
    Transfers.settle(store, source);
  }

  /** Moves the element that an iterator last visited in before this position. */
  void splice(LinkedPosition<E> source) {
    store.checkUnchanged(expectedModCount);
    long node = source.lastVisited();
    long follower = source.store.after(node);
    boolean sameList = Transfers.isSame(store, source.store);
    int from = source.visitedIndex();
    int to = sameList && from < index ? index - 1 : index;
    store.splice(next, source.store, node);
    moveTo(next == node ? follower : next, to + 1);
    source.moveTo(follower, sameList && to <= from ? from + 1 : from);
    Transfers.settle(store, source.store);
  }
}
