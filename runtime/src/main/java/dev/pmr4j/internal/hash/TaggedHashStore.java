package dev.pmr4j.internal.hash;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The slots for any type of key. Keeping the hash spares most comparisons, and lets the table grow
 * without reading a key.
 *
 * <pre>
 * slot:  | hash: 4, zero if empty | key | value |
 * </pre>
 */
final class TaggedHashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends HashStore<K, V> {
  private static final int KEY = Integer.BYTES;

  TaggedHashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, keys, values, KEY, site);
  }

  @Override
  int hashAt(MemorySegment slots, long at) {
    return slots.get(JAVA_INT_UNALIGNED, at);
  }

  @Override
  void markEmpty(long at) {
    memory.set(JAVA_INT_UNALIGNED, at, EMPTY);
  }

  @Override
  int occupy(K key, int hash) {
    int slot = emptySlot(hash);
    memory.set(JAVA_INT_UNALIGNED, offset(slot), hash);
    return slot;
  }

  @Override
  protected long keyOf(long entry) {
    return entry - valueOffset + KEY;
  }

  @Override
  public long find(@Nullable Object key) {
    int slot = probe(key, hash(key));
    return slot < 0 ? Space.NULL : entry(slot);
  }

  @Override
  public long findLong(long key) {
    return find(key);
  }

  /** Returns the slot of a key, or the complement of the empty slot where it would go. */
  private int probe(@Nullable Object key, int hash) {
    check();
    if (capacity == 0) {
      return -1;
    }
    for (int slot = firstSlot(hash); ; slot = nextSlot(slot)) {
      int found = hashAt(memory, offset(slot));
      if (found == EMPTY) {
        return ~slot;
      }
      if (found == hash && keys.matches(key, memory, offset(slot) + KEY, scope().inner())) {
        return slot;
      }
    }
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkWritable();
    int hash = hash(key);
    int slot = probe(key, hash);
    if (slot >= 0) {
      return replaceValue(entry(slot), value);
    }
    // An object's copy may hash differently, so it must be made before it has a slot.
    if (takesEntryInPlace() && !keys.holdsObjects()) {
      addInPlace(key, value, hash, offset(~slot));
    } else {
      add(key, value);
    }
    return null;
  }

  /** The slot stays empty until its hash is written, so a failure needs no more than an undo. */
  private void addInPlace(K key, V value, int hash, long at) {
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
}
