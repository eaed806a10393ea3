package dev.pmr4j.internal.hash;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The slots for long keys, which need no stored hash: four entries of two longs then fill a cache
 * line exactly. Zero marks an empty slot, so that key has two slots of its own after the table.
 *
 * <pre>
 * slot:         | key, zero if empty | value |
 * the zero key: | 1 if present       | value |  | 0, read as its key | unused |
 * </pre>
 */
public final class LongHashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends HashStore<K, V> {
  private static final long PAIR = 2 * Long.BYTES;

  private final boolean hasLongValues = Policies.same(values, TypeTraits.LONG);

  LongHashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, keys, values, 0, site);
  }

  @Override
  int spareSlots() {
    return 2;
  }

  private long keyAt(long at) {
    return memory.get(JAVA_LONG_UNALIGNED, at);
  }

  @Override
  int hashAt(MemorySegment slots, long at) {
    long key = slots.get(JAVA_LONG_UNALIGNED, at);
    return key == 0 ? EMPTY : narrow(key);
  }

  @Override
  void markEmpty(long at) {
    memory.set(JAVA_LONG_UNALIGNED, at, 0);
  }

  @Override
  int occupy(K key, int hash) {
    if (!Long.valueOf(0).equals(key)) {
      return emptySlot(hash);
    }
    memory.set(JAVA_LONG_UNALIGNED, offset(capacity), 1);
    return capacity;
  }

  @Override
  protected long keyOf(long entry) {
    return entry - valueOffset + (entry == entry(capacity) ? stride : 0);
  }

  @Override
  public long find(@Nullable Object key) {
    if (key instanceof Long number) {
      return findLong(number);
    }
    check();
    return Space.NULL;
  }

  @Override
  public long findLong(long key) {
    check();
    int slot = size == 0 ? -1 : probe(key, stride);
    return slot < 0 ? Space.NULL : entry(slot);
  }

  /** Returns the slot of a key, or the complement of the empty slot where it would go. */
  private int probe(long key, long slotBytes) {
    if (key == 0) {
      return keyAt(offset(capacity)) == 0 ? ~capacity : capacity;
    }
    for (int slot = firstSlot(narrow(key)); ; slot = nextSlot(slot)) {
      long found = keyAt(base + slot * slotBytes);
      if (found == key) {
        return slot;
      }
      if (found == 0) {
        return ~slot;
      }
    }
  }

  /** Returns whether {@link #get} and {@link #tryPut} apply. */
  public boolean hasLongValues() {
    return hasLongValues;
  }

  // These two are bound by cache misses. The fewer instructions they take, the more of them the
  // processor overlaps; testing the drift here keeps other containers out of their branch profile.

  public long get(long key, long absent) {
    if (drift() != 0) {
      check();
    }
    int slot = size == 0 ? -1 : probe(key, PAIR);
    return slot < 0 ? absent : memory.get(JAVA_LONG_UNALIGNED, base + slot * PAIR + Long.BYTES);
  }

  /** Stores an entry, or returns false if that takes more than writing it. */
  public boolean tryPut(long key, long value) {
    if (drift() != 0 || key == 0 || !takesEntryInPlace()) {
      return false;
    }
    checkUnlocked();
    int slot = probe(key, PAIR);
    if (slot < 0) {
      slot = ~slot;
      memory.set(JAVA_LONG_UNALIGNED, base + slot * PAIR, key);
      size++;
      publishSize();
    }
    memory.set(JAVA_LONG_UNALIGNED, base + slot * PAIR + Long.BYTES, value);
    return true;
  }

  @Override
  public long findOrAddLong(long key) {
    checkWritable();
    if (key == 0 || !takesEntryInPlace()) {
      return super.findOrAddLong(key);
    }
    int slot = probe(key, stride);
    if (slot < 0) {
      slot = ~slot;
      if (hasLongValues) {
        setLongValue(entry(slot), 0);
      }
      fill(slot, key);
    }
    return entry(slot);
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkWritable();
    if (!(key instanceof Long number) || number == 0 || !takesEntryInPlace()) {
      return super.put(key, value);
    }
    int slot = probe(number, stride);
    if (slot >= 0) {
      return replaceValue(entry(slot), value);
    }
    construct(values, value, memory, offset(~slot) + valueOffset);
    fill(~slot, number);
    settle();
    return null;
  }

  private void fill(int slot, long key) {
    memory.set(JAVA_LONG_UNALIGNED, offset(slot), key);
    size++;
    publishSize();
  }
}
