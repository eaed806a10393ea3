package dev.pmr4j.internal.list;

import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Stores;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap, least first, in a ring that never turns. Each operation finds where an element
 * belongs before it moves any, so a comparison that throws changes nothing. Elements are only ever
 * read as copies, so that nothing can change one in place.
 */
public final class HeapStore<E extends @Nullable Object> extends RingStore<E> {
  private final Ordering<E> ordering;

  public HeapStore(ContainerCodec<?, ?> codec, Ordering<E> ordering, Site site) {
    super(codec, ordering.codec(), site);
    this.ordering = ordering;
  }

  public Ordering<E> ordering() {
    return ordering;
  }

  @Override
  long offset(int index) {
    return base + index * stride;
  }

  @Override
  public E get(int index) {
    return copyOf(index);
  }

  public void offer(E value) {
    try (Staged<E> staged = Staged.copy(this, element, value)) {
      insert(staged);
    }
  }

  public void insert(Staged<E> staged) {
    E value = staged.stored();
    if (size == 0) {
      ordering.checkComparable(value, this);
    }
    int place = placeAbove(value, size);
    makeRoom(1);
    moveHole(size, place, null);
    staged.moveTo(memory, offset(place));
    size++;
    changed();
  }

  @Override
  public void fill(Collection<? extends E> values) {
    reserve(values.size());
    if (Stores.find(values) instanceof HeapStore<?> source
        && source.ordering.equals(ordering)
        && duplicate(source)) {
      return;
    }
    values.forEach(this::offer);
  }

  @Override
  public E take(int index) {
    checkWritable();
    long at = locate(index);
    int place = placeOfLast(index);
    E value = take(element, memory, at);
    fillHole(index, place, null);
    settle();
    return value;
  }

  @Override
  public void discard(int index) {
    checkWritable();
    remove(index, null);
    settle();
  }

  /** Goes from the highest index down, so the element that fills a hole is one that stays. */
  public void discard(BitSet indexes) {
    checkWritable();
    try {
      for (int i = indexes.length() - 1; i >= 0; i = indexes.previousSetBit(i)) {
        remove(i, indexes);
      }
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, this::settle);
      throw failure;
    }
    settle();
  }

  /** Destroys an element, moves any marks with the others, and returns where the last one went. */
  private int remove(int index, @Nullable BitSet marks) {
    int place = placeOfLast(index);
    destroy(element, memory, offset(index));
    fillHole(index, place, marks);
    return place;
  }

  private int compare(E value, int index) {
    return ordering.compare(value, this, memory, offset(index));
  }

  /** Returns where a value belongs on the path from a hole to the top. */
  private int placeAbove(E value, int hole) {
    int place = hole;
    while (place > 0 && compare(value, parentOf(place)) < 0) {
      place = parentOf(place);
    }
    return place;
  }

  /**
   * Returns where the last element belongs once another has left a hole. If it sinks at all, it
   * mostly sinks far. So this follows the lesser children to the bottom and comes back up, which
   * halves the comparisons and ends in the same place.
   */
  private int placeOfLast(int hole) {
    int last = size - 1;
    if (hole == last) {
      return last;
    }
    E value = copyOf(last);
    int first = hole < last / 2 ? lesserChild(hole, last) : hole;
    if (first == hole || compare(value, first) <= 0) {
      return placeAbove(value, hole);
    }
    int place = first;
    while (place < last / 2) {
      place = lesserChild(place, last);
    }
    while (place != first && compare(value, place) <= 0) {
      place = parentOf(place);
    }
    return place;
  }

  private int lesserChild(int parent, int count) {
    int left = 2 * parent + 1;
    if (left + 1 == count) {
      return left;
    }
    // No branch, since it could not be predicted.
    return left + (ordering.compare(this, memory, offset(left + 1), offset(left)) >>> 31);
  }

  private void fillHole(int hole, int place, @Nullable BitSet marks) {
    moveHole(hole, place, marks);
    size--;
    move(size, place, marks);
    if (marks != null) {
      marks.clear(size);
    }
    publish();
  }

  /** Moves a hole to an ancestor or a descendant, by shifting the elements on the path. */
  private void moveHole(int from, int to, @Nullable BitSet marks) {
    for (int hole = from; hole != to; ) {
      int next = to < hole ? parentOf(hole) : childTowards(hole, to);
      move(next, hole, marks);
      hole = next;
    }
  }

  private void move(int from, int to, @Nullable BitSet marks) {
    move(from, to);
    if (marks != null) {
      marks.set(to, marks.get(from));
    }
  }

  private static int parentOf(int index) {
    return (index - 1) >>> 1;
  }

  /** Counted from one, an index's binary digits spell the path to it from the top. */
  private static int childTowards(int index, int descendant) {
    int levels =
        Integer.numberOfLeadingZeros(index + 1) - Integer.numberOfLeadingZeros(descendant + 1);
    return ((descendant + 1) >>> (levels - 1)) - 1;
  }

  /** Iterates in no particular order. Its remove destroys. */
  public Iterator<E> iterator() {
    return new Unvisited();
  }

  /** A removal can lift an element past the cursor, so from the first one on it marks visits. */
  private final class Unvisited implements Iterator<E> {
    private int expectedModCount = modCount();
    private int remaining = size;
    private int cursor;
    private int current = -1;
    private @Nullable BitSet visited;

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public E next() {
      checkUnchanged(expectedModCount);
      if (remaining == 0) {
        throw new NoSuchElementException();
      }
      current = cursor;
      if (visited != null) {
        current = visited.nextClearBit(cursor);
        visited.set(current);
      }
      cursor = current + 1;
      remaining--;
      return copyOf(current);
    }

    @Override
    public void remove() {
      if (current < 0) {
        throw new IllegalStateException("remove() must follow next()");
      }
      checkUnchanged(expectedModCount);
      checkWritable();
      if (visited == null) {
        visited = new BitSet();
        visited.set(0, cursor);
      }
      cursor = Math.min(current, HeapStore.this.remove(current, visited));
      current = -1;
      expectedModCount++;
      settle();
    }
  }
}
