package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Elements in one block, starting at slot {@code aux} and wrapping round at its end.
 *
 * <pre>
 * | 3 | 4 |   |   | 0 | 1 | 2 |
 *                   ^ aux
 * </pre>
 */
public sealed class RingStore<E extends @Nullable Object> extends Store implements Sequence<E>
    permits HeapStore {
  final Codec<E> element;
  private final long stride;

  public RingStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, site);
    this.element = element;
    this.stride = element.byteSize();
  }

  @Override
  public final Codec<E> element() {
    return element;
  }

  /** Returns the slot at an index from -1, which is before the first, to the capacity. */
  private int slot(int index) {
    long slot = (long) aux + index;
    return (int) (slot < 0 ? slot + capacity : slot >= capacity ? slot - capacity : slot);
  }

  final long offset(int index) {
    return base + slot(index) * stride;
  }

  final long locate(int index) {
    check();
    return offset(Objects.checkIndex(index, size));
  }

  @Override
  public final long pointerTo(int index) {
    long at = locate(index);
    return pointer + (at - base);
  }

  public E get(int index) {
    long at = locate(index);
    return lend(element, memory, at);
  }

  public final E copyOf(int index) {
    long at = locate(index);
    return read(element, memory, at);
  }

  public final boolean matches(int index, @Nullable Object value) {
    long at = locate(index);
    return element.matches(value, memory, at, scope().inner());
  }

  public final E set(int index, E value) {
    checkWritable();
    long at = locate(index);
    return replace(element, value, memory, at);
  }

  /** Adds a copy of a value at one end. */
  public final void add(E value, boolean first) {
    checkWritable();
    if (size < capacity) {
      construct(element, value, memory, offset(first ? -1 : size));
      takeIn(1, first);
      return;
    }
    try (Staged<E> staged = Staged.copy(this, element, value)) {
      place(staged, first);
    }
  }

  /** Adds a staged element at one end. */
  public final void place(Staged<E> staged, boolean first) {
    makeRoom(1);
    staged.moveTo(memory, offset(first ? -1 : size));
    takeIn(1, first);
  }

  private void takeIn(int count, boolean first) {
    if (first) {
      aux = slot(-count);
    }
    size += count;
    changed();
  }

  /** Adds copies of all the values in turn at one end, or none. They may be this store's own. */
  public final void addAll(Collection<? extends E> values, boolean first) {
    checkWritable();
    int expectedModCount = modCount();
    RingStore<E> copies = new RingStore<>(codec, element, Site.aside(scope()));
    try {
      copies.fill(values);
      checkUnchanged(expectedModCount);
      makeRoom(copies.size);
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, copies::close);
      throw failure;
    }
    int count = copies.size;
    for (int i = 0; i < count; i++) {
      long to = offset(first ? -1 - i : size + i);
      MemorySegment.copy(copies.memory, copies.offset(i), memory, to, stride);
    }
    copies.size = 0;
    copies.close();
    if (count > 0) {
      takeIn(count, first);
    }
  }

  /** Copies values into this store, which is new and empty. */
  public void fill(Collection<? extends E> values) {
    reserve(values.size());
    for (E value : values) {
      add(value, false);
    }
  }

  /** Removes an element and hands it over. */
  public E take(int index) {
    checkWritable();
    long at = locate(index);
    E value = take(element, memory, at);
    closeGap(index);
    return value;
  }

  /** Destroys an element. */
  public void discard(int index) {
    checkWritable();
    long at = locate(index);
    destroy(element, memory, at);
    closeGap(index);
  }

  /** Moves whichever side of the gap is shorter. */
  private void closeGap(int gap) {
    if (gap < size / 2) {
      for (int i = gap; i > 0; i--) {
        move(i - 1, i);
      }
      aux = slot(1);
    } else {
      for (int i = gap + 1; i < size; i++) {
        move(i, i - 1);
      }
    }
    size--;
    changed();
  }

  /** Destroys every element, and keeps the block. */
  public final void clear() {
    checkWritable();
    destroyAll(remains());
    size = 0;
    changed();
  }

  final void move(int from, int to) {
    MemorySegment.copy(memory, offset(from), memory, offset(to), stride);
  }

  /** Makes room for exactly so many elements, unless there is room already. */
  public final void reserve(int count) {
    checkWritable();
    if (count > capacity) {
      checkCount(element, count);
      resize(count);
      changed();
    }
  }

  public final void trim() {
    checkWritable();
    if (size == 0) {
      release();
    } else if (size < capacity) {
      resize(size);
      changed();
    }
  }

  /** Like {@link #reserve}, but grows as an append does, so that calls in a loop are amortised. */
  public final void ensureCapacity(int count) {
    checkWritable();
    boolean grows = capacity > 0 && count > capacity;
    reserve(grows ? Growth.next(capacity, count, element, stride, scope()) : count);
  }

  /**
   * Destroys the elements whose index is doomed, and keeps the order of the rest. Not for heaps.
   */
  public final void discardInOrder(IntPredicate doomed) {
    checkWritable();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (doomed.test(i)) {
        destroy(element, memory, offset(i));
      } else if (kept++ != i) {
        move(i, kept - 1);
      }
    }
    size = kept;
    changed();
  }

  final void makeRoom(int more) {
    if (more > capacity - size) {
      checkCount(element, (long) size + more);
      resize(Growth.next(capacity, size + more, element, stride, scope()));
    }
  }

  private void resize(int slots) {
    Space space = scope().space();
    long block = scope().allocate(slots * stride, element.byteAlignment());
    MemorySegment target = space.segment(block);
    if (size > 0) {
      long unwrapped = Math.min(size, capacity - aux) * stride;
      long start = Space.offset(block);
      MemorySegment.copy(memory, offset(0), target, start, unwrapped);
      MemorySegment.copy(memory, base, target, start + unwrapped, size * stride - unwrapped);
    }
    freeBlock();
    setBlock(block, slots);
    aux = 0;
  }

  private void freeBlock() {
    if (capacity > 0) {
      scope().free(pointer, capacity * stride, element.byteAlignment());
    }
  }

  private void destroyAll(Remains remains) {
    if (Elements.needDestroying(element, scope())) {
      for (int i = 0; i < size; i++) {
        Elements.destroy(element, memory, offset(i), scope(), remains);
      }
    }
  }

  @Override
  protected final void dispose(Remains remains) {
    destroyAll(remains);
    freeBlock();
  }

  @Override
  public final void forEachPart(Parts visitor) {
    for (int i = 0; i < size; i++) {
      visitor.slot(element, memory, offset(i), scope().inner());
    }
  }
}
