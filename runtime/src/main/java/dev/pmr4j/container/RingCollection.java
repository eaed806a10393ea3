package dev.pmr4j.container;

import dev.pmr4j.internal.store.RingStore;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code Collection} methods that the array deque and the priority queue share. */
abstract class RingCollection<E extends @Nullable Object> extends AbstractCollection<E> {
  abstract RingStore<E> store();

  /** Returns where in the store the element is that comes at an index here. */
  int position(int index) {
    return index;
  }

  /** Returns the position of an end of the collection, or throws if it is empty. */
  final int end(boolean last) {
    if (isEmpty()) {
      throw new NoSuchElementException();
    }
    return position(last ? size() - 1 : 0);
  }

  @Override
  public int size() {
    return store().size();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return find(element) >= 0;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int position = find(element);
    if (position >= 0) {
      store().discard(position);
    }
    return position >= 0;
  }

  private int find(@Nullable Object element) {
    for (int i = 0; i < size(); i++) {
      if (store().matches(position(i), element)) {
        return position(i);
      }
    }
    return -1;
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    BitSet doomed = new BitSet();
    Lists.indexesOf(this, store(), filter).stream().forEach(index -> doomed.set(position(index)));
    if (doomed.isEmpty()) {
      return false;
    }
    store().discard(doomed);
    return true;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    Objects.requireNonNull(wanted);
    return removeIf(Predicate.not(wanted::contains));
  }

  @Override
  public void clear() {
    store().clear();
  }

  final List<E> copies() {
    List<E> copies = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      copies.add(store().copyOf(position(i)));
    }
    return copies;
  }

  /** Returns heap copies even of nested containers, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    return copies().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return copies().toArray(array);
  }

  /**
   * Makes room, so that the storage need not grow until it holds this many.
   *
   * @param capacity a number of elements
   */
  public void ensureCapacity(int capacity) {
    store().reserve(capacity);
  }

  /** Frees the storage that no element uses. */
  public void trimToSize() {
    store().trim();
  }
}
