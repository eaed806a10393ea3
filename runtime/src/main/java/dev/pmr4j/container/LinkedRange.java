package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.list.Permutation;
import dev.pmr4j.internal.view.Lists;
import dev.pmr4j.internal.view.Marks;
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

  /** The nodes on either side of a range. */
  record Ends(long predecessor, long successor) {
    static final Ends OF_WHOLE_LIST = new Ends(NULL, NULL);
  }

  LinkedRange(LinkedStore<E> store) {
    this.store = store;
  }

  Ends ends() {
    return Ends.OF_WHOLE_LIST;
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
    Objects.checkIndex(index, size + 1);
    return store.nodeAt(index, ends().predecessor, ends().successor, size);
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
  final void insertAll(int index, Collection<? extends E> elements) {
    store.insertAll(nodeAt(index), elements);
  }

  @Override
  public E remove(int index) {
    long node = existing(index);
    int before = store.size();
    E element = store.take(node);
    modified(before);
    return element;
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
    try (Marks doomed = Marks.of(iterator(), size(), store, filter)) {
      return !doomed.isEmpty() && modify(() -> store.discard(nodeAt(0), size(), doomed::get));
    }
  }

  /** Sorts stably by relinking nodes, so nothing is copied or allocated from the resource. */
  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    long successor = nodeAt(size());
    try (Permutation order = store.sortedOrder(nodeAt(0), size(), comparator)) {
      modify(() -> store.permute(successor, order));
    }
  }

  /** Returns heap copies even of nested containers, since an array must outlive later changes. */
  @Override
  public @Nullable Object[] toArray() {
    @Nullable Object[] copies = new Object[size()];
    long node = ends().predecessor;
    for (int i = 0; i < copies.length; i++) {
      node = store.after(node);
      copies[i] = store.copyOf(node);
    }
    return copies;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    long node = ends().predecessor;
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
    for (long node = store.before(ends().successor); i >= 0 && !store.matches(node, element); i--) {
      node = store.before(node);
    }
    return i;
  }

  @Override
  final boolean matches(List<?> list) {
    int expectedModCount = store.modCount();
    long node = ends().predecessor;
    for (Object element : list) {
      store.checkUnchanged(expectedModCount);
      node = store.after(node);
      if (node == ends().successor || !store.matches(node, element)) {
        return false;
      }
    }
    store.checkUnchanged(expectedModCount);
    return store.after(node) == ends().successor;
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new LinkedPosition<>(this, index);
  }

  @Override
  public List<E> subList(int from, int to) {
    Lists.checkSubList(from, to, size());
    return new SubList<>(this, from, to);
  }

  private static final class SubList<E extends @Nullable Object> extends LinkedRange<E> {
    private final LinkedRange<E> parent;
    private final int from;
    private final Extent extent;

    /** Found at the first use, so that making a sublist takes constant time. Readers may race. */
    private @Nullable Ends ends;

    SubList(LinkedRange<E> parent, int from, int to) {
      super(parent.store);
      this.parent = parent;
      this.from = from;
      extent = new Extent(parent, to - from);
    }

    @Override
    Ends ends() {
      Ends found = ends;
      if (found == null) {
        int size = size();
        found = new Ends(store.before(parent.nodeAt(from)), parent.nodeAt(from + size));
        ends = found;
      }
      return found;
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
