package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.view.Descriptions;
import dev.pmr4j.internal.view.Span;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The {@code Map} methods over any {@link MapStore}. The JDK's defaults cannot serve: they would
 * return the caller's value where it needs the stored one, and drop objects that {@code remove}
 * hands over. A view of part of a store overrides the first group of methods.
 */
abstract class StoredMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractMap<K, V> {
  static {
    Containers.link();
  }

  final Span<K, V> span;

  /** Kept because it equals only itself. */
  private @Nullable Collection<V> values;

  StoredMap(Span<K, V> span) {
    this.span = span;
  }

  abstract MapStore<K, V> store();

  /** Returns a key's entry in the store, if it is part of this map. */
  long find(@Nullable Object key) {
    return store().find(key);
  }

  /** Throws if a key cannot be added to this map. */
  void checkAddable(K key) {}

  /** Throws if no map of this kind can hold so many entries. */
  abstract void checkLimit(int count);

  @Override
  public int size() {
    return span.size();
  }

  @Override
  public boolean isEmpty() {
    return span.isEmpty();
  }

  @Override
  public void clear() {
    span.clear();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) != NULL;
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return span.findValue(value) != NULL;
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
    Store other = Containers.storeBehind(source);
    if (other != null && Transfers.isSame(other, store())) {
      store().checkWritable();
      source.keySet().forEach(this::checkAddable);
    } else if (other instanceof MapStore<?, ?> nested && Transfers.contains(store(), nested)) {
      putAllNested(source, nested);
    } else {
      checkLimit(source.size());
      for (Entry<? extends K, ? extends V> entry : source.entrySet()) {
        assign(entry.getKey(), entry.getValue());
      }
    }
  }

  /** A source nested in this map would end with the first insertion, so it is copied out first. */
  @SuppressWarnings("unchecked") // It is the source's own store.
  private void putAllNested(Map<? extends K, ? extends V> source, MapStore<?, ?> nested) {
    try (var keys = new PmrArrayList<>((Codec<K>) nested.keys(), Containers.scratch());
        var copies = new PmrArrayList<>((Codec<V>) nested.values(), Containers.scratch())) {
      keys.addAll(source.keySet());
      copies.addAll(source.values());
      for (int i = 0; i < keys.size(); i++) {
        assign(keys.get(i), copies.get(i));
      }
    }
  }

  private void assign(K key, V value) {
    store().assign(assignable(find(key), key), key, value);
  }

  /** Throws if a key that was just looked up is absent, and cannot be added. */
  private long assignable(long entry, K key) {
    if (entry == NULL) {
      checkAddable(key);
    }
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
    return store().adopt(key, value);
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
    return store().emplace(key, construction);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    long entry = find(key);
    V old = valueOrNull(entry);
    if (old == null) {
      store().assign(assignable(entry, key), key, value);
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
    long entry = span.find(key, expected);
    if (entry != NULL) {
      store().overwriteValue(entry, value);
    }
    return entry != NULL;
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    int expectedModCount = store().modCount();
    for (Iterator<Long> entries = span.entries(); entries.hasNext(); ) {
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
    return store().discardIfPresent(span.find(key, value));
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
    return value == null ? null : store().assignAndGet(assignable(entry, key), key, value);
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    long entry = find(key);
    V old = valueOrNull(entry);
    int expectedModCount = store().modCount();
    return old == null ? null : update(entry, key, old, expectedModCount, function.apply(key, old));
  }

  @Override
  @SuppressWarnings("NullAway") // The function accepts null.
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    long entry = find(key);
    V old = valueOrNull(entry);
    int expectedModCount = store().modCount();
    return update(entry, key, old, expectedModCount, function.apply(key, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    long entry = find(key);
    V old = valueOrNull(entry);
    int expectedModCount = store().modCount();
    return update(
        entry, key, old, expectedModCount, old == null ? value : function.apply(old, value));
  }

  /** Stores what a function made of an old value, unless it changed the map. */
  private @Nullable V update(
      long entry, K key, @Nullable V old, int expectedModCount, @Nullable V value) {
    store().checkUnchanged(expectedModCount);
    if (value == null) {
      store().discardIfPresent(entry);
      return null;
    }
    return Stores.isStillStored(old, value)
        ? old
        : store().assignAndGet(assignable(entry, key), key, value);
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
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    int expectedModCount = store().modCount();
    // A plain loop, since a copy of nested maps passes through here at each level.
    for (Iterator<Long> entries = span.entries(); entries.hasNext(); ) {
      long entry = entries.next();
      action.accept(store().key(entry), store().value(entry));
    }
    store().checkUnchanged(expectedModCount);
  }

  @Override
  public String toString() {
    return Descriptions.of(store(), this);
  }

  @Override
  public Set<K> keySet() {
    return new MapKeys<>(span);
  }

  @Override
  public Collection<V> values() {
    if (values == null) {
      values = new MapValues<>(span);
    }
    return values;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new MapEntries<>(span);
  }
}
