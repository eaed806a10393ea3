package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.SystemBlock;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Elements side by side in one block, of which the first {@code size} are live. */
public final class ListStore<E extends @Nullable Object> extends BlockStore<E> {
  /** Wider slots take so many passes to gather that following cycles is as fast. */
  private static final long MAX_GATHERED_STRIDE = 32;

  /** A larger block that an append has begun to use, while the old one is still readable. */
  private long pendingBlock = Space.NULL;

  private int pendingCapacity;

  public ListStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, element, site);
  }

  /** Returns the segment that holds the elements, as of the last check. */
  public MemorySegment memory() {
    return memory;
  }

  /** Returns where the elements start in {@link #memory}. */
  public long base() {
    return base;
  }

  /** Returns where the slot after the last element is in {@link #memory}, if there is room. */
  public long end() {
    return offset(size);
  }

  @Override
  long offset(int index) {
    return base + index * stride;
  }

  /** Only primitives are writable, since any bytes are a valid one. */
  public MemorySegment asSegment() {
    check();
    if (element.owns()) {
      throw new UnsupportedOperationException(
          "Elements of " + element + " can hold pointers, so they are not plain memory");
    }
    MemorySegment slots = size == 0 ? MemorySegment.NULL : memory.asSlice(base, size * stride);
    return element instanceof ScalarCodec<?> && !readOnly ? slots : slots.asReadOnly();
  }

  public void add(E value) {
    checkWritable();
    if (hasRoom()) {
      construct(element, value, memory, end());
      size++;
      publishSize();
    } else {
      addToLargerBlock(value);
    }
    settle();
  }

  private void addToLargerBlock(E value) {
    long slot = beginAppend();
    try {
      construct(element, value, scope().space().segment(slot), Space.offset(slot));
    } catch (Throwable failure) {
      abortAppend(failure);
      throw failure;
    }
    endAppend();
  }

  /** Returns whether an append needs no new block. */
  public boolean hasRoom() {
    return size < capacity;
  }

  /**
   * Returns a pointer to the slot for one more element, in a store that has just been checked.
   * Existing elements do not move until {@link #endAppend}, so the new one may be built from them.
   */
  public long beginAppend() {
    if (hasRoom()) {
      return pointer + size * stride;
    }
    pendingCapacity = capacityFor(size + 1L);
    pendingBlock = allocate(pendingCapacity);
    return pendingBlock + size * stride;
  }

  /** Takes in the element that was written to the slot. */
  public void endAppend() {
    if (pendingBlock == Space.NULL) {
      size++;
      publishSize();
    } else {
      moveTo(pendingBlock, pendingCapacity);
      pendingBlock = Space.NULL;
      size++;
      publish();
    }
  }

  public void abortAppend(Throwable failure) {
    long block = pendingBlock;
    if (block != Space.NULL) {
      pendingBlock = Space.NULL;
      scope().freeAfter(failure, block, pendingCapacity * stride, alignment);
    }
  }

  // For a cursor, which has been checked itself. A view's cache is neither read nor updated.

  /** Returns the pointer to the elements. */
  public long currentBlock() {
    return isView() ? home.get(JAVA_LONG_UNALIGNED, homeAt) : pointer;
  }

  public int currentCapacity() {
    return isView() ? (int) home.get(JAVA_LONG_UNALIGNED, homeAt + 8) : capacity;
  }

  /** Gives a list that has no block its first, as a structural change. */
  public long allocateFirstBlock(int count) {
    long block = allocate(count);
    if (!isView()) {
      setBlock(block, count);
    } else {
      home.set(JAVA_LONG_UNALIGNED, homeAt, block);
      home.set(JAVA_LONG_UNALIGNED, homeAt + 8, word(count, 0));
    }
    publishSize(0);
    return block;
  }

  /** Publishes a structural change that leaves the list with this size. */
  public void publishSize(int newSize) {
    if (!isView()) {
      size = newSize;
      publishSize();
    } else {
      publishUncached(newSize);
    }
  }

  /** Destroys the last records or appends {@link Blanks}, until there are so many. */
  public void resize(int count) {
    checkWritable();
    Blanks.checkCount(count);
    if (count < size) {
      discard(count, size);
    } else if (count > size && scope().isCustom()) {
      checkCount(element, count);
      insertAll(size, Blanks.onHeap(element, count - size, scope()));
    } else if (count > size) {
      checkCount(element, count);
      if (count > capacity) {
        int newCapacity = capacity == 0 ? count : capacityFor(count);
        moveTo(allocate(newCapacity), newCapacity);
      }
      Blanks.fill(memory, end(), (count - size) * stride);
      size = count;
      changed();
    }
  }

  public void insert(int index, Staged<E> staged) {
    openGap(index, 1);
    staged.moveTo(memory, offset(index));
    changed();
  }

  /** Inserts copies of all the values, or none. They may be this list's own. */
  public void insertAll(int index, Collection<? extends E> values) {
    ListStore<E> copies = new ListStore<>(codec, element, Site.aside(scope()));
    insertCopies(copies, () -> copies.fill(values), () -> takeAll(index, copies));
  }

  private void takeAll(int index, ListStore<E> copies) {
    if (capacity == 0) {
      Transfers.exchange(this, copies);
      return;
    }
    openGap(index, copies.size);
    MemorySegment.copy(copies.memory, copies.base, memory, offset(index), copies.size * stride);
    copies.size = 0;
    publish();
  }

  /** Copies values into this store, which is new and empty. */
  public void fill(Collection<? extends E> values) {
    reserve(values.size());
    if (Stores.find(values) instanceof BlockStore<?> source && duplicate(source)) {
      return;
    }
    for (E value : values) {
      add(value);
    }
  }

  private void openGap(int index, int count) {
    makeRoom(count);
    shift(index, index + count);
    size += count;
  }

  /** Moves the elements from one index on so that they start at another. */
  private void shift(int from, int to) {
    if (from < size && from != to) {
      MemorySegment.copy(memory, offset(from), memory, offset(to), (size - from) * stride);
    }
  }

  @Override
  void closeGap(int from, int to) {
    shift(to, from);
    size -= to - from;
    changed();
  }

  /** Sorts a range of primitives in natural or reverse order, or else returns false. */
  public boolean sortPrimitives(int from, int count, @Nullable Comparator<?> comparator) {
    boolean reversed = Comparator.reverseOrder().equals(comparator);
    boolean natural = comparator == null || Comparator.naturalOrder().equals(comparator);
    if (element instanceof ScalarCodec<?> scalar
        && count >= RadixSort.MIN_COUNT
        && (natural || reversed)) {
      checkWritable();
      new RadixSort(scalar, reversed).sort(memory.asSlice(offset(from), count * stride), count);
      changed();
      return true;
    }
    return false;
  }

  /** Returns the positions in a range, counted from its start, in the order of their elements. */
  public Permutation sortedOrder(int from, int count, @Nullable Comparator<? super E> comparator) {
    checkWritable();
    return new MergeSort<>(this, element, i -> pointer + (from + i) * stride, comparator)
        .sort(0, i -> i + 1, count);
  }

  /** Moves the slots of a range into their {@link #sortedOrder}, which it uses up. */
  public void permute(int from, Permutation order) {
    checkWritable();
    if (stride <= MAX_GATHERED_STRIDE && stride % Long.BYTES == 0) {
      gather(from, order);
    } else {
      rotateCycles(from, order);
    }
    changed();
  }

  /** No read waits for the one before. Moving a word of each slot at a time takes little room. */
  private void gather(int from, Permutation order) {
    try (var words = new SystemBlock((long) order.size() * Long.BYTES)) {
      for (long at = offset(from); at < offset(from + 1); at += Long.BYTES) {
        for (int i = 0; i < order.size(); i++) {
          long word = memory.get(JAVA_LONG_UNALIGNED, at + order.get(i) * stride);
          words.memory.setAtIndex(JAVA_LONG_UNALIGNED, i, word);
        }
        for (int i = 0; i < order.size(); i++) {
          long word = words.memory.getAtIndex(JAVA_LONG_UNALIGNED, i);
          memory.set(JAVA_LONG_UNALIGNED, at + i * stride, word);
        }
      }
    }
  }

  private void rotateCycles(int from, Permutation order) {
    try (var held = new SystemBlock(stride)) {
      for (int start = 0; start < order.size(); start++) {
        int next = (int) order.get(start);
        if (next != start) {
          MemorySegment.copy(memory, offset(from + start), held.memory, 0, stride);
          int hole = start;
          for (; next != start; hole = next, next = (int) order.get(hole)) {
            move(from + next, from + hole);
            order.set(hole, hole);
          }
          MemorySegment.copy(held.memory, 0, memory, offset(from + hole), stride);
          order.set(hole, hole);
        }
      }
    }
  }
}
