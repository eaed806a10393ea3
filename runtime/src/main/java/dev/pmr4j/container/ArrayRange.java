package dev.pmr4j.container;

import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.list.Permutation;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.view.Lists;
import dev.pmr4j.internal.view.Marks;
import dev.pmr4j.internal.view.Runs;
import dev.pmr4j.internal.view.Slice;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code List} methods of an array list and of its sublists. */
abstract class ArrayRange<E extends @Nullable Object> extends StoredList<E> {
  final ListStore<E> store;

  ArrayRange(ListStore<E> store) {
    this.store = store;
  }

  /** Returns the index in the store of the first element. */
  int start() {
    return 0;
  }

  @Override
  final ListStore<E> store() {
    return store;
  }

  @Override
  public int size() {
    return store.size();
  }

  private int existing(int index) {
    return start() + Objects.checkIndex(index, size());
  }

  private int insertionPoint(int index) {
    return start() + Objects.checkIndex(index, size() + 1);
  }

  @Override
  public E get(int index) {
    return store.get(existing(index));
  }

  @Override
  public E set(int index, E element) {
    return store.set(existing(index), element);
  }

  @Override
  public void add(int index, E element) {
    int position = insertionPoint(index);
    int before = store.size();
    try {
      if (position == before) {
        store.add(element);
      } else {
        try (Staged<E> staged = Staged.copy(store, store.element(), element)) {
          store.insert(position, staged);
        }
      }
    } finally {
      modified(before);
    }
  }

  @Override
  final void insertAll(int index, Collection<? extends E> elements) {
    store.insertAll(insertionPoint(index), elements);
  }

  @Override
  public E remove(int index) {
    int position = existing(index);
    int before = store.size();
    E element = store.take(position);
    modified(before);
    return element;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int index = indexOf(element);
    return index >= 0 && discard(index, index + 1);
  }

  @Override
  public void clear() {
    discard(0, size());
  }

  private boolean discard(int from, int to) {
    return modify(() -> store.discard(start() + from, start() + to));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    try (Marks doomed = Marks.of(iterator(), size(), store, filter)) {
      return !doomed.isEmpty()
          && modify(() -> store.discard(start(), start() + size(), doomed::get));
    }
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    Lists.forEach(store, this, action);
  }

  /** Sorts stably by moving slots, so nothing is copied or allocated from the resource. */
  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    int count = size();
    int before = store.size();
    if (store.sortPrimitives(start(), count, comparator)) {
      modified(before);
      return;
    }
    // Outside the modification, so that a sublist does not take the comparator's change for its
    // own.
    try (Permutation order = store.sortedOrder(start(), count, comparator)) {
      modify(() -> store.permute(start(), order));
    }
  }

  /** Returns heap copies even of nested containers, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    @Nullable Object[] copies = new Object[size()];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = store.copyOf(start() + i);
    }
    return copies;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    for (int i = 0; i < size(); i++) {
      if (store.matches(start() + i, element)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    int i = size() - 1;
    while (i >= 0 && !store.matches(start() + i, element)) {
      i--;
    }
    return i;
  }

  @Override
  public Iterator<E> iterator() {
    Iterator<E> own = ownIterator(0, size());
    return own != null ? own : new Position(0);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Slice.ofList(store, this, this::ownIterator);
  }

  private @Nullable Iterator<E> ownIterator(int from, int to) {
    return Runs.iterator(store.element(), new Block(), from, to);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new Position(Objects.checkIndex(index, size() + 1));
  }

  @Override
  public List<E> subList(int from, int to) {
    Lists.checkSubList(from, to, size());
    return new SubList<>(this, start() + from, to - from);
  }

  @Override
  final boolean matches(List<?> list) {
    return store.matches(start(), size(), list);
  }

  /** The elements, as one run. */
  private final class Block implements Runs {
    @Override
    public Store store() {
      return store;
    }

    @Override
    public boolean isContiguous() {
      return true;
    }

    @Override
    public long pointer(int number) {
      return store.pointerTo(start() + number);
    }

    @Override
    public int length(int number) {
      return size() - number;
    }

    @Override
    public long stride() {
      return store.element().byteSize();
    }

    @Override
    public int endAfterChange(int end, int expectedModCount) {
      return store.modCount() == expectedModCount ? end : size();
    }

    @Override
    public void remove(int number) {
      discard(number, number + 1);
    }
  }

  private final class Position implements ListIterator<E> {
    private int next;
    private int last = -1;
    private int expectedModCount = store.modCount();

    Position(int next) {
      this.next = next;
    }

    @Override
    public boolean hasNext() {
      return next != size();
    }

    @Override
    public boolean hasPrevious() {
      return next > 0;
    }

    @Override
    public int nextIndex() {
      return next;
    }

    @Override
    public int previousIndex() {
      return next - 1;
    }

    @Override
    public E next() {
      E element = visit(next);
      next++;
      return element;
    }

    @Override
    public E previous() {
      E element = visit(next - 1);
      next--;
      return element;
    }

    private E visit(int index) {
      store.checkUnchanged(expectedModCount);
      if (index < 0 || index >= size()) {
        throw new NoSuchElementException();
      }
      last = index;
      return store.get(start() + index);
    }

    @Override
    public void remove() {
      int index = lastVisited();
      store.checkWritable();
      next = index;
      last = -1;
      expectedModCount++;
      discard(index, index + 1);
    }

    @Override
    public void set(E element) {
      store.put(existing(lastVisited()), element);
    }

    @Override
    public void add(E element) {
      store.checkUnchanged(expectedModCount);
      ArrayRange.this.add(next, element);
      next++;
      last = -1;
      expectedModCount = store.modCount();
    }

    private int lastVisited() {
      if (last < 0) {
        throw new IllegalStateException("This must follow next() or previous()");
      }
      store.checkUnchanged(expectedModCount);
      return last;
    }
  }

  private static final class SubList<E extends @Nullable Object> extends ArrayRange<E>
      implements RandomAccess {
    private final int start;
    private final Extent extent;

    SubList(ArrayRange<E> parent, int start, int size) {
      super(parent.store);
      this.start = start;
      this.extent = new Extent(parent, size);
    }

    @Override
    int start() {
      return start;
    }

    @Override
    public int size() {
      return extent.size();
    }

    @Override
    void modified(int storeSizeBefore) {
      extent.modified(storeSizeBefore);
    }
  }
}
