package dev.pmr4j.internal.list;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nests a {@link LinkedStore}. */
public interface LinkedCodec<E extends @Nullable Object>
    extends ContainerCodec<List<E>, LinkedStore<E>> {
  Codec<E> element();

  @Override
  default Class<?> type() {
    return List.class;
  }

  @Override
  default LinkedStore<E> open(Site site) {
    return new LinkedStore<>(this, element(), site);
  }

  @Override
  default void fill(LinkedStore<E> store, List<E> source) {
    store.fill(source);
  }

  @Override
  default List<E> snapshot(LinkedStore<E> store) {
    List<E> copies = new ArrayList<>(store.size());
    for (long node = store.after(NULL); node != NULL; node = store.after(node)) {
      copies.add(store.copyOf(node));
    }
    return Collections.unmodifiableList(copies);
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof List<?> list ? Contents.orderedHash(element(), list, seed, scope) : 0;
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(element());
  }
}
