package dev.pmr4j.container;

import dev.pmr4j.internal.list.RingStore;
import dev.pmr4j.internal.view.Lists;
import dev.pmr4j.internal.view.Marks;
import dev.pmr4j.internal.view.Runs;
import dev.pmr4j.internal.view.Slice;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code Collection} methods that the array deque and the priority queue share. */
abstract class RingCollection<E extends @Nullable Object> extends StoredCollection<E> {

  @Override
  abstract RingStore<E> store();

  /** Returns whether this shows the store from its last element. */
  boolean isBackwards() {
    return false;
  }

  /** Returns where in the store the element is that comes at an index here. */
  final int position(int index) {
    return isBackwards() ? size() - 1 - index : index;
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

  /** Destroys the elements that are marked, in the order of iteration. */
  abstract void discard(Marks doomed);

  final Spliterator<E> spliterator(int characteristics) {
    int nonNull = store().element().acceptsNull() ? 0 : Spliterator.NONNULL;
    int all = characteristics | nonNull | Slice.COUNTED;
    return new Slice<>(
        new Slice.Source<>(store(), this, this::iterator, true, all, null, this::ownIterator));
  }

  final Iterator<E> iterator(int index) {
    return new Elements(index);
  }

  final @Nullable Iterator<E> ownIterator(int from, int to) {
    return Runs.iterator(store().element(), new Ring(), from, to);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    Lists.forEach(store(), this, action);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    try (Marks doomed = Marks.of(iterator(), size(), store(), filter)) {
      if (!doomed.isEmpty()) {
        discard(doomed);
      }
      return !doomed.isEmpty();
    }
  }

  @Override
  public void clear() {
    store().discard(0, size());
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

  /**
   * Makes room, so that the storage need not grow until it holds this many.
   *
   * @param capacity a number of elements
   */
  public void ensureCapacity(int capacity) {
    store().ensureCapacity(capacity);
  }

  /** Frees the storage that no element uses. */
  public void trimToSize() {
    store().trim();
  }

  /** The elements, as a run on each side of where the ring wraps round. */
  private final class Ring implements Runs {
    @Override
    public RingStore<E> store() {
      return RingCollection.this.store();
    }

    @Override
    public boolean isContiguous() {
      return false;
    }

    @Override
    public long pointer(int number) {
      return store().pointerTo(position(number));
    }

    @Override
    public int length(int number) {
      return store().slotsFrom(position(number), isBackwards());
    }

    @Override
    public long stride() {
      long stride = store().element().byteSize();
      return isBackwards() ? -stride : stride;
    }

    @Override
    public int endAfterChange(int end, int expectedModCount) {
      return store().modCount() == expectedModCount ? end : size();
    }

    @Override
    public void remove(int number) {
      store().discard(position(number));
    }
  }

  /** Iterates by index. Its remove suits only a store that keeps the order of the rest. */
  private final class Elements implements Iterator<E> {
    private final RingStore<E> store = store();
    private int expectedModCount = store.modCount();
    private int next;
    private boolean removable;

    Elements(int next) {
      this.next = next;
    }

    @Override
    public boolean hasNext() {
      return next != store.size();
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
      store.checkUnchanged(expectedModCount);
      store.checkWritable();
      expectedModCount++;
      removable = false;
      store.discard(position(--next));
    }
  }
}
