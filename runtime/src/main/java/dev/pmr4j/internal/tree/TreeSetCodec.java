package dev.pmr4j.internal.tree;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Nests a {@link TreeStore} as a sorted set. */
public interface TreeSetCodec<E extends @Nullable Object>
    extends ContainerCodec<SortedSet<E>, TreeStore<E, Boolean>> {
  Ordering<E> ordering();

  @Override
  default Class<?> type() {
    return NavigableSet.class;
  }

  @Override
  default TreeStore<E, Boolean> open(Site site) {
    return new TreeStore<>(this, ordering(), NoValue.INSTANCE, site);
  }

  @Override
  default void fill(TreeStore<E, Boolean> store, SortedSet<E> source) {
    ordering().requireSame(source.comparator());
    source.forEach(next -> store.add(next, true));
  }

  @Override
  default SortedSet<E> snapshot(TreeStore<E, Boolean> store) {
    NavigableSet<E> copy = new TreeSet<>(ordering().comparator());
    store.forEachEntry(entry -> copy.add(store.key(entry)));
    return Collections.unmodifiableNavigableSet(copy);
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return Contents.setHash(ordering().codec(), value, seed, scope);
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(ordering().codec());
  }
}
