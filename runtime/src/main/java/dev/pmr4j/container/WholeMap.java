package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.view.Span;
import org.jspecify.annotations.Nullable;

/** A map over all of its store, which adds the methods for long keys. */
abstract class WholeMap<K extends @Nullable Object, V extends @Nullable Object>
    extends StoredMap<K, V> {

  WholeMap(Span<K, V> span) {
    super(span);
  }

  /**
   * Reads a map from {@code TypeTraits.LONG} to {@code LONG} without boxing.
   *
   * @param key the key
   * @param absent what to return if the key is not there
   * @return its value
   */
  public long getLong(long key, long absent) {
    MapStore<K, V> store = store();
    store.requireLongKeysAndValues();
    long entry = store.findLong(key);
    return entry == NULL ? absent : store.longValue(entry);
  }

  /**
   * Writes to a map from {@code TypeTraits.LONG} to {@code LONG} without boxing.
   *
   * @param key the key
   * @param value its value
   */
  public void putLong(long key, long value) {
    MapStore<K, V> store = store();
    store.requireLongKeysAndValues();
    store.setLongValue(store.findOrAddLong(key), value);
  }

  /**
   * Adds to a value in a map from {@code TypeTraits.LONG} to {@code LONG} without boxing.
   *
   * @param key the key, whose value starts at zero if it is not there
   * @param delta what to add
   * @return the new value
   */
  public long addToLong(long key, long delta) {
    MapStore<K, V> store = store();
    store.requireLongKeysAndValues();
    long entry = store.findOrAddLong(key);
    long sum = store.longValue(entry) + delta;
    store.setLongValue(entry, sum);
    return sum;
  }

  /**
   * Searches a map with keys of {@code TypeTraits.LONG} without boxing.
   *
   * @param key the key
   * @return whether it is there
   */
  public boolean containsLongKey(long key) {
    store().requireLongKeys();
    return store().findLong(key) != NULL;
  }

  /**
   * Destroys an entry of a map with keys of {@code TypeTraits.LONG} without boxing.
   *
   * @param key the key
   * @return whether it was there
   */
  public boolean removeLongKey(long key) {
    store().requireLongKeys();
    return store().discardIfPresent(store().findLong(key));
  }
}
