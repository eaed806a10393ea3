package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.Propagation;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.element.ObjectCodec;
import dev.pmr4j.internal.memory.Cleanups;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Owns one function of any annotated type, and copies it with all that it holds: C++'s {@code
 * function} with an allocator. The allocator never changes, whatever its {@link Propagation}.
 *
 * <p>Each operation either succeeds or changes nothing. Lifetime and threading are those of a
 * {@link PmrContainer}, where a call counts as a read if the function itself only reads.
 *
 * @param <T> the argument's type
 * @param <R> the result's type
 */
public final class PmrFunction<T extends @Nullable Object, R extends @Nullable Object>
    implements Function<T, R>, AllocatorAware {

  /** Even an empty holder has a box, which knows the allocator and notices stale use. */
  private PmrBox<? extends Function<? super T, ? extends R>> target;

  /** Stands for the function in the box, if there is one. */
  private @Nullable Ownership held;

  /** The function that this holder is a part of. */
  private final @Nullable Ownership owner;

  /** Creates an empty holder on the default resource. */
  public PmrFunction() {
    this(Allocator.ofDefault());
  }

  /**
   * Creates an empty holder, which allocates nothing yet.
   *
   * @param allocator where to store a function
   */
  public PmrFunction(Allocator allocator) {
    target =
        new PmrBox<>(
            new ObjectCodec<Function<T, R>>(Function.class, null, null, _ -> null), allocator);
    owner = Ownership.ofNewHolder(allocator);
  }

  /**
   * Copies a holder into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the holder to copy
   */
  public PmrFunction(PmrFunction<T, R> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a holder into an allocator.
   *
   * @param source the holder to copy
   * @param allocator where to store the copy
   */
  public PmrFunction(PmrFunction<T, R> source, Allocator allocator) {
    owner = Ownership.ofNewHolder(allocator);
    var copy = new Ownership(allocator);
    target = copy.build(() -> new PmrBox<>(source.target, allocator));
    hold(copy);
  }

  /**
   * Calls the function.
   *
   * @throws IllegalStateException if there is none
   */
  @Override
  public R apply(T argument) {
    if (isEmpty()) {
      throw new IllegalStateException("The PmrFunction is empty");
    }
    return target.get().apply(argument);
  }

  /** {@return whether there is no function} */
  public boolean isEmpty() {
    return target.isEmpty();
  }

  /**
   * Stores a copy of a function, and destroys any old one.
   *
   * @param traits how to store it
   * @param function the function
   * @param <F> its type
   */
  public <F extends Function<? super T, ? extends R>> void set(TypeTraits<F> traits, F function) {
    PmrBox<F> box = newBox(traits);
    var copy = new Ownership(allocator());
    copy.build(
        () -> {
          box.set(function);
          return box;
        });
    replace(box, copy).close();
  }

  /**
   * Constructs a function with the inner allocator, and destroys any old one.
   *
   * @param traits how to store it
   * @param construction the constructor call
   * @param <F> its type
   * @param <X> what the constructor throws
   * @throws X if the constructor does
   */
  public <F extends Function<? super T, ? extends R>, X extends Exception> void emplace(
      TypeTraits<F> traits, Construction<? extends F, X> construction) throws X {
    PmrBox<F> box = newBox(traits);
    var made = new Ownership(allocator());
    made.build(
        () -> {
          box.emplace(construction);
          return box;
        });
    replace(box, made).close();
  }

  /** Destroys any function. */
  public void clear() {
    target.store.check();
    held = null;
    target.clear();
  }

  /**
   * Moves the function and the allocator to a new holder, in constant time.
   *
   * @return the new holder; this one is left empty and usable
   */
  public PmrFunction<T, R> move() {
    return move(allocator());
  }

  /**
   * Moves the function to a new holder: as it is if the allocators are equal, and otherwise by
   * copying.
   *
   * @param allocator the new holder's allocator
   * @return the new holder; this one is left empty and usable
   */
  public PmrFunction<T, R> move(Allocator allocator) {
    var moved = new PmrFunction<T, R>(allocator);
    try (var guard = new Rollback()) {
      guard.add(moved).moveFrom(this);
      guard.commit();
    }
    return moved;
  }

  /**
   * Replaces the function with a copy of another holder's.
   *
   * @param source the holder to copy
   */
  public void assign(PmrFunction<T, R> source) {
    target.store.check();
    if (!Policies.same(this, source)) {
      replaceWithCopy(source).close();
    }
  }

  /**
   * Takes another holder's function: as it is if the allocators are equal, and otherwise by
   * copying.
   *
   * @param source the holder to take from, which is left empty and usable
   * @throws IllegalArgumentException if the source's function was built with this holder in it
   */
  public void moveFrom(PmrFunction<T, R> source) {
    target.store.check();
    checkCanHold(source.held);
    if (Allocators.equal(allocator(), source.allocator())) {
      var box = source.target.move(allocator());
      Ownership function = source.held;
      source.held = null;
      replace(box, function).close();
    } else {
      // The old function may own the source, so it goes last.
      var old = replaceWithCopy(source);
      Cleanups.closeAll(List.<AutoCloseable>of(source::clear, old));
    }
  }

  /**
   * Exchanges functions in constant time.
   *
   * @param other the other holder
   * @throws IllegalArgumentException if the allocators are unequal, or either function was built
   *     with the other holder in it
   */
  public void swap(PmrFunction<T, R> other) {
    target.store.check();
    other.target.store.check();
    if (!Allocators.equal(allocator(), other.allocator())) {
      throw new IllegalArgumentException(
          "Cannot swap between unequal allocators: " + allocator() + " and " + other.allocator());
    }
    checkCanHold(other.held);
    other.checkCanHold(held);
    var mine = target.move(other.allocator());
    target = other.target.move(allocator());
    other.target = mine;
    Ownership function = held;
    hold(other.held);
    other.hold(function);
  }

  private <F> PmrBox<F> newBox(TypeTraits<F> traits) {
    target.store.check();
    return new PmrBox<>(traits, allocator());
  }

  private PmrBox<?> replaceWithCopy(PmrFunction<T, R> source) {
    var copy = new Ownership(allocator());
    return replace(copy.build(() -> new PmrBox<>(source.target, allocator())), copy);
  }

  /** Takes a box over, and returns the old one for the caller to close. */
  private PmrBox<?> replace(
      PmrBox<? extends Function<? super T, ? extends R>> box, @Nullable Ownership function) {
    try (var guard = new Rollback()) {
      guard.add(box);
      target.store.check(); // A constructor may have closed this holder, or moved its owner.
      checkCanHold(function);
      guard.commit();
    }
    var old = target;
    target = box;
    hold(function);
    return old;
  }

  private void checkCanHold(@Nullable Ownership function) {
    if (function != null) {
      function.checkOutside(owner);
    }
  }

  private void hold(@Nullable Ownership function) {
    held = function;
    if (function != null) {
      function.placeUnder(owner);
    }
  }

  @Override
  public Allocator allocator() {
    return target.allocator();
  }

  @Override
  public void close() {
    target.close();
  }
}
