package dev.pmr4j.container;

import dev.pmr4j.internal.store.LinkedStore;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@code List} methods of a linked list and of its sublists: the nodes between two others. */
abstract class LinkedRange<E extends @Nullable Object> extends StoredList<E> {
  final LinkedStore<E> store;
  private final long predecessor;
  private final long successor;

  LinkedRange(LinkedStore<E> store, long predecessor, long successor) {
    this.store = store;
    this.predecessor = predecessor;
    this.successor = successor;
  }

  @Override
  final LinkedStore<E> store() {
    return store;
  }

  @Override
  public int size() {
    return store.size();
  }

  /** Walks from the nearer end to the node at an index, or for the size to the one after all. */
  final long nodeAt(int index) {
    int size = size();
    return store.nodeAt(Objects.checkIndex(index, size + 1), predecessor, successor, size);
  }

  private long existing(int index) {
    return nodeAt(Objects.checkIndex(index, size()));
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
    insert(nodeAt(index), element);
  }

  final void insert(long node, E element) {
    int before = store.size();
    try {
      store.insert(node, element);
    } finally {
      modified(before);
    }
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    long node = nodeAt(index);
    return modify(() -> store.insertAll(node, elements));
  }

  @Override
  public E remove(int index) {
    long node = existing(index);
    int before = store.size();
    try {
      return store.take(node);
    } finally {
      modified(before);
    }
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int index = indexOf(element);
    return index >= 0 && discard(nodeAt(index), 1);
  }

  @Override
  public void clear() {
    discard(nodeAt(0), size());
  }

  final boolean discard(long first, int count) {
    return modify(() -> store.discard(first, count, _ -> true));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    BitSet doomed = Lists.indexesOf(this, store, filter);
    return !doomed.isEmpty() && modify(() -> store.discard(nodeAt(0), size(), doomed::get));
  }

  /** Sorts stably by relinking nodes, so nothing is copied or allocated from the resource. */
  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    Sorting.sort(this, comparator);
  }

  /** Returns heap copies even of nested containers, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    @Nullable Object[] copies = new Object[size()];
    long node = predecessor;
    for (int i = 0; i < copies.length; i++) {
      node = store.after(node);
      copies[i] = store.copyOf(node);
    }
    return copies;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    long node = predecessor;
    for (int i = 0; i < size(); i++) {
      node = store.after(node);
      if (store.matches(node, element)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    int i = size() - 1;
    for (long node = store.before(successor); i >= 0 && !store.matches(node, element); i--) {
      node = store.before(node);
    }
    return i;
  }

  @Override
  final boolean matches(List<?> list) {
    int expectedModCount = store.modCount();
    long node = predecessor;
    for (Object element : list) {
      store.checkUnchanged(expectedModCount);
      node = store.after(node);
      if (node == successor || !store.matches(node, element)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new LinkedPosition<>(this, index);
  }

  @Override
  public List<E> subList(int from, int to) {
    Lists.checkSubList(from, to, size());
    return new SubList<>(this, store.before(nodeAt(from)), nodeAt(to), to - from);
  }

  private static final class SubList<E extends @Nullable Object> extends LinkedRange<E> {
    private final Extent extent;

    SubList(LinkedRange<E> parent, long predecessor, long successor, int size) {
      super(parent.store, predecessor, successor);
      extent = new Extent(parent, size);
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
