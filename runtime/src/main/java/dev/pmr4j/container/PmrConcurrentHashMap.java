package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.concurrent.StripedStore;
import dev.pmr4j.internal.concurrent.StripedStore.When;
import dev.pmr4j.internal.concurrent.Views;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in an allocator, for any number of platform and virtual threads.
 *
 * <p>It stores copies and gives out heap copies, never views. The {@code read} and {@code update}
 * methods of a record's traits class reach a value in place. Each operation on one key is atomic.
 * Iterators, streams and {@code forEach} are weakly consistent, and hold no lock while they call
 * you. Keys and values are compared by their contents, and are never null.
 *
 * <p>The functions of {@code compute}, {@code merge} and {@code replaceAll} run under a lock that
 * other keys share, as do the constructors, mappings and hooks of elements. Any use of the map from
 * there throws {@link IllegalStateException}. So does any use once the map is closed, or a resource
 * under it is reset, released or closed.
 *
 * @param <K> the key type
 * @param <V> the value type
 */
public final class PmrConcurrentHashMap<K, V> implements ConcurrentMap<K, V>, AllocatorAware {
  static {
    StripedStore.install(map -> ((PmrConcurrentHashMap<?, ?>) map).store);
  }

  private final StripedStore<K, V> store;
  private final Views<K, V> views;

  /**
   * Creates an empty map on the default resource.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @throws IllegalArgumentException if keys or values hold objects by reference, or the resource
   *     is one of the library's that is not thread-safe
   */
  public PmrConcurrentHashMap(TypeTraits<K> keys, TypeTraits<V> values) {
    this(keys, values, Allocator.ofDefault());
  }

  /**
   * Creates an empty map, which allocates nothing yet.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param allocator where to store them
   * @throws IllegalArgumentException if keys or values hold objects by reference, or the resource
   *     of any level is one of the library's that is not thread-safe
   */
  public PmrConcurrentHashMap(TypeTraits<K> keys, TypeTraits<V> values, Allocator allocator) {
    store =
        new StripedStore<>(
            Codec.of(keys),
            Codec.of(values),
            allocator,
            () -> new PmrHashMap<>(keys, values, allocator).store);
    views = new Views<>(store);
  }

  @Override
  public Allocator allocator() {
    return store.allocator();
  }

  /** {@return the number of entries}, which is an estimate while other threads add or remove. */
  @Override
  public int size() {
    return views.keys.size();
  }

  @Override
  public boolean isEmpty() {
    return store.size() == 0;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return views.keys.contains(key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return views.values.contains(value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return store.get(Objects.requireNonNull(key, "key"));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store.put(key, value, When.ALWAYS);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return store.put(key, value, When.ABSENT);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    store.check();
    source.forEach(this::put);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return store.put(key, value, When.PRESENT);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return store.replace(
        key,
        Objects.requireNonNull(oldValue, "oldValue"),
        Objects.requireNonNull(newValue, "newValue"));
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return store.remove(Objects.requireNonNull(key, "key"));
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    Objects.requireNonNull(key, "key");
    return value != null && store.replace(key, value, null);
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return store.compute(key, When.ALWAYS, Objects.requireNonNull(function, "function"));
  }

  @Override
  @SuppressWarnings("NullAway") // Its model of the JDK forgets that the function may return null.
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    return store.compute(key, When.ABSENT, (_, _) -> function.apply(key));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    return store.compute(
        key, When.PRESENT, (_, old) -> function.apply(key, Objects.requireNonNull(old)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value, "value");
    Objects.requireNonNull(function, "function");
    return store.compute(
        key, When.ALWAYS, (_, old) -> old == null ? value : function.apply(old, value));
  }

  /** Replaces each value atomically, one after another. */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function, "function");
    for (K key : views.keys) {
      computeIfPresent(key, (_, old) -> Objects.requireNonNull(function.apply(key, old), "value"));
    }
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action, "action");
    views.entries.forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
  }

  /** Removes the entries and frees their storage. What other threads add meanwhile may stay. */
  @Override
  public void clear() {
    store.clear();
  }

  @Override
  public Set<K> keySet() {
    return views.keys;
  }

  @Override
  public Collection<V> values() {
    return views.values;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return views.entries;
  }

  /**
   * Waits for the operations that hold a lock, and frees everything. Other threads may be using the
   * map: each of their operations either completes or throws {@link IllegalStateException}.
   */
  @Override
  public void close() {
    store.close();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Map<?, ?> map
            && views.entries.containsAll(map.entrySet())
            && hasOnlyKeysOf(map));
  }

  private boolean hasOnlyKeysOf(Map<?, ?> other) {
    try {
      return views.keys.stream().allMatch(other::containsKey);
    } catch (ClassCastException keysOfAnotherType) {
      return false;
    }
  }

  @Override
  public int hashCode() {
    return views.entries.hashCode();
  }

  /** {@return the entries, or why they cannot be read} It never throws. */
  @Override
  public String toString() {
    return Views.describe(views.entries, "{", "}");
  }
}
