package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.hash.LinkedHashStore;
import dev.pmr4j.internal.hash.LongHashStore;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.view.Span;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in an allocator: C++'s {@code pmr::unordered_map}.
 *
 * <p>Keys are hashed by their contents under a random seed, so they cannot be chosen to collide,
 * unless their class has an {@code equals} of its own. They are read as heap copies. Values behave
 * as the elements of a {@link PmrArrayList} do: {@code put} stores a copy, a nested container comes
 * back as a live view, and only {@code remove(key)} hands its value to the caller. Such a view
 * outlives the insertion of other keys. The table grows a page at a time, so no insertion takes
 * long. See {@link PmrContainer} for lifetime and threading.
 *
 * @param <K> the key type
 * @param <V> the value type
 */
public sealed class PmrHashMap<K extends @Nullable Object, V extends @Nullable Object>
    extends WholeMap<K, V> implements PmrContainer<PmrHashMap<K, V>> permits PmrLinkedHashMap {

  final HashStore<K, V> store;

  /**
   * Creates an empty map on the default resource.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   */
  public PmrHashMap(TypeTraits<K> keys, TypeTraits<V> values) {
    this(keys, values, Allocator.ofDefault());
  }

  /**
   * Creates an empty map, which allocates nothing yet.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param allocator where to store them
   */
  public PmrHashMap(TypeTraits<K> keys, TypeTraits<V> values, Allocator allocator) {
    this(new Traits<>(Codec.of(keys), Codec.of(values), false).create(allocator));
  }

  /**
   * Copies a map into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the map to copy
   */
  public PmrHashMap(PmrHashMap<K, V> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a map into an allocator.
   *
   * @param source the map to copy
   * @param allocator where to store the copy
   */
  public PmrHashMap(PmrHashMap<K, V> source, Allocator allocator) {
    this(source.copyOfStore(false, allocator));
  }

  PmrHashMap(HashStore<K, V> store) {
    super(new Span<>(store));
    this.store = store;
  }

  /**
   * Returns traits that nest any {@code Map} in another container, which lends it as a {@code
   * PmrHashMap}.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param <K> the key type
   * @param <V> the value type
   * @return the traits
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      TypeTraits<Map<K, V>> traits(TypeTraits<K> keys, TypeTraits<V> values) {
    return new Traits<>(Codec.of(keys), Codec.of(values), false);
  }

  final HashStore<K, V> copyOfStore(boolean linked, Allocator allocator) {
    return Transfers.copy(store, new Traits<>(store.keys(), store.values(), linked), allocator);
  }

  @Override
  HashStore<K, V> store() {
    return store;
  }

  @Override
  void checkLimit(int count) {
    store.checkLimit(count);
  }

  @Override
  public long getLong(long key, long absent) {
    return store instanceof LongHashStore<K, V> longs && longs.hasLongValues()
        ? longs.get(key, absent)
        : super.getLong(key, absent);
  }

  @Override
  public void putLong(long key, long value) {
    if (!(store instanceof LongHashStore<K, V> longs
        && longs.hasLongValues()
        && longs.tryPut(key, value))) {
      super.putLong(key, value);
    }
  }

  /**
   * Makes room, so that the table need not grow until it is this full.
   *
   * @param capacity a number of entries
   */
  public void ensureCapacity(int capacity) {
    store.reserve(capacity);
  }

  /** Shrinks the table to the smallest that holds its entries. */
  public void trimToSize() {
    store.trim();
  }

  record Traits<K extends @Nullable Object, V extends @Nullable Object>(
      Codec<K> keys, Codec<V> values, boolean linked)
      implements ContainerCodec<Map<K, V>, HashStore<K, V>> {
    @Override
    public Class<?> type() {
      return Map.class;
    }

    @Override
    public HashStore<K, V> open(Site site) {
      return linked
          ? new LinkedHashStore<>(this, keys, values, site)
          : HashStore.create(this, keys, values, site);
    }

    @Override
    public Map<K, V> wrap(HashStore<K, V> store) {
      return linked ? new PmrLinkedHashMap<>(store) : new PmrHashMap<>(store);
    }

    @Override
    public void fill(HashStore<K, V> store, Map<K, V> source) {
      store.reserve(source.size());
      source.forEach(store::put);
    }

    @Override
    public Map<K, V> snapshot(HashStore<K, V> store) {
      Map<K, V> copy = LinkedHashMap.newLinkedHashMap(store.size());
      store.copyInto(copy);
      return Collections.unmodifiableMap(copy);
    }

    @Override
    public long hash(@Nullable Object value, long seed, Scope scope) {
      return Contents.mapHash(keys, values, value, seed, scope);
    }

    @Override
    public List<Codec<?>> parts() {
      return List.of(keys, values);
    }

    @Override
    public String toString() {
      return (linked ? "PmrLinkedHashMap" : "PmrHashMap") + ".traits(" + keys + ", " + values + ")";
    }
  }
}
