package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Map} methods over any {@link MapStore}. The JDK's defaults cannot serve: they would
 * return the caller's value where it needs the stored one, and drop objects that {@code remove}
 * hands over. A view of part of a store overrides the first group of methods.
 */
abstract class StoredMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractMap<K, V> {

  abstract MapStore<K, V> store();

  /** Returns a key's entry in the store, if it is part of this map. */
  long find(@Nullable Object key) {
    return store().find(key);
  }

  /** Throws if a key cannot be added to this map. */
  void checkAddable(K key) {}

  <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return store().iterator(present);
  }

  @Override
  public int size() {
    return store().size();
  }

  @Override
  public void clear() {
    store().clear();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) != NULL;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return findValue(value) != NULL;
  }

  private long findValue(@Nullable Object value) {
    for (Iterator<Long> entries = iterator(entry -> entry); entries.hasNext(); ) {
      long entry = entries.next();
      if (store().valueMatches(entry, value)) {
        return entry;
      }
    }
    return NULL;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return valueOrNull(find(key));
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V absent) {
    long entry = find(key);
    return entry == NULL ? absent : store().value(entry);
  }

  private @Nullable V valueOrNull(long entry) {
    return entry == NULL ? null : store().value(entry);
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkAddable(key);
    return store().put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    if (Stores.find(source) instanceof MapStore<?, ?> other && Transfers.isSame(other, store())) {
      store().checkWritable();
      source.keySet().forEach(this::checkAddable);
      return;
    }
    for (Entry<? extends K, ? extends V> entry : detached(source)) {
      assignValue(find(entry.getKey()), entry.getKey(), entry.getValue());
    }
  }

  /** A source nested in this map would end with the first insertion, so it is copied out first. */
  private Collection<? extends Entry<? extends K, ? extends V>> detached(
      Map<? extends K, ? extends V> source) {
    if (Stores.find(source) instanceof MapStore<?, ?> other && Transfers.contains(store(), other)) {
      @SuppressWarnings("unchecked") // It is the source's own store.
      MapStore<K, V> nested = (MapStore<K, V>) other;
      List<Entry<K, V>> copies = new ArrayList<>();
      nested
          .iterator(entry -> new SimpleEntry<>(nested.key(entry), nested.copyOfValue(entry)))
          .forEachRemaining(copies::add);
      return copies;
    }
    return source.entrySet();
  }

  /** Stores a copy under a key that was just looked up, destroying any old value. */
  private long assignValue(long entry, K key, V value) {
    if (entry == NULL) {
      checkAddable(key);
      return store().add(key, value);
    }
    int expectedModCount = store().modCount();
    store().overwriteValue(entry, value);
    store().checkUnchanged(expectedModCount);
    return entry;
  }

  /**
   * Stores a key and a value and takes them over: each as it is if its allocator equals the inner
   * one, and otherwise by copying it and closing the original. Any old value is destroyed. If this
   * throws, both are still the caller's.
   *
   * @param key the key
   * @param value the value, which the caller must own
   * @return the stored value, as from {@code get}
   */
  public V adopt(K key, V value) {
    checkAddable(key);
    return store().value(store().adopt(key, value));
  }

  /**
   * Constructs a value with the inner allocator, unless the key already has one.
   *
   * @param key the key, which is copied
   * @param construction the constructor call
   * @param <X> what it throws
   * @return the stored value, old or new, as from {@code get}
   * @throws X if the constructor does, which leaves the map as it was
   */
  public <X extends Exception> V emplace(K key, Construction<? extends V, X> construction)
      throws X {
    checkAddable(key);
    return store().value(store().emplace(key, construction));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    long entry = find(key);
    V old = valueOrNull(entry);
    if (old == null) {
      assignValue(entry, key, value);
    }
    return old;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    long entry = find(key);
    return entry == NULL ? null : store().replaceValue(entry, value);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    long entry = findEntry(key, expected);
    if (entry != NULL) {
      store().overwriteValue(entry, value);
    }
    return entry != NULL;
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    int expectedModCount = store().modCount();
    for (Iterator<Long> entries = iterator(entry -> entry); entries.hasNext(); ) {
      long entry = entries.next();
      V old = store().value(entry);
      V value = function.apply(store().key(entry), old);
      store().checkUnchanged(expectedModCount);
      if (!Stores.isStillStored(old, value)) {
        store().overwriteValue(entry, value);
      }
    }
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    long entry = find(key);
    return entry == NULL ? null : store().takeValue(entry);
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return store().discardIfPresent(findEntry(key, value));
  }

  private long findEntry(@Nullable Object key, @Nullable Object value) {
    long entry = find(key);
    return entry != NULL && store().valueMatches(entry, value) ? entry : NULL;
  }

  @Override
  @SuppressWarnings("NullAway") // Null only where the function returns it.
  public V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    long entry = find(key);
    V old = valueOrNull(entry);
    if (old != null) {
      return old;
    }
    int expectedModCount = store().modCount();
    V value = function.apply(key);
    store().checkUnchanged(expectedModCount);
    return value == null ? null : store().value(assignValue(entry, key, value));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    long entry = find(key);
    V old = valueOrNull(entry);
    return old == null ? null : update(entry, key, old, function);
  }

  @Override
  @SuppressWarnings("NullAway") // The function accepts null, which update cannot say.
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    long entry = find(key);
    return update(entry, key, valueOrNull(entry), function);
  }

  @Override
  @SuppressWarnings("NullAway") // As in compute.
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    return compute(key, (_, old) -> old == null ? value : function.apply(old, value));
  }

  private @Nullable V update(
      long entry, K key, V old, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    int expectedModCount = store().modCount();
    V value = function.apply(key, old);
    store().checkUnchanged(expectedModCount);
    if (value == null) {
      store().discardIfPresent(entry);
      return null;
    }
    return Stores.isStillStored(old, value) ? old : store().value(assignValue(entry, key, value));
  }

  /** Compares values by their contents, as it does keys. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map<?, ?> map && entrySet().equals(map.entrySet());
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }

  @Override
  public Set<K> keySet() {
    return new Keys();
  }

  @Override
  public Collection<V> values() {
    return new Values();
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new Entries();
  }

  private final class Keys extends AbstractSet<K> {
    @Override
    public int size() {
      return StoredMap.this.size();
    }

    @Override
    public boolean isEmpty() {
      return StoredMap.this.isEmpty();
    }

    @Override
    public Iterator<K> iterator() {
      return StoredMap.this.iterator(store()::key);
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return containsKey(key);
    }

    @Override
    public boolean remove(@Nullable Object key) {
      return store().discardIfPresent(find(key));
    }

    /** The default iterates over its argument, which fails if that is a view of this map. */
    @Override
    public boolean removeAll(Collection<?> keys) {
      return StoredSet.removeEach(this, keys);
    }

    @Override
    public void clear() {
      StoredMap.this.clear();
    }
  }

  class Values extends AbstractCollection<V> {
    @Override
    public int size() {
      return StoredMap.this.size();
    }

    @Override
    public Iterator<V> iterator() {
      return StoredMap.this.iterator(store()::value);
    }

    /** Decides on every value first, since the argument may be a view of this map. */
    @Override
    public boolean removeAll(Collection<?> values) {
      BitSet doomed = Lists.indexesOf(this, store(), values::contains);
      Iterator<Long> entries = StoredMap.this.iterator(entry -> entry);
      for (int i = 0; i < doomed.length(); i++) {
        entries.next();
        if (doomed.get(i)) {
          entries.remove();
        }
      }
      return !doomed.isEmpty();
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return containsValue(value);
    }

    @Override
    public boolean remove(@Nullable Object value) {
      return store().discardIfPresent(findValue(value));
    }

    @Override
    public void clear() {
      StoredMap.this.clear();
    }
  }

  class Entries extends AbstractSet<Entry<K, V>> {
    @Override
    public int size() {
      return StoredMap.this.size();
    }

    @Override
    public Iterator<Entry<K, V>> iterator() {
      return StoredMap.this.iterator(entry -> new LiveEntry(entry));
    }

    @Override
    public boolean contains(@Nullable Object other) {
      return other instanceof Entry<?, ?> e && findEntry(e.getKey(), e.getValue()) != NULL;
    }

    @Override
    public boolean remove(@Nullable Object other) {
      return other instanceof Entry<?, ?> e && StoredMap.this.remove(e.getKey(), e.getValue());
    }

    /** Finds every key first, since the argument may be a view of this map. */
    @Override
    public boolean removeAll(Collection<?> entries) {
      List<@Nullable Object> doomed = new ArrayList<>();
      for (Object next : entries) {
        if (next instanceof Entry<?, ?> entry && contains(entry)) {
          doomed.add(entry.getKey());
        }
      }
      doomed.forEach(keySet()::remove);
      return !doomed.isEmpty();
    }

    @Override
    public void clear() {
      StoredMap.this.clear();
    }
  }

  /** Holds what was read when it was made, and finds its key again to write. */
  @SuppressWarnings("serial") // SimpleEntry is Serializable; a live entry is not meant to be.
  private final class LiveEntry extends SimpleEntry<K, V> {
    LiveEntry(long entry) {
      super(store().key(entry), store().value(entry));
    }

    @Override
    public V setValue(V value) {
      long entry = find(getKey());
      if (entry == NULL) {
        throw new IllegalStateException("The entry has been removed");
      }
      int expectedModCount = store().modCount();
      V old = store().replaceValue(entry, value);
      store().checkUnchanged(expectedModCount);
      super.setValue(store().value(entry));
      return old;
    }
  }
}
