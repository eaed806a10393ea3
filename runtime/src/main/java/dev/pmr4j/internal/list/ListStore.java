package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Elements side by side in one block, of which the first {@code size} are live. */
public final class ListStore<E extends @Nullable Object> extends Store implements Sequence<E> {
  public static final int FIRST_CAPACITY = Growth.FIRST_CAPACITY;
  public static final int MAX_CAPACITY = Growth.MAX_CAPACITY;

  private final Codec<E> element;
  private final long stride;
  private final long alignment;

  /** A larger block that an append has begun to use, while the old one is still readable. */
  private long pendingBlock = Space.NULL;

  private int pendingCapacity;

  public ListStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, site);
    this.element = element;
    this.stride = element.byteSize();
    this.alignment = element.byteAlignment();
  }

  @Override
  public Codec<E> element() {
    return element;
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

  /** Checks this store and an index, and returns where that element is in {@link #memory}. */
  public long locate(int index) {
    check();
    return offset(Objects.checkIndex(index, size));
  }

  @Override
  public long pointerTo(int index) {
    long at = locate(index);
    return pointer + (at - base);
  }

  private long offset(int index) {
    return base + index * stride;
  }

  public E get(int index) {
    long at = locate(index);
    return lend(element, memory, at);
  }

  public E copyOf(int index) {
    long at = locate(index);
    return read(element, memory, at);
  }

  public boolean matches(int index, @Nullable Object value) {
    long at = locate(index);
    return element.matches(value, memory, at, scope().inner());
  }

  boolean matches(List<?> values) {
    if (values.size() != size) {
      return false;
    }
    int index = 0;
    for (Object value : values) {
      if (!matches(index++, value)) {
        return false;
      }
    }
    return true;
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

  public E set(int index, E value) {
    checkWritable();
    long at = locate(index);
    return replace(element, value, memory, at);
  }

  public void add(E value) {
    checkWritable();
    long slot = beginAppend();
    try {
      construct(element, value, scope().space().segment(slot), Space.offset(slot));
    } catch (Throwable failure) {
      abortAppend(failure);
      throw failure;
    }
    endAppend();
    settle();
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

  /** Makes room for one more element, which will not be built from the present ones. */
  public void grow() {
    checkWritable();
    if (!hasRoom()) {
      int newCapacity = capacityFor(size + 1L);
      moveTo(allocate(newCapacity), newCapacity);
      changed();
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

  public void insert(int index, Staged<E> staged) {
    openGap(index, 1);
    staged.moveTo(memory, offset(index));
    changed();
  }

  /** Inserts copies of all the values, or none. They may be this list's own. */
  public void insertAll(int index, Collection<? extends E> values) {
    checkWritable();
    Objects.checkIndex(index, size + 1);
    int expectedModCount = modCount();
    ListStore<E> copies = new ListStore<>(codec, element, Site.aside(scope()));
    try {
      copies.fill(values);
      checkUnchanged(expectedModCount);
      if (copies.size > 0) {
        takeAll(index, copies);
      }
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, copies::close);
      throw failure;
    }
    copies.close();
    settle();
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
  @SuppressWarnings("unchecked") // Equal codecs store the same type.
  public void fill(Collection<? extends E> values) {
    reserve(values.size());
    if (Stores.find(values) instanceof ListStore<?> source && source.element.equals(element)) {
      fillFrom((ListStore<E>) source);
      return;
    }
    for (E value : values) {
      add(value);
    }
  }

  private void fillFrom(ListStore<E> source) {
    int count = source.size();
    if (count > 0 && !Elements.needDestroying(element, scope())) {
      MemorySegment.copy(source.memory, source.base, memory, base, count * stride);
      size = count;
      publish();
      return;
    }
    for (int i = 0; i < count; i++) {
      add(source.get(i));
    }
  }

  private void openGap(int index, int count) {
    if (size + (long) count > capacity) {
      int newCapacity = capacityFor(size + (long) count);
      moveTo(allocate(newCapacity), newCapacity);
    }
    shift(index, index + count);
    size += count;
  }

  /** Moves the elements from one index on so that they start at another. */
  private void shift(int from, int to) {
    if (from < size && from != to) {
      MemorySegment.copy(memory, offset(from), memory, offset(to), (size - from) * stride);
    }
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
  public void discard(int from, int to) {
    checkWritable();
    Objects.checkFromToIndex(from, to, size);
    destroyRange(from, to, remains());
    closeGap(from, to);
  }

  private void closeGap(int from, int to) {
    shift(to, from);
    size -= to - from;
    changed();
  }

  private void destroyRange(int from, int to, Remains remains) {
    if (Elements.needDestroying(element, scope())) {
      for (int i = from; i < to; i++) {
        Elements.destroy(element, memory, offset(i), scope(), remains);
      }
    }
  }

  /** Returns whether {@link #sortPrimitives} suits so many elements in an order. */
  public boolean sortsAsPrimitives(int count, @Nullable Comparator<?> comparator) {
    return element instanceof ScalarCodec<?>
        && count >= RadixSort.MIN_COUNT
        && (comparator == null
            || Comparator.naturalOrder().equals(comparator)
            || Comparator.reverseOrder().equals(comparator));
  }

  public void sortPrimitives(int from, int count, @Nullable Comparator<?> comparator) {
    checkWritable();
    new RadixSort((ScalarCodec<?>) element, Comparator.reverseOrder().equals(comparator))
        .sort(memory.asSlice(offset(from), count * stride), count);
    changed();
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
    try (var held = new SystemBlock(stride)) {
      for (int start = 0; start < order.size(); start++) {
        int next = (int) order.get(start);
        if (next != start) {
          MemorySegment.copy(memory, offset(from + start), held.memory, 0, stride);
          int hole = start;
          for (; next != start; hole = next, next = (int) order.get(hole)) {
            MemorySegment.copy(memory, offset(from + next), memory, offset(from + hole), stride);
            order.set(hole, hole);
          }
          MemorySegment.copy(held.memory, 0, memory, offset(from + hole), stride);
          order.set(hole, hole);
        }
      }
    }
    changed();
  }

  /** Makes room for exactly so many elements, unless there is room already. */
  public void reserve(int count) {
    checkWritable();
    if (count > capacity) {
      checkCount(element, count);
      moveTo(allocate(count), count);
      changed();
    }
  }

  public void trim() {
    checkWritable();
    if (size < capacity) {
      moveTo(size == 0 ? Space.NULL : allocate(size), size);
      changed();
    }
  }

  /** Like {@link #reserve}, but grows as an append does, so that calls in a loop are amortised. */
  public void ensureCapacity(int count) {
    checkWritable();
    reserve(capacity > 0 && count > capacity ? capacityFor(count) : count);
  }

  /** Destroys those of a range whose index in the range is doomed, in one pass. */
  public void discard(int from, int to, IntPredicate doomed) {
    checkWritable();
    Objects.checkFromToIndex(from, to, size);
    int kept = from;
    for (int i = from; i < to; i++) {
      if (doomed.test(i - from)) {
        destroy(element, memory, offset(i));
      } else if (kept++ != i) {
        MemorySegment.copy(memory, offset(i), memory, offset(kept - 1), stride);
      }
    }
    closeGap(kept, to);
  }

  /** Turns round a range that was just inserted, and runs no user code. */
  public void reverse(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    for (long low = offset(from), high = offset(to - 1);
        low < high;
        low += stride, high -= stride) {
      for (long i = 0; i < stride; i++) {
        byte held = memory.get(JAVA_BYTE, low + i);
        memory.set(JAVA_BYTE, low + i, memory.get(JAVA_BYTE, high + i));
        memory.set(JAVA_BYTE, high + i, held);
      }
    }
    publish();
  }

  private int capacityFor(long count) {
    checkCount(element, count);
    return Growth.next(capacity, (int) count, element, stride, scope());
  }

  private long allocate(int count) {
    return scope().allocate(count * stride, alignment);
  }

  private void free(long block, int count) {
    scope().free(block, count * stride, alignment);
  }

  private void moveTo(long block, int newCapacity) {
    MemorySegment oldMemory = memory;
    long oldBase = base;
    long oldBlock = pointer;
    int oldCapacity = capacity;
    setBlock(block, newCapacity);
    if (oldCapacity > 0) {
      MemorySegment.copy(oldMemory, oldBase, memory, base, size * stride);
      free(oldBlock, oldCapacity);
    }
  }

  @Override
  public void forEachPart(Parts visitor) {
    for (int i = 0; i < size; i++) {
      visitor.slot(element, memory, offset(i), scope().inner());
    }
  }

  @Override
  protected void dispose(Remains remains) {
    destroyRange(0, size, remains);
    if (capacity > 0) {
      free(pointer, capacity);
    }
  }
}
