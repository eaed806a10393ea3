package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Stores;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Elements in one block, starting at slot {@code aux} and wrapping round at its end.
 *
 * <pre>
 * | 3 | 4 |   |   | 0 | 1 | 2 |
 *                   ^ aux
 * </pre>
 */
public sealed class RingStore<E extends @Nullable Object> extends BlockStore<E> permits HeapStore {

  public RingStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, element, site);
  }

  /** Returns the slot at an index from -1, which is before the first, to the capacity. */
  private int slot(int index) {
    long slot = (long) aux + index;
    return (int) (slot < 0 ? slot + capacity : slot >= capacity ? slot - capacity : slot);
  }

  @Override
  long offset(int index) {
    return base + slot(index) * stride;
  }

  /** Returns how many slots there are from an element's to one end of the block, inclusive. */
  public final int slotsFrom(int index, boolean down) {
    return down ? slot(index) + 1 : capacity - slot(index);
  }

  /** Adds a copy of a value at one end. */
  public final void add(E value, boolean first) {
    checkWritable();
    if (size < capacity) {
      construct(element, value, memory, offset(first ? -1 : size));
      takeIn(1, first);
      settle();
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
    settle();
  }

  private void takeIn(int count, boolean first) {
    if (first) {
      aux = slot(-count);
    }
    size += count;
    publish();
  }

  /** Adds copies of all the values in turn at one end, or none. They may be this store's own. */
  public final void addAll(Collection<? extends E> values, boolean first) {
    RingStore<E> copies = new RingStore<>(codec, element, Site.aside(scope()));
    insertCopies(copies, () -> copies.fill(values), () -> takeAll(copies, first));
  }

  private void takeAll(RingStore<E> copies, boolean first) {
    makeRoom(copies.size);
    for (int i = 0; i < copies.size; i++) {
      MemorySegment.copy(
          copies.memory, copies.offset(i), memory, offset(first ? -1 - i : size + i), stride);
    }
    takeIn(copies.size, first);
    copies.size = 0;
  }

  /** Copies values into this store, which is new and empty. */
  public void fill(Collection<? extends E> values) {
    reserve(values.size());
    if (Stores.find(values) instanceof BlockStore<?> source && duplicate(source)) {
      return;
    }
    for (E value : values) {
      add(value, false);
    }
  }

  /** Destroys an element. */
  public void discard(int index) {
    discard(index, index + 1);
  }

  /** Moves whichever side of the gap is shorter. */
  @Override
  final void closeGap(int from, int to) {
    int gap = to - from;
    if (from < size - to) {
      for (int i = from - 1; i >= 0; i--) {
        move(i, i + gap);
      }
      aux = slot(gap);
    } else {
      for (int i = to; i < size; i++) {
        move(i, i - gap);
      }
    }
    size -= gap;
    changed();
  }
}
