package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Cleanups;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * One kind of container with its element types. It makes the stores, and nests them: a slot is a
 * {@link Store}'s header. Stores of equal codecs can exchange their contents.
 *
 * @param <V> the JDK interface that the container implements
 * @param <S> its store
 */
public interface ContainerCodec<V, S extends Store> extends Codec<V> {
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
      Cleanups.closeAfter(failure, store::close);
      throw failure;
    }
    return store;
  }

  @Override
  default long byteSize() {
    return Store.HEADER_BYTES;
  }

  @Override
  default long byteAlignment() {
    return Long.BYTES;
  }

  @Override
  default void write(V value, MemorySegment memory, long at, Scope scope) {
    if (!Transfers.adopt(this, value, memory, at, scope)) {
      writeCopy(value, memory, at, scope.adopting(null));
    }
  }

  /** The part of {@link #write} that copies. A traversal stays out of what it cannot survey. */
  default void writeCopy(V value, MemorySegment memory, long at, Scope scope) {
    build(value, Site.aside(isSurveyed(scope) ? scope : scope.within(null))).save(memory, at);
  }

  /** Returns whether this kind's stores implement {@link Store#survey}. */
  default boolean canSurvey() {
    return false;
  }

  /** A user's hooks must see each element whole, so they too rule out working in bands. */
  private boolean isSurveyed(Scope scope) {
    return canSurvey() && !scope.isCustom();
  }

  @Override
  default void survey(MemorySegment memory, long at, Scope scope) {
    if (isSurveyed(scope) && isRecursive()) {
      borrow(memory, at, scope.adopting(null)).survey();
    }
  }

  @Override
  default V read(MemorySegment memory, long at, Scope scope) {
    S store = borrow(memory, at, scope);
    scope.countRead(2 + 2L * store.size, 0);
    V copy = snapshot(store);
    store.check();
    return copy;
  }

  @Override
  default V lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return wrap(view((Store) owner, memory, at, false));
  }

  /** Returns a live view of a header in a store that has just been checked. */
  default S view(Store parent, MemorySegment memory, long at, boolean readOnly) {
    S view = open(Site.in(parent));
    view.aim(parent, memory, at, readOnly);
    view.loadNow();
    return view;
  }

  @Override
  default void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    borrow(memory, at, scope.adopting(null)).dispose(remains);
  }

  /** Returns a store over a header, for the length of one call. */
  default S borrow(MemorySegment memory, long at, Scope scope) {
    S store = open(Site.borrowed(scope));
    store.load(memory, at);
    return store;
  }

  @Override
  default boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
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
  default boolean isLevel() {
    return true;
  }

  @Override
  default boolean owns() {
    return true;
  }

  @Override
  default boolean isAddressable() {
    return true;
  }
}
