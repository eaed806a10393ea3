package dev.pmr4j.container;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.view.Lists;
import dev.pmr4j.internal.view.Slice;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The {@code List} methods that do not depend on how elements are stored. {@code AbstractList}
 * cannot serve: its modCount is blind to changes through another view, and its removals would leak
 * the objects that {@code remove(int)} hands over.
 */
abstract class StoredList<E extends @Nullable Object> extends StoredCollection<E>
    implements List<E> {

  /** Follows one modification through this list, which may have failed or changed the size. */
  void modified(int storeSizeBefore) {}

  /** Runs a modification, and returns whether it changed the size. */
  final boolean modify(Runnable modification) {
    int before = store().size();
    try {
      modification.run();
    } finally {
      modified(before);
    }
    return store().size() != before;
  }

  @Override
  public boolean add(E element) {
    add(size(), element);
    return true;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    Objects.checkIndex(index, size() + 1);
    store().checkWritable();
    int count = elements.size();
    if (count == 0) {
      return false;
    }
    store().checkRoom(((Sequence<?>) store()).element(), count);
    int before = store().size();
    insertAll(index, elements);
    // Not after a failure, when any change was the argument's doing.
    modified(before);
    return store().size() != before;
  }

  abstract void insertAll(int index, Collection<? extends E> elements);

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    Lists.replaceAll(this, operator);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  @Override
  public List<E> reversed() {
    return ReversedList.of(this);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Slice.ofList(store(), this);
  }

  /** Returns whether each element equals that of a list of the same size. */
  abstract boolean matches(List<?> list);

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof List<?> list
        && list.size() == size()
        && (Policies.same(list, this) || matches(list));
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (E element : this) {
      hash = 31 * hash + Objects.hashCode(element);
    }
    return hash;
  }

  /** The size of a sublist, which only modifications through that sublist may change. */
  static final class Extent {
    private final StoredList<?> parent;
    private final Store store;
    private int size;
    private int expectedModCount;

    Extent(StoredList<?> parent, int size) {
      this.parent = parent;
      this.store = parent.store();
      this.size = size;
      this.expectedModCount = store.modCount();
    }

    int size() {
      store.checkUnchanged(expectedModCount);
      return size;
    }

    /** A second change is not this sublist's own, but that of user code which it ran. */
    void modified(int storeSizeBefore) {
      if (store.modCount() - expectedModCount > 1) {
        return;
      }
      size += store.size() - storeSizeBefore;
      expectedModCount = store.modCount();
      parent.modified(storeSizeBefore);
    }
  }
}
