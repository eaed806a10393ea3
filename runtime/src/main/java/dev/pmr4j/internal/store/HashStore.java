package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Elements;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of maps and sets: one block of a power of two of slots, probed linearly.
 *
 * <pre>
 * slot:  | hash: 4, zero if empty | key | value |
 * </pre>
 *
 * A key's first slot is the top bits of its hash times {@code aux}, so growing copies in order.
 * That multiplier comes from the table's first key. With one shared by all tables, copying a large
 * table into a growing one would pile every key into one run.
 */
public final class HashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends MapStore<K, V> {
  private static final int EMPTY = 0;
  private static final int KEY = Integer.BYTES;
  private static final int MIN_SLOTS = 4;
  private static final int MAX_SLOTS = 1 << 30;

  private final long valueOffset;
  private final long stride;

  public HashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Scope scope) {
    super(codec, keys, values, scope);
    valueOffset = KEY + keys.byteSize();
    stride = Codec.align(valueOffset + values.byteSize(), Integer.BYTES);
  }

  public HashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Store parent) {
    super(codec, keys, values, parent);
    valueOffset = KEY + keys.byteSize();
    stride = Codec.align(valueOffset + values.byteSize(), Integer.BYTES);
  }

  private int hash(@Nullable Object key) {
    return narrow(keys.hash(key, scope().inner()));
  }

  private static int narrow(long hash) {
    int high = (int) (Hashing.spread(hash) >>> 32);
    return high == EMPTY ? 1 : high;
  }

  private int firstSlot(int hash) {
    return (hash * aux) >>> (Integer.numberOfLeadingZeros(capacity) + 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (capacity - 1);
  }

  private long offset(int slot) {
    return base + slot * stride;
  }

  private int hashAt(int slot) {
    return memory.get(JAVA_INT_UNALIGNED, offset(slot));
  }

  private long entry(int slot) {
    return pointer + slot * stride + valueOffset;
  }

  @Override
  public MemorySegment segment(long slot) {
    return memory;
  }

  @Override
  protected long keyOf(long entry) {
    return entry - valueOffset + KEY;
  }

  @Override
  public long find(@Nullable Object key) {
    return find(key, hash(key));
  }

  private long find(@Nullable Object key, int hash) {
    check();
    if (size == 0) {
      return Space.NULL;
    }
    for (int slot = firstSlot(hash); ; slot = nextSlot(slot)) {
      int found = hashAt(slot);
      if (found == EMPTY) {
        return Space.NULL;
      }
      if (found == hash && keys.matches(key, memory, offset(slot) + KEY, scope().inner())) {
        return entry(slot);
      }
    }
  }

  @Override
  public long findLong(long key) {
    check();
    int slot = size == 0 ? -1 : probeLong(key, narrow(key));
    return slot < 0 ? Space.NULL : entry(slot);
  }

  /** Returns the slot of a key, or the complement of the empty slot where it would go. */
  private int probeLong(long key, int hash) {
    for (int slot = firstSlot(hash); ; slot = nextSlot(slot)) {
      if (hashAt(slot) == EMPTY) {
        return ~slot;
      }
      if (memory.get(JAVA_LONG_UNALIGNED, offset(slot) + KEY) == key) {
        return slot;
      }
    }
  }

  @Override
  public long findOrAddLong(long key) {
    checkWritable();
    if (!takesEntryInPlace()) {
      return super.findOrAddLong(key);
    }
    int hash = narrow(key);
    int slot = probeLong(key, hash);
    if (slot < 0) {
      slot = ~slot;
      long at = offset(slot);
      memory.set(JAVA_INT_UNALIGNED, at, hash);
      memory.set(JAVA_LONG_UNALIGNED, at + KEY, key);
      if (stride > valueOffset) {
        memory.set(JAVA_LONG_UNALIGNED, at + valueOffset, 0);
      }
      size++;
      publishSize();
    }
    return entry(slot);
  }

  /** Returns whether one more entry needs no growth, no multiplier and no word with hooks. */
  private boolean takesEntryInPlace() {
    return size < limit(capacity) && aux != 0 && !scope().isCustom();
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkWritable();
    int hash = hash(key);
    long entry = find(key, hash);
    if (entry != Space.NULL) {
      return replaceValue(entry, value);
    }
    if (takesEntryInPlace() && !keys.isByReference()) {
      addInPlace(key, value, hash);
    } else {
      add(key, value);
    }
    return null;
  }

  /** The slot stays empty until its hash is written, so a failure needs no more than an undo. */
  private void addInPlace(K key, V value, int hash) {
    long at = offset(emptySlot(hash));
    construct(keys, key, memory, at + KEY);
    try {
      construct(values, value, memory, at + valueOffset);
    } catch (Throwable failure) {
      Elements.undo(keys, memory, at + KEY, scope().inner(), failure);
      throw failure;
    }
    memory.set(JAVA_INT_UNALIGNED, at, hash);
    size++;
    publishSize();
    settle();
  }

  @Override
  protected long insert(Staged<K> key, Staged<V> value) {
    int hash = hash(key.stored());
    if (size == limit(capacity)) {
      resize(slotsFor(size + 1));
    }
    if (aux == 0) {
      aux = narrow(hash) | 1;
    }
    int slot = emptySlot(hash);
    memory.set(JAVA_INT_UNALIGNED, offset(slot), hash);
    key.moveTo(memory, offset(slot) + KEY);
    value.moveTo(memory, offset(slot) + valueOffset);
    size++;
    publish();
    return entry(slot);
  }

  private int emptySlot(int hash) {
    int slot = firstSlot(hash);
    while (hashAt(slot) != EMPTY) {
      slot = nextSlot(slot);
    }
    return slot;
  }

  /** Closes the gap by moving back each later entry that may sit there, so no tombstone is left. */
  @Override
  protected void unlink(long entry) {
    int gap = (int) ((entry - pointer - valueOffset) / stride);
    int mask = capacity - 1;
    for (int slot = nextSlot(gap); hashAt(slot) != EMPTY; slot = nextSlot(slot)) {
      if (((slot - firstSlot(hashAt(slot))) & mask) >= ((slot - gap) & mask)) {
        MemorySegment.copy(memory, offset(slot), memory, offset(gap), stride);
        gap = slot;
      }
    }
    memory.set(JAVA_INT_UNALIGNED, offset(gap), EMPTY);
    size--;
  }

  private static int limit(int slots) {
    return slots - slots / 4;
  }

  private int slotsFor(int count) {
    if (count > limit(MAX_SLOTS)) {
      throw Growth.full(scope(), count, stride);
    }
    int slots = MIN_SLOTS;
    while (limit(slots) < count) {
      slots *= 2;
    }
    return slots;
  }

  /** Makes room for so many entries. */
  public void reserve(int count) {
    checkWritable();
    if (count > limit(capacity)) {
      checkCount(keys, count);
      resize(slotsFor(count));
      changed();
    }
  }

  public void trim() {
    checkWritable();
    if (size == 0) {
      release();
    } else if (slotsFor(size) < capacity) {
      resize(slotsFor(size));
      changed();
    }
  }

  private void resize(int slots) {
    Space space = scope().space();
    MemorySegment oldMemory = memory;
    long oldBase = base;
    long oldBlock = pointer;
    long oldBytes = capacity * stride;
    setBlock(space.allocate(slots * stride, Integer.BYTES), slots);
    emptyAllSlots();
    for (long at = oldBase; at < oldBase + oldBytes; at += stride) {
      int hash = oldMemory.get(JAVA_INT_UNALIGNED, at);
      if (hash != EMPTY) {
        MemorySegment.copy(oldMemory, at, memory, offset(emptySlot(hash)), stride);
      }
    }
    if (oldBytes > 0) {
      space.free(oldBlock, oldBytes, Integer.BYTES);
    }
  }

  private void emptyAllSlots() {
    for (int slot = 0; slot < capacity; slot++) {
      memory.set(JAVA_INT_UNALIGNED, offset(slot), EMPTY);
    }
  }

  @Override
  public void clear() {
    checkWritable();
    if (size > 0) {
      destroyAll(remains());
      emptyAllSlots();
      size = 0;
      aux = 0;
    }
    changed();
  }

  private void destroyAll(Remains remains) {
    if (Elements.needDestroying(keys, scope()) || Elements.needDestroying(values, scope())) {
      for (int slot = 0; slot < capacity; slot++) {
        if (hashAt(slot) != EMPTY) {
          Elements.destroy(keys, memory, offset(slot) + KEY, scope(), remains);
          Elements.destroy(values, memory, offset(slot) + valueOffset, scope(), remains);
        }
      }
    }
  }

  @Override
  protected void dispose(Remains remains) {
    if (capacity > 0) {
      destroyAll(remains);
      scope().space().free(pointer, capacity * stride, Integer.BYTES);
    }
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return new Entries<>(present);
  }

  /** Walks down from an empty slot, so that a removal moves only entries it has already passed. */
  private final class Entries<T extends @Nullable Object> implements Iterator<T> {
    private final LongFunction<T> present;
    private int expectedModCount = modCount();
    private int remaining = size;
    private int slot = size == 0 ? 0 : emptySlot(0);
    private boolean removable;

    Entries(LongFunction<T> present) {
      this.present = present;
    }

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public T next() {
      checkUnchanged(expectedModCount);
      if (remaining == 0) {
        throw new NoSuchElementException();
      }
      do {
        slot = (slot - 1) & (capacity - 1);
      } while (hashAt(slot) == EMPTY);
      remaining--;
      removable = true;
      return present.apply(entry(slot));
    }

    @Override
    public void remove() {
      if (!removable) {
        throw new IllegalStateException("remove() must follow next()");
      }
      checkUnchanged(expectedModCount);
      checkWritable();
      removable = false;
      expectedModCount++;
      discard(entry(slot));
    }
  }
}
