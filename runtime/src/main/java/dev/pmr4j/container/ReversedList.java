package dev.pmr4j.container;

import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.view.Descriptions;
import dev.pmr4j.internal.view.Lists;
import dev.pmr4j.internal.view.Slice;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.SequencedCollection;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list backwards. Unlike the JDK's own, it keeps the rules on who owns a removed element. */
class ReversedList<E extends @Nullable Object> extends AbstractList<E> {
  private final StoredList<E> forward;

  ReversedList(StoredList<E> forward) {
    this.forward = forward;
  }

  static <E extends @Nullable Object> List<E> of(StoredList<E> forward) {
    return forward instanceof RandomAccess ? new Indexed<>(forward) : new ReversedList<>(forward);
  }

  private int mirror(int index) {
    return size() - 1 - Objects.checkIndex(index, size());
  }

  private int mirrorGap(int index) {
    return size() - Objects.checkIndex(index, size() + 1);
  }

  @Override
  public int size() {
    return forward.size();
  }

  @Override
  public E get(int index) {
    return forward.get(mirror(index));
  }

  // The forward list compares elements by their contents, which equals() cannot always do.

  @Override
  public boolean contains(@Nullable Object element) {
    return forward.contains(element);
  }

  @Override
  public int indexOf(@Nullable Object element) {
    int index = forward.lastIndexOf(element);
    return index < 0 ? index : mirror(index);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    int index = forward.indexOf(element);
    return index < 0 ? index : mirror(index);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int index = forward.lastIndexOf(element);
    if (index >= 0) {
      forward.subList(index, index + 1).clear();
    }
    return index >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof List<?> list && forward.equals(list.reversed());
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  @Override
  public E set(int index, E element) {
    return forward.set(mirror(index), element);
  }

  @Override
  public void add(int index, E element) {
    forward.add(mirrorGap(index), element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  @SuppressWarnings("unchecked") // A list's store holds its elements.
  public boolean addAll(int index, Collection<? extends E> elements) {
    int gap = mirrorGap(index);
    if (elements instanceof SequencedCollection<? extends E> sequence) {
      return forward.addAll(gap, sequence.reversed());
    }
    try (var inOrder =
        new PmrArrayList<>(((Sequence<E>) forward.store()).element(), Containers.scratch())) {
      inOrder.addAll(elements);
      return forward.addAll(mirrorGap(index), inOrder.reversed());
    }
  }

  @Override
  public E remove(int index) {
    return forward.remove(mirror(index));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return forward.removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return forward.removeAll(unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return forward.retainAll(wanted);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Slice.ofList(forward.store(), this);
  }

  @Override
  public String toString() {
    return Descriptions.of(forward.store(), this);
  }

  @Override
  public void clear() {
    forward.clear();
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    Lists.replaceAll(this, operator);
  }

  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    forward.sort(Collections.reverseOrder(comparator));
  }

  @Override
  public @Nullable Object[] toArray() {
    return Arrays.asList(forward.toArray()).reversed().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public List<E> subList(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return forward.subList(mirrorGap(to), mirrorGap(from)).reversed();
  }

  @Override
  public List<E> reversed() {
    return forward;
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new Backwards(forward.listIterator(mirrorGap(index)));
  }

  private final class Backwards implements ListIterator<E> {
    private final ListIterator<E> position;
    private boolean added;

    Backwards(ListIterator<E> position) {
      this.position = position;
    }

    @Override
    public boolean hasNext() {
      return position.hasPrevious();
    }

    @Override
    public boolean hasPrevious() {
      return position.hasNext();
    }

    @Override
    public E next() {
      E element = position.previous();
      added = false;
      return element;
    }

    @Override
    public E previous() {
      E element = position.next();
      added = false;
      return element;
    }

    @Override
    public int nextIndex() {
      return size() - position.nextIndex();
    }

    @Override
    public int previousIndex() {
      return nextIndex() - 1;
    }

    @Override
    public void remove() {
      checkNotAdded();
      position.remove();
    }

    @Override
    public void set(E element) {
      checkNotAdded();
      position.set(element);
    }

    @Override
    public void add(E element) {
      position.add(element);
      position.previous();
      added = true;
    }

    private void checkNotAdded() {
      if (added) {
        throw new IllegalStateException("This must follow next() or previous()");
      }
    }
  }

  private static final class Indexed<E extends @Nullable Object> extends ReversedList<E>
      implements RandomAccess {
    Indexed(StoredList<E> forward) {
      super(forward);
    }
  }
}
