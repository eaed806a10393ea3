package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Level;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * One kind of container with its element types. It makes the stores, and nests them: a slot is a
 * {@link Store}'s header. Stores of equal codecs can exchange their contents.
 *
 * @param <V> the JDK interface that the container implements
 * @param <S> its store
 */
public interface ContainerCodec<V, S extends Store> extends Level<V> {
  /** Creates an empty store. */
  S open(Site site);

  /** Creates an empty top-level store. */
  default S create(Allocator allocator) {
    return open(Site.topLevel(allocator));
  }

  /** Returns the public container over a store. */
  V wrap(S store);

  /** Copies any value's elements into an empty store, which is closed if this throws. */
  void fill(S store, V source);

  /** Returns an unmodifiable heap copy of a store. */
  V snapshot(S store);

  /** Returns a new store that holds a copy of a value. */
  default S build(V source, Site site) {
    S store = open(site);
    try {
      fill(store, source);
      store.check();
    } catch (Throwable failure) {
      int copied = store.size;
      Cleanups.closeAfter(failure, store::close);
      Contents.locate(failure, source, copied);
      throw failure;
    }
    return store;
  }

  @Override
  default long byteSize() {
    return Store.HEADER_BYTES;
  }

  @Override
  default void adopt(V value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    if (!claim(value, memory, at, scope, adoption)) {
      write(value, memory, at, scope);
    }
  }

  /** Offers a value to an adoption, and returns whether its storage will be taken over. */
  default boolean claim(V value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    return Claimed.claim(adoption, this, value, memory, at, scope);
  }

  @Override
  default void writeLevel(V value, MemorySegment memory, long at, Scope scope) {
    build(value, Site.aside(scope)).save(memory, at);
  }

  @Override
  default void discard(MemorySegment memory, long at, Scope scope) {
    Elements.discard(this, memory, at, scope);
  }

  @Override
  default V readLevel(MemorySegment memory, long at, Scope scope) {
    S store = borrow(memory, at, scope);
    V copy = snapshot(store);
    store.check();
    return copy;
  }

  @Override
  default V lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return wrap(view((Store) owner, memory, at, false));
  }

  @Override
  default boolean lendsViews() {
    return true;
  }

  @Override
  default V peek(MemorySegment memory, long at, Scope scope) {
    S store = borrow(memory, at, scope);
    ((Handle) store).readOnly = true;
    return wrap(store);
  }

  /** Returns a live view of a header in a store that has just been checked. */
  default S view(Store parent, MemorySegment memory, long at, boolean readOnly) {
    S view = open(Site.in(parent));
    view.aim(parent, memory, at, readOnly);
    view.loadNow();
    return view;
  }

  @Override
  default void destroyLevel(MemorySegment memory, long at, Scope scope, Remains remains) {
    borrow(memory, at, scope).dispose(remains);
  }

  /** Returns a store over a header, for the length of one call. */
  default S borrow(MemorySegment memory, long at, Scope scope) {
    S store = open(Site.borrowed(scope));
    store.load(memory, at);
    return store;
  }

  @Override
  default boolean matchesLevel(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    S store = borrow(memory, at, scope);
    boolean equal = matches(value, store);
    store.check();
    return equal;
  }

  /** Returns whether a store holds the same as any given object. */
  default boolean matches(@Nullable Object value, S store) {
    return wrap(store).equals(value);
  }

  @Override
  default void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {
    borrow(memory, at, scope).forEachPart(visitor);
  }

  @Override
  default boolean isAddressable() {
    return true;
  }

  @Override
  default boolean hasElements() {
    return true;
  }
}
