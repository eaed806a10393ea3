package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Adoption;
import dev.pmr4j.internal.allocator.Cleanups;
import dev.pmr4j.internal.allocator.Nesting;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.allocator.Scope;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Copy, move, assignment and swap, for every kind of container. Each builds what it needs aside and
 * then exchanges headers, so a failure changes nothing.
 */
public final class Transfers {
  private Transfers() {}

  /** Returns a copy in a given allocator. */
  public static <S extends Store> S copy(S source, Allocator allocator) {
    return copy(source, source, Scope.of(allocator));
  }

  /** Returns a copy of the source with the traits of a model, which is of the same class. */
  @SuppressWarnings("unchecked") // A store's codec makes stores of its own class.
  private static <S extends Store> S copy(S source, S model, Scope scope) {
    source.check();
    var codec = (ContainerCodec<Object, S>) model.codec;
    Object contents = wrap(source);
    return Nesting.isDeep()
        ? PreparedCopies.build(codec, contents, scope)
        : codec.build(contents, scope);
  }

  /** Returns the public container over a store. */
  @SuppressWarnings("unchecked") // As above.
  public static Object wrap(Store store) {
    return ((ContainerCodec<Object, Store>) store.codec).wrap(store);
  }

  /** Returns a new container with the source's contents, leaving the source empty. */
  public static Store move(Store source, Allocator allocator) {
    source.checkWritable();
    Store result = takeContents(source, source, Scope.of(allocator));
    try {
      source.settle();
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, result::close);
      throw failure;
    }
    return result;
  }

  /** Empties the source into a new store. The caller must settle the source. */
  private static Store takeContents(Store source, Store model, Scope scope) {
    if (canShare(source, model.codec, scope)) {
      Store result = model.codec.newStore(scope);
      exchangeContents(result, source);
      return result;
    }
    Store result = copy(source, model, scope);
    source.dispose(source.remains());
    source.resetHeader();
    source.publish();
    return result;
  }

  /** Gives the target a copy of the source's contents. */
  public static void assign(Store target, Store source) {
    target.checkWritable();
    source.check();
    if (!isSame(target, source)) {
      Allocator allocator = Policies.afterCopyAssignment(target.allocator(), source.allocator());
      install(target, copy(source, target, scopeAfter(target, allocator)), target);
    }
  }

  /** Gives the target the source's contents, leaving the source empty. */
  public static void moveFrom(Store target, Store source) {
    target.checkWritable();
    source.checkWritable();
    if (!isSame(target, source)) {
      if (contains(source, target)) {
        throw new IllegalArgumentException("Cannot move a container into a part of itself");
      }
      Allocator allocator = Policies.afterMoveAssignment(target.allocator(), source.allocator());
      install(target, takeContents(source, target, scopeAfter(target, allocator)), source);
    }
  }

  private static Scope scopeAfter(Store target, Allocator allocator) {
    return Policies.same(allocator, target.allocator()) ? target.scope() : Scope.of(allocator);
  }

  /** Replaces the target's contents and allocator with a temporary's, and destroys the old ones. */
  private static void install(Store target, Store temporary, Store other) {
    target.check();
    exchange(target, temporary);
    finish(temporary::close, target, other);
  }

  /** Exchanges two containers' contents, and their allocators if both policies say so. */
  public static void swap(Store left, Store right) {
    left.checkWritable();
    right.checkWritable();
    if (isSame(left, right)) {
      return;
    }
    if (contains(left, right) || contains(right, left)) {
      throw new IllegalArgumentException("Cannot swap a container with a part of itself");
    }
    if (!left.codec.equals(right.codec)) {
      throw new IllegalArgumentException(
          "Cannot swap containers whose traits differ: " + left.codec + " and " + right.codec);
    }
    if (Policies.swapsAllocators(left.allocator(), right.allocator())) {
      exchange(left, right);
    } else {
      checkDepth(left, right.scope());
      checkDepth(right, left.scope());
      exchangeContents(left, right);
    }
    settle(left, right);
  }

  /** Throws unless the source's nodes can become the target's as they are. */
  static void checkSplice(Store target, Store source) {
    target.checkWritable();
    source.checkWritable();
    if (contains(target, source) || contains(source, target)) {
      throw new IllegalArgumentException("Cannot splice between a list and a part of itself");
    }
    if (!canShare(source, target.codec, target.scope())) {
      throw new IllegalArgumentException(
          "Cannot splice unless the traits and the allocators are equal: "
              + (source.codec + " in " + source.allocator())
              + (" to " + target.codec + " in " + target.allocator()));
    }
  }

  /** Ends a modification of two containers. */
  public static void settle(Store one, Store other) {
    finish(() -> {}, one, other);
  }

  private static void finish(AutoCloseable first, Store one, Store other) {
    // Settling a root twice would only close what is already retired, as any change may.
    Cleanups.closeAll(List.<AutoCloseable>of(first, one::settle, other::settle));
  }

  /** Exchanges contents and allocators, in constant time. It cannot fail, and runs no user code. */
  public static void exchange(Store left, Store right) {
    Scope leftScope = left.scope();
    if (!Policies.same(leftScope, right.scope())) {
      left.rescope(right.scope());
      right.rescope(leftScope);
    }
    exchangeContents(left, right);
  }

  private static void exchangeContents(Store left, Store right) {
    long pointer = left.pointer;
    int capacity = left.capacity;
    int aux = left.aux;
    int size = left.size;
    left.setBlock(right.pointer, right.capacity);
    left.aux = right.aux;
    left.size = right.size;
    right.setBlock(pointer, capacity);
    right.aux = aux;
    right.size = size;
    left.publish();
    right.publish();
  }

  /**
   * Begins the write of a container to a slot, and claims it if it is being adopted.
   *
   * @return whether its storage will be taken over; if not, the caller writes a copy
   */
  static boolean adopt(
      ContainerCodec<?, ?> codec, Object value, MemorySegment memory, long at, Scope scope) {
    // Even an empty container counts as a level, so that its views can always be made.
    var _ = scope.inner();
    Adoption adoption = scope.adoption();
    return adoption != null && claim(adoption, codec, value, memory, at, scope);
  }

  private static boolean claim(
      Adoption adoption,
      ContainerCodec<?, ?> codec,
      Object value,
      MemorySegment memory,
      long at,
      Scope scope) {
    Store source = Stores.find(value);
    // A view is not the caller's to give, and a container cannot be given to itself.
    if (source == null || source.parent != null || source.root.constructing) {
      return false;
    }
    source.check();
    Adoption.Part part = adoption.claim(source, source::close);
    if (part == null || !canShare(source, codec, scope)) {
      return false;
    }
    Store.writeEmptyHeader(memory, at);
    part.empty(
        () -> {
          source.save(memory, at);
          source.resetHeader();
          source.publish();
        });
    return true;
  }

  /** Returns whether a store's blocks could serve as they are under another codec and scope. */
  private static boolean canShare(Store source, ContainerCodec<?, ?> codec, Scope scope) {
    if (!source.codec.equals(codec) || !Policies.equal(source.allocator(), scope.allocator())) {
      return false;
    }
    checkDepth(source, scope);
    return true;
  }

  /** Throws if contents of a recursive type would pass the nesting limit in a deeper place. */
  private static void checkDepth(Store source, Scope destination) {
    if (destination.depth() > source.scope().depth() && source.codec.isRecursive()) {
      readAt(source.codec, source, destination.adopting(null));
    }
  }

  private static <S extends Store> void readAt(
      ContainerCodec<?, S> codec, Store source, Scope scope) {
    S probe = codec.newStore(scope);
    probe.setBlock(source.pointer, source.capacity);
    probe.aux = source.aux;
    probe.size = source.size;
    var _ = codec.snapshot(probe);
  }

  /** Returns whether two stores are the same container, perhaps through two views. */
  public static boolean isSame(Store left, Store right) {
    return Policies.same(left.root, right.root)
        && Policies.same(left.home, right.home)
        && left.homeAt == right.homeAt;
  }

  /** Returns whether one store is nested, at any depth, in another. */
  public static boolean contains(Store outer, Store inner) {
    for (Store owner = inner.parent; owner != null; owner = owner.parent) {
      if (isSame(owner, outer)) {
        return true;
      }
    }
    return false;
  }
}
