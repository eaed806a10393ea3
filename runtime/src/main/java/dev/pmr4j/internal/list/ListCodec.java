package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.OwnedBlocks;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nests a {@link ListStore}. Lists are by far the commonest part of a record, so this writes, reads
 * and destroys one straight through its header, without making a store.
 */
public interface ListCodec<E extends @Nullable Object>
    extends ContainerCodec<List<E>, ListStore<E>> {

  Codec<E> element();

  /** Writes an empty list, which counts as a level of nesting like any other. */
  static void writeEmpty(MemorySegment memory, long at, Scope scope) {
    var _ = scope.inner();
    Store.writeEmptyHeader(memory, at);
  }

  @Override
  default Class<?> type() {
    return List.class;
  }

  @Override
  default ListStore<E> open(Site site) {
    return new ListStore<>(this, element(), site);
  }

  @Override
  default void fill(ListStore<E> store, List<E> source) {
    store.fill(source);
  }

  @Override
  default void writeLevel(List<E> value, MemorySegment memory, long at, Scope scope) {
    int count = value.size();
    scope.tenure().checkAlive();
    if (count == 0) {
      Store.writeEmptyHeader(memory, at);
    } else if (scope.isCustom()) {
      ContainerCodec.super.writeLevel(value, memory, at, scope);
    } else {
      writeAll(value, count, memory, at, scope);
    }
  }

  private void writeAll(List<E> values, int count, MemorySegment memory, long at, Scope scope) {
    Codec<E> element = element();
    NewList<E> list = new NewList<>(element, scope);
    try {
      list.begin(count);
      for (E value : values) {
        element.write(value, list.memory(), list.slotFor(value), scope.inner());
        list.advance();
      }
      list.end(memory, at);
    } catch (Throwable failure) {
      list.abort(failure);
      throw failure;
    }
  }

  @Override
  default List<E> snapshot(ListStore<E> store) {
    return readAll(store.currentBlock(), store.size(), store.scope());
  }

  @Override
  default List<E> readLevel(MemorySegment memory, long at, Scope scope) {
    int size = (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
    return readAll(memory.get(JAVA_LONG_UNALIGNED, at), size, scope);
  }

  private List<E> readAll(long pointer, int size, Scope scope) {
    Scope inner = scope.inner();
    if (size == 0) {
      return Collections.emptyList();
    }
    Codec<E> element = element();
    long stride = element.byteSize();
    MemorySegment block = scope.space().segment(pointer);
    @Nullable Object[] copies = new Object[size];
    for (int i = 0; i < size; i++) {
      copies[i] = element.read(block, Space.offset(pointer) + i * stride, inner);
    }
    return FrozenList.of(copies);
  }

  @Override
  default void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains) {
    int capacity = (int) memory.get(JAVA_LONG_UNALIGNED, at + 8);
    if (capacity == 0) {
      return;
    }
    Codec<E> element = element();
    long stride = element.byteSize();
    long pointer = memory.get(JAVA_LONG_UNALIGNED, at);
    if (Elements.needDestroying(element, scope)) {
      int size = (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
      MemorySegment block = scope.space().segment(pointer);
      for (int i = 0; i < size; i++) {
        Elements.destroy(element, block, Space.offset(pointer) + i * stride, scope, remains);
      }
    }
    scope.free(pointer, capacity * stride, element.byteAlignment());
  }

  @Override
  default @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    return ListBlocks.of(element(), scope);
  }

  @Override
  default void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    long pointer = memory.get(JAVA_LONG_UNALIGNED, at);
    int size = (int) memory.get(JAVA_LONG_UNALIGNED, at + 16);
    for (int i = 0; i < size; i++) {
      long slot = pointer + i * element().byteSize();
      visitor.slot(element(), scope.space().segment(slot), Space.offset(slot), scope.inner());
    }
  }

  @Override
  default long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof List<?> list ? Contents.orderedHash(element(), list, seed, scope) : 0;
  }

  @Override
  default boolean matches(@Nullable Object value, ListStore<E> store) {
    return value instanceof List<?> list && store.matches(0, store.size(), list);
  }

  @Override
  default List<Codec<?>> parts() {
    return List.of(element());
  }
}
