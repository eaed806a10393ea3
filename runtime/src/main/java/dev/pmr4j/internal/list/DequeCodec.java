package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Site;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nests a {@link RingStore} as a deque. */
public interface DequeCodec<E extends @Nullable Object>
    extends ContainerCodec<Deque<E>, RingStore<E>> {
  Codec<E> element();

  @Override
  default Class<?> type() {
    return Deque.class;
  }

  @Override
  default RingStore<E> open(Site site) {
    return new RingStore<>(this, element(), site);
  }

  @Override
  default boolean seesBeyondEquals() {
    return true;
  }

  @Override
  default void fill(RingStore<E> store, Deque<E> source) {
    store.fill(source);
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof Deque<?> deque
        ? Contents.orderedHash(element(), deque, seed, scope)
        : 0;
  }

  @Override
  default boolean matches(@Nullable Object value, RingStore<E> store) {
    return value instanceof Deque<?> deque && store.matches(0, store.size(), deque);
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(element());
  }
}
