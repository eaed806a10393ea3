package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Unique keys, each with a value. A set is a map whose values are {@link NoValue}. An entry is
 * named by a pointer to its value, which is good until the next structural change.
 *
 * <p>A subclass finds, inserts and removes entries; everything else is here. Keys are only ever
 * read as copies, so that nothing can change one in place.
 */
public abstract class MapStore<K extends @Nullable Object, V extends @Nullable Object>
    extends Store {
  protected final Codec<K> keys;
  protected final Codec<V> values;

  protected MapStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, site);
    this.keys = keys;
    this.values = values;
  }

  /** Checks this store, and returns a key's entry or {@link Space#NULL}. */
  public abstract long find(@Nullable Object key);

  /** Like {@link #find}, without boxing, where the keys are longs. */
  public abstract long findLong(long key);

  /** Adds an entry for a key that is absent, and {@linkplain #publish publishes} the change. */
  protected abstract long insert(Staged<K> key, Staged<V> value);

  /** Unlinks an entry whose key and value have been destroyed. It cannot fail. */
  protected abstract void unlink(long entry);

  /** Returns a pointer to an entry's key. */
  public abstract long keyOf(long entry);

  /** Iterates over the entries, presenting each through a function. Its remove destroys. */
  public abstract <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present);

  public final void forEachEntry(LongConsumer action) {
    for (Iterator<Long> entries = iterator(entry -> entry); entries.hasNext(); ) {
      action.accept(entries.next());
    }
  }

  public final Codec<K> keys() {
    return keys;
  }

  public final Codec<V> values() {
    return values;
  }

  /** Returns the segment that a pointer into this store leads to. */
  public MemorySegment segment(long slot) {
    return scope().space().segment(slot);
  }

  public final K key(long entry) {
    long key = keyOf(entry);
    return read(keys, segment(key), Space.offset(key));
  }

  public final V value(long entry) {
    return lend(values, segment(entry), Space.offset(entry));
  }

  public final V copyOfValue(long entry) {
    return read(values, segment(entry), Space.offset(entry));
  }

  public final boolean valueMatches(long entry, @Nullable Object value) {
    return values.matches(value, segment(entry), Space.offset(entry), scope().inner());
  }

  /** Stores copies, and returns the value that was replaced. */
  public @Nullable V put(K key, V value) {
    checkWritable();
    long entry = find(key);
    if (entry != Space.NULL) {
      return replaceValue(entry, value);
    }
    add(key, value);
    return null;
  }

  /** Stores copies under a key that is absent, and returns the entry. */
  public long add(K key, V value) {
    try (Staged<K> newKey = Staged.copy(this, keys, key);
        Staged<V> newValue = Staged.copy(this, values, value)) {
      return insertAndSettle(newKey, newValue);
    }
  }

  /**
   * Stores a copy under a key that was just looked up, and returns it as {@link #value} would.
   *
   * @param entry what the search found. Any old value is destroyed
   */
  public final V assignAndGet(long entry, K key, V value) {
    if (values.isScalar()) { // Reading it back would only give an equal value.
      assign(entry, key, value);
      return value;
    }
    long[] placed = {entry};
    try (Staged<K> newKey = entry == Space.NULL ? Staged.copy(this, keys, key) : null) {
      Staged<V> newValue = Staged.copy(this, values, value);
      return newValue.placeAndGet(
          () ->
              placed[0] =
                  newKey == null ? overwrite(entry, newValue) : insertAndSettle(newKey, newValue),
          () -> value(placed[0]));
    }
  }

  /** Like {@link #assignAndGet}, where the stored value is not needed. */
  public final void assign(long entry, K key, V value) {
    if (entry == Space.NULL) {
      add(key, value);
    } else {
      overwriteValue(entry, value);
    }
  }

  private long overwrite(long entry, Staged<V> value) {
    int expectedModCount = modCount();
    overwrite(value, segment(entry), Space.offset(entry), Fate.CLOSE, false);
    checkUnchanged(expectedModCount);
    return entry;
  }

  /** Puts heap copies of the entries into a map. */
  public final void copyInto(Map<K, V> target) {
    forEachEntry(entry -> target.put(key(entry), copyOfValue(entry)));
  }

  @Override
  public void forEachPart(Parts visitor) {
    forEachEntry(
        entry -> {
          long key = keyOf(entry);
          visitor.slot(keys, segment(key), Space.offset(key), scope().inner());
          visitor.slot(values, segment(entry), Space.offset(entry), scope().inner());
        });
  }

  /** Adds an entry for a key that is absent, and returns it. */
  public final long insertAndSettle(Staged<K> key, Staged<V> value) {
    checkCount(keys, size + 1L);
    long entry = insert(key, value);
    int expectedModCount = modCount();
    settle();
    checkUnchanged(expectedModCount);
    return entry;
  }

  /** Replaces an entry's value with a copy, and returns the old one. */
  public final V replaceValue(long entry, V value) {
    checkWritable();
    return replace(values, value, segment(entry), Space.offset(entry));
  }

  /** Replaces an entry's value with a copy, and destroys the old one. */
  public final void overwriteValue(long entry, V value) {
    checkWritable();
    overwrite(values, value, segment(entry), Space.offset(entry), Fate.CLOSE);
  }

  /** Takes over a key and a value, and returns the stored value. Any old one is destroyed. */
  public final V adopt(K key, V value) {
    // One object cannot be taken over twice.
    try (Staged<K> newKey =
        Policies.same(key, value) ? Staged.copy(this, keys, key) : Adopted.of(this, keys, key)) {
      Staged<V> newValue = Adopted.of(this, values, value);
      long[] entry = {Space.NULL};
      return newValue.placeAndGet(() -> entry[0] = place(newKey, newValue), () -> value(entry[0]));
    }
  }

  private long place(Staged<K> key, Staged<V> value) {
    long entry = find(key.value());
    if (entry == Space.NULL) {
      return insertAndSettle(key, value);
    }
    key.consume();
    return overwrite(entry, value);
  }

  /** Constructs a value if its key is absent, and returns the stored value either way. */
  public final <X extends Exception> V emplace(K key, Construction<? extends V, X> construction)
      throws X {
    checkWritable();
    long[] entry = {find(key)};
    if (entry[0] != Space.NULL) {
      return value(entry[0]);
    }
    try (Staged<K> newKey = Staged.copy(this, keys, key)) {
      Staged<V> newValue = Adopted.<V, X>emplace(this, values, construction);
      return newValue.placeAndGet(
          () -> entry[0] = insertAndSettle(newKey, newValue), () -> value(entry[0]));
    }
  }

  /** Adds a staged key with a copy of a value, or destroys it if it is already there. */
  public final boolean addOrConsume(Staged<K> key, V value) {
    if (find(key.value()) != Space.NULL) {
      key.consume();
      settle();
      return false;
    }
    try (Staged<V> newValue = Staged.copy(this, values, value)) {
      insertAndSettle(key, newValue);
      return true;
    }
  }

  /** Returns an entry that was looked for at one end, or throws if there was none. */
  public static long existing(long entry) {
    if (entry == Space.NULL) {
      throw new NoSuchElementException();
    }
    return entry;
  }

  /** Removes an entry and hands its value over. */
  public final V takeValue(long entry) {
    checkWritable();
    V value = copyOfValue(entry);
    remove(entry, Fate.CLOSE, Fate.HAND_OVER);
    changed();
    return value;
  }

  /** Removes an entry and hands over its key and its value. */
  public final Map.Entry<K, V> takeEntry(long entry) {
    checkWritable();
    Map.Entry<K, V> taken = new SimpleImmutableEntry<>(key(entry), copyOfValue(entry));
    remove(entry, Fate.HAND_OVER, Fate.HAND_OVER);
    changed();
    return taken;
  }

  /** Removes an entry, hands over its key and destroys its value. */
  public final K takeKey(long entry) {
    checkWritable();
    K key = key(entry);
    remove(entry, Fate.HAND_OVER, Fate.CLOSE);
    changed();
    return key;
  }

  /** Destroys an entry. */
  public final void discard(long entry) {
    checkWritable();
    remove(entry, Fate.CLOSE, Fate.CLOSE);
    changed();
  }

  /** Empties and unlinks an entry. The caller ends the modification. */
  protected final void remove(long entry, Fate fateOfKey, Fate fateOfValue) {
    long key = keyOf(entry);
    destroy(values, segment(entry), Space.offset(entry), fateOfValue);
    destroy(keys, segment(key), Space.offset(key), fateOfKey);
    unlink(entry);
  }

  /** Destroys the entry, if there is one, and returns whether there was. */
  public final boolean discardIfPresent(long entry) {
    checkWritable();
    if (entry != Space.NULL) {
      discard(entry);
    }
    return entry != Space.NULL;
  }

  /** Destroys every entry. It may keep the storage. */
  public void clear() {
    release();
  }

  /** Returns the entry of a long key, adding one with a zero or no value if it is absent. */
  @SuppressWarnings("unchecked") // The caller has checked both codecs.
  public long findOrAddLong(long key) {
    checkWritable();
    long entry = findLong(key);
    return entry != Space.NULL ? entry : add((K) Long.valueOf(key), (V) zero());
  }

  private Object zero() {
    return values instanceof NoValue ? true : Long.valueOf(0);
  }

  /** Returns an entry's value, where the values are longs. */
  public final long longValue(long entry) {
    return segment(entry).get(JAVA_LONG_UNALIGNED, Space.offset(entry));
  }

  /** Sets an entry's value, where the values are longs and the store is writable. */
  public final void setLongValue(long entry, long value) {
    segment(entry).set(JAVA_LONG_UNALIGNED, Space.offset(entry), value);
  }

  public final void requireLongKeys() {
    require(keys, TypeTraits.LONG, "keys");
  }

  public final void requireLongKeysAndValues() {
    requireLongKeys();
    require(values, TypeTraits.LONG, "values");
  }
}
