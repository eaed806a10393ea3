package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Nests a {@link HeapStore}. */
public interface QueueCodec<E extends @Nullable Object>
    extends ContainerCodec<Queue<E>, HeapStore<E>> {
  Ordering<E> ordering();

  @Override
  default Class<?> type() {
    return Queue.class;
  }

  @Override
  default HeapStore<E> open(Site site) {
    return new HeapStore<>(this, ordering(), site);
  }

  @Override
  default boolean seesBeyondEquals() {
    return true;
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof Queue<?> queue
        ? Contents.unorderedHash(ordering().codec(), queue, seed, scope)
        : 0;
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(ordering().codec());
  }
}
