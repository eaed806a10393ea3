package dev.pmr4j.internal.tree;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Nests a {@link TreeStore} as a sorted map. */
public interface TreeMapCodec<K extends @Nullable Object, V extends @Nullable Object>
    extends ContainerCodec<SortedMap<K, V>, TreeStore<K, V>> {
  Ordering<K> keys();

  Codec<V> values();

  @Override
  default Class<?> type() {
    return NavigableMap.class;
  }

  @Override
  default TreeStore<K, V> open(Site site) {
    return new TreeStore<>(this, keys(), values(), site);
  }

  @Override
  default void fill(TreeStore<K, V> store, SortedMap<K, V> source) {
    keys().requireSame(source.comparator());
    source.forEach(store::add);
  }

  @Override
  default SortedMap<K, V> snapshot(TreeStore<K, V> store) {
    NavigableMap<K, V> copy = new TreeMap<>(keys().comparator());
    store.copyInto(copy);
    return Collections.unmodifiableNavigableMap(copy);
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return Contents.mapHash(keys().codec(), values(), value, seed, scope);
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(keys().codec(), values());
  }
}
