package dev.pmr4j.internal.store;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Advances;
import dev.pmr4j.internal.deep.Referents;
import dev.pmr4j.internal.deep.Walk;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Tenure;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Copy, move, assignment and swap, for every kind of container. Each builds what it needs aside and
 * then exchanges headers, so a failure changes nothing.
 */
public final class Transfers {
  private Transfers() {}

  /** Returns a copy in a given allocator. */
  @SuppressWarnings("unchecked") // A store's codec makes stores of its own class.
  public static <S extends Store> S copy(S source, Allocator allocator) {
    return (S) copy(source, source.codec, allocator);
  }

  /** Returns a copy with other traits, which are of the same JDK interface. */
  public static <S extends Store> S copy(
      Store source, ContainerCodec<?, S> traits, Allocator allocator) {
    return copy(source, traits, Site.topLevel(allocator));
  }

  private static <S extends Store> S copy(Store source, ContainerCodec<?, S> traits, Site site) {
    try (var advances = planCopy(source, site)) {
      if (advances != null) {
        advances.make();
      }
      return build(source, traits, site);
    }
  }

  private static @Nullable Advances planCopy(Store source, Site site) {
    source.check();
    return Advances.plan(source, source.scope(), site.scope().allocator());
  }

  @SuppressWarnings("unchecked") // The traits are of the source's interface.
  private static <S extends Store> S build(Store source, ContainerCodec<?, S> traits, Site site) {
    return ((ContainerCodec<Object, S>) traits).build(wrap(source), site);
  }

  /** Returns the public container over a store. */
  @SuppressWarnings("unchecked") // A store's codec wraps stores of its own class.
  public static Object wrap(Store store) {
    return ((ContainerCodec<Object, Store>) store.codec).wrap(store);
  }

  /** Returns a new container with the source's contents, leaving the source empty. */
  public static Store move(Store source, Allocator allocator) {
    source.checkWritable();
    Site site = Site.topLevel(allocator);
    boolean shares = canShare(source, source.codec, site.scope());
    Store result = shares ? source.codec.open(site) : copyFor(source, source, site, true);
    try (var guard = new Rollback()) {
      guard.add(result::close);
      if (shares) {
        makeRoomFor(source, site.scope(), source::forEachPart);
        exchangeContents(result, source);
      }
      source.settle();
      guard.commit();
    }
    return result;
  }

  /**
   * Returns a copy for a target, which like the source cannot change meanwhile.
   *
   * @param emptying whether this is a move, whose source the caller must then settle
   */
  private static Store copyFor(Store target, Store source, Site site, boolean emptying) {
    Tenure to = target.root.tenure;
    Tenure from = source.root.tenure;
    boolean toWasLocked = to.lock();
    boolean fromWasLocked = from.lock();
    try (var guard = new Rollback()) {
      Store result = copy(source, target.codec, site);
      guard.add(result::close);
      target.check();
      source.check();
      if (emptying) {
        source.dispose(source.remains());
        source.resetHeader();
        source.publish();
        target.check();
      }
      guard.commit();
      return result;
    } finally {
      from.unlock(fromWasLocked);
      to.unlock(toWasLocked);
    }
  }

  /** Gives the target a copy of the source's contents. */
  public static void assign(Store target, Store source) {
    target.checkWritable();
    source.check();
    if (!isSame(target, source)) {
      Allocator allocator = Policies.afterCopyAssignment(target.allocator(), source.allocator());
      Store copy = copyFor(target, source, siteAfter(target, allocator), false);
      exchange(target, copy);
      finish(copy::close, target, target);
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
      Site site = siteAfter(target, allocator);
      boolean shares = canShare(source, target.codec, site.scope());
      if (shares) {
        makeRoomFor(source, site.scope(), source::forEachPart);
      }
      Store old = shares ? target.codec.open(site) : copyFor(target, source, site, true);
      exchange(target, old);
      if (shares) {
        exchangeContents(target, source);
      }
      finish(old::close, target, source);
    }
  }

  private static Site siteAfter(Store target, Allocator allocator) {
    return Policies.same(allocator, target.allocator())
        ? Site.aside(target.scope())
        : Site.topLevel(allocator);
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
      makeRoomFor(left, right.scope(), left::forEachPart);
      makeRoomFor(right, left.scope(), right::forEachPart);
      exchangeContents(left, right);
    }
    settle(left, right);
  }

  /** Throws unless some of the source's nodes can become the target's as they are. */
  public static void prepareSplice(Store target, Store source, Consumer<Parts> moved) {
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
    makeRoomFor(source, target.scope(), moved);
    scatter(source, target.scope());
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
      left.holder().exchangeOwners(right.holder());
    }
    exchangeHeaders(left, right);
  }

  private static void exchangeContents(Store left, Store right) {
    if (left.parent != null || right.parent != null) {
      scatter(left, right.scope());
      scatter(right, left.scope());
    } else if (left.codec.holdsObjects()) {
      left.holder().exchangeOwners(right.holder());
      left.root.tenure.exchangeHolders(right.root.tenure);
    }
    exchangeHeaders(left, right);
  }

  /** Notes that objects may be leaving for another container without being told. */
  static void scatter(Store source, Scope destination) {
    if (!Policies.same(source.root.tenure, destination.tenure()) && source.codec.holdsObjects()) {
      source.root.tenure.scatter();
    }
  }

  private static void exchangeHeaders(Store left, Store right) {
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
    left.exchangeCaches(right);
    left.publish();
    right.publish();
  }

  /** Returns whether a store's blocks could serve as they are under another codec and scope. */
  static boolean canShare(Store source, ContainerCodec<?, ?> codec, Scope scope) {
    return source.codec.equals(codec) && Allocators.equal(source.allocator(), scope.allocator());
  }

  /**
   * Throws if slots of a recursive type would pass the nesting limit in another place. They are
   * searched only if their container has ever come near enough to the limit.
   */
  static void makeRoomFor(Store source, Scope destination, Consumer<Parts> moved) {
    int drop = destination.depth() - source.scope().depth();
    int deepest = source.root.tenure.deepest() + drop;
    if (deepest > Scope.MAX_DEPTH && source.codec.isRecursive()) {
      deepest = Walk.deepest(moved) + drop;
      if (deepest > Scope.MAX_DEPTH) {
        throw Scope.tooDeep();
      }
    }
    destination.tenure().reach(Math.min(deepest, Scope.MAX_DEPTH));
  }

  /** Returns whether two stores are the same container, perhaps through two views. */
  public static boolean isSame(Store left, Store right) {
    return Policies.same(left.root, right.root)
        && Policies.same(left.home, right.home)
        && left.homeAt == right.homeAt;
  }

  /** Returns whether one store is nested, at any depth, in another. Both have been checked. */
  public static boolean contains(Store outer, Store inner) {
    boolean related = Policies.same(outer.root, inner.root);
    if (related) {
      inner.checkAllOwners();
    }
    Store top = inner;
    while (top.parent != null) {
      top = top.parent;
      if (isSame(top, outer)) {
        return true;
      }
    }
    return !related && outer.codec.holdsObjects() && Referents.isInside(top, outer);
  }
}
