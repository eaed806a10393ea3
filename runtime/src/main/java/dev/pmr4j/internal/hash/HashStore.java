package dev.pmr4j.internal.hash;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import java.lang.foreign.MemorySegment;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of maps and sets: one block of a power of two of slots, probed linearly. A
 * subclass decides how a slot shows that it is empty, and searches.
 *
 * <p>A key's first slot is the top bits of its hash times {@code aux}, a multiplier that differs
 * for each capacity. With one for all, copying a large table into a growing one would pile every
 * key into one run.
 */
public abstract sealed class HashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends MapStore<K, V> permits LongHashStore, TaggedHashStore {
  /** The hash of an empty slot, and of no key. */
  static final int EMPTY = 0;

  private static final int MIN_SLOTS = 4;
  private static final int MAX_SLOTS = 1 << 30;

  final long valueOffset;
  final long stride;

  HashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, int keyOffset, Site site) {
    super(codec, keys, values, site);
    valueOffset = keyOffset + keys.byteSize();
    stride = Codec.align(valueOffset + values.byteSize(), Integer.BYTES);
  }

  /** Creates an empty table. */
  public static <K extends @Nullable Object, V extends @Nullable Object> HashStore<K, V> create(
      ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    return Policies.same(keys, TypeTraits.LONG)
        ? new LongHashStore<>(codec, keys, values, site)
        : new TaggedHashStore<>(codec, keys, values, site);
  }

  /** Returns the hash of the key in a slot, or {@link #EMPTY}. */
  abstract int hashAt(MemorySegment slots, long at);

  abstract void markEmpty(long at);

  /** Chooses the slot for an absent key, which counts as full once the key is moved in. */
  abstract int occupy(K key, int hash);

  /** Returns how many slots follow the table proper. Probing never reaches them. */
  int spareSlots() {
    return 0;
  }

  final int hash(@Nullable Object key) {
    Tenure tenure = scope().tenure();
    long stamp = tenure.stamp();
    long hash = keys.hash(key, scope().inner());
    tenure.checkUnchanged(stamp);
    return narrow(hash);
  }

  static int narrow(long hash) {
    int high = (int) (Hashing.spread(hash) >>> 32);
    return high == EMPTY ? 1 : high;
  }

  final int firstSlot(int hash) {
    return (hash * aux) >>> (Integer.numberOfLeadingZeros(capacity) + 1);
  }

  final int nextSlot(int slot) {
    return (slot + 1) & (capacity - 1);
  }

  final long offset(int slot) {
    return base + slot * stride;
  }

  private int hashAt(int slot) {
    return hashAt(memory, offset(slot));
  }

  final long entry(int slot) {
    return pointer + slot * stride + valueOffset;
  }

  @Override
  public MemorySegment segment(long slot) {
    return memory;
  }

  /** Returns whether one more entry needs no growth and no word with hooks. */
  final boolean takesEntryInPlace() {
    return size < limit(capacity) && !scope().isCustom();
  }

  @Override
  protected long insert(Staged<K> key, Staged<V> value) {
    K stored = key.stored();
    int hash = hash(stored);
    if (size == limit(capacity)) {
      resize(slotsFor(size + 1));
    }
    long entry = entry(occupy(stored, hash));
    key.moveTo(memory, Space.offset(keyOf(entry)));
    value.moveTo(memory, Space.offset(entry));
    size++;
    publish();
    return entry;
  }

  final int emptySlot(int hash) {
    int slot = firstSlot(hash);
    while (hashAt(slot) != EMPTY) {
      slot = nextSlot(slot);
    }
    return slot;
  }

  @Override
  protected void unlink(long entry) {
    int slot = (int) ((entry - pointer - valueOffset) / stride);
    markEmpty(offset(slot < capacity ? closeGap(slot) : slot));
    size--;
  }

  /** Moves back each later entry that may sit in a gap, and returns where the gap ends up. */
  private int closeGap(int gap) {
    int mask = capacity - 1;
    for (int slot = nextSlot(gap); hashAt(slot) != EMPTY; slot = nextSlot(slot)) {
      if (((slot - firstSlot(hashAt(slot))) & mask) >= ((slot - gap) & mask)) {
        MemorySegment.copy(memory, offset(slot), memory, offset(gap), stride);
        gap = slot;
      }
    }
    return gap;
  }

  private static int limit(int slots) {
    return slots - (slots >> 2);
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

  /** Throws if no table can hold so many entries. */
  public final void checkLimit(int count) {
    var _ = slotsFor(count);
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
    MemorySegment oldMemory = memory;
    long oldBase = base;
    long oldBlock = pointer;
    long oldBytes = capacity * stride;
    long spareBytes = spareSlots() * stride;
    setBlock(scope().allocate(slots * stride + spareBytes, Long.BYTES), slots);
    aux = narrow(slots) | 1;
    emptyAllSlots();
    for (long at = oldBase; at < oldBase + oldBytes; at += stride) {
      int hash = hashAt(oldMemory, at);
      if (hash != EMPTY) {
        MemorySegment.copy(oldMemory, at, memory, offset(emptySlot(hash)), stride);
      }
    }
    if (oldBytes > 0) {
      MemorySegment.copy(oldMemory, oldBase + oldBytes, memory, offset(capacity), spareBytes);
      scope().free(oldBlock, oldBytes + spareBytes, Long.BYTES);
    }
  }

  private int allSlots() {
    return capacity + spareSlots();
  }

  private void emptyAllSlots() {
    for (int slot = 0; slot < allSlots(); slot++) {
      markEmpty(offset(slot));
    }
  }

  @Override
  public void clear() {
    checkWritable();
    if (size > 0) {
      destroyAll(remains());
      emptyAllSlots();
      size = 0;
    }
    changed();
  }

  private void destroyAll(Remains remains) {
    if (Elements.needDestroying(keys, scope()) || Elements.needDestroying(values, scope())) {
      for (int slot = 0; slot < allSlots(); slot++) {
        if (hashAt(slot) != EMPTY) {
          Elements.destroy(keys, memory, Space.offset(keyOf(entry(slot))), scope(), remains);
          Elements.destroy(values, memory, offset(slot) + valueOffset, scope(), remains);
        }
      }
    }
  }

  @Override
  protected void dispose(Remains remains) {
    if (capacity > 0) {
      destroyAll(remains);
      scope().free(pointer, allSlots() * stride, Long.BYTES);
    }
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return new Entries<>(present);
  }

  /**
   * Takes the spares, then walks down from an empty slot, so that a removal moves only entries it
   * has already passed.
   */
  private final class Entries<T extends @Nullable Object> implements Iterator<T> {
    private final LongFunction<T> present;
    private int expectedModCount = modCount();
    private int remaining = size;
    private int spares = spareSlots();
    private int position = size == 0 ? 0 : emptySlot(0);
    private int slot;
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
        slot = spares > 0 ? capacity + --spares : --position & (capacity - 1);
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
