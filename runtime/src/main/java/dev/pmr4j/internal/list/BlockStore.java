package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.OwnedBlocks;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.SlotBytes;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Elements by index in one block. A subclass says where each index is, and how gaps close. */
public abstract sealed class BlockStore<E extends @Nullable Object> extends Store
    implements Sequence<E> permits ListStore, RingStore {
  final Codec<E> element;
  final long stride;
  final long alignment;

  BlockStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, site);
    this.element = element;
    this.stride = element.byteSize();
    this.alignment = element.byteAlignment();
  }

  abstract long offset(int index);

  /** Ends a removal of the elements from one index to another, which are destroyed. */
  abstract void closeGap(int from, int to);

  @Override
  public final Codec<E> element() {
    return element;
  }

  /** Checks this store and an index, and returns where that element is in its segment. */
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

  /** Returns whether a range holds the same as a collection, in the same order. */
  public final boolean matches(int from, int count, Collection<?> values) {
    int expectedModCount = modCount();
    if (values.size() != count) {
      return false;
    }
    int index = 0;
    for (Object value : values) {
      checkUnchanged(expectedModCount);
      if (index == count || !matches(from + index++, value)) {
        return false;
      }
    }
    return index == count;
  }

  public final E set(int index, E value) {
    checkWritable();
    long at = locate(index);
    return replace(element, value, memory, at);
  }

  /** Like {@link #set}, without the heap copy of the old element. */
  public final void put(int index, E value) {
    checkWritable();
    long at = locate(index);
    overwrite(element, value, memory, at, Fate.RETIRE);
  }

  /** Removes an element and hands it over. */
  public E take(int index) {
    checkWritable();
    long at = locate(index);
    E value = take(element, memory, at);
    closeGap(index, index + 1);
    return value;
  }

  /** Destroys a range of elements. */
  public final void discard(int from, int to) {
    checkWritable();
    Objects.checkFromToIndex(from, to, size);
    destroyRange(from, to, remains());
    closeGap(from, to);
  }

  /** Destroys those of a range whose index in the range is doomed, and keeps the others' order. */
  public final void discard(int from, int to, IntPredicate doomed) {
    checkWritable();
    Objects.checkFromToIndex(from, to, size);
    int kept = from;
    for (int i = from; i < to; i++) {
      if (doomed.test(i - from)) {
        destroy(element, memory, offset(i));
      } else if (kept++ != i) {
        move(i, kept - 1);
      }
    }
    closeGap(kept, to);
  }

  final void move(int from, int to) {
    SlotBytes.copy(memory, offset(from), memory, offset(to), stride);
  }

  /** Makes room for exactly so many elements, unless there is room already. */
  public final void reserve(int count) {
    checkWritable();
    if (count > capacity) {
      checkCount(element, count);
      moveTo(allocate(count), count);
      changed();
    }
  }

  /** Like {@link #reserve}, but grows as an append does, so that calls in a loop are amortised. */
  public final void ensureCapacity(int count) {
    checkWritable();
    reserve(capacity > 0 && count > capacity ? capacityFor(count) : count);
  }

  public final void trim() {
    checkWritable();
    if (size < capacity) {
      moveTo(size == 0 ? Space.NULL : allocate(size), size);
      changed();
    }
  }

  final void makeRoom(int more) {
    if (more > capacity - size) {
      int newCapacity = capacityFor((long) size + more);
      moveTo(allocate(newCapacity), newCapacity);
    }
  }

  final int capacityFor(long count) {
    checkCount(element, count);
    return Growth.next(capacity, (int) count, element, stride, scope());
  }

  final long allocate(int count) {
    return scope().allocate(count * stride, alignment);
  }

  /** Moves the elements to the start of another block, and frees the old one. */
  final void moveTo(long block, int newCapacity) {
    if (size > 0) {
      copySlotsTo(scope().space().segment(block), Space.offset(block));
    }
    freeBlock();
    setBlock(block, newCapacity);
    aux = 0;
  }

  private void copySlotsTo(MemorySegment target, long start) {
    long unwrapped = Math.min(size, capacity - aux) * stride;
    MemorySegment.copy(memory, offset(0), target, start, unwrapped);
    MemorySegment.copy(memory, base, target, start + unwrapped, size * stride - unwrapped);
  }

  /**
   * Fills this store, which is new and has room, with another's elements without making heap values
   * of them. Returns false, and changes nothing, if they must be added one by one.
   */
  final boolean duplicate(BlockStore<?> source) {
    int count = source.size();
    if (count == 0 || count > capacity || !source.element.equals(element)) {
      return false;
    }
    OwnedBlocks blocks = null;
    if (Elements.needDestroying(element, scope())) {
      blocks = ownedBlocks(count);
      if (blocks == null || source.ownedBlocks(count) == null) {
        return false;
      }
    }
    source.copySlotsTo(memory, base);
    if (blocks != null) {
      blocks.duplicateAll(memory, base, count, stride, source.scope().inner(), scope().inner());
    }
    size = count;
    publish();
    return true;
  }

  private @Nullable OwnedBlocks ownedBlocks(int count) {
    return count < OwnedBlocks.MIN_SLOTS ? null : OwnedBlocks.ofElements(element, scope());
  }

  private void freeBlock() {
    if (capacity > 0) {
      scope().free(pointer, capacity * stride, alignment);
    }
  }

  private void destroyRange(int from, int to, Remains remains) {
    if (!Elements.needDestroying(element, scope())) {
      return;
    }
    OwnedBlocks blocks = ownedBlocks(to - from);
    for (int i = from; i < to; i++) {
      if (blocks != null) {
        blocks.free(memory, offset(i), scope().inner());
      } else {
        Elements.destroy(element, memory, offset(i), scope(), remains);
      }
    }
  }

  @Override
  protected final void dispose(Remains remains) {
    destroyRange(0, size, remains);
    freeBlock();
  }

  @Override
  public final void forEachPart(Parts visitor) {
    for (int i = 0; i < size; i++) {
      visitor.slot(element, memory, offset(i), scope().inner());
    }
  }
}
