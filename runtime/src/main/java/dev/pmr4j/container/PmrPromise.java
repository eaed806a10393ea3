package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Allocators;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Hands a result from one thread to others: C++'s {@code promise} and {@code future}. The result is
 * copied into the promise's own allocator, so a worker can close its arena as soon as {@link
 * #complete} returns. The allocator never changes.
 *
 * <p><b>Lifetime.</b> {@code get} returns the result as {@link PmrBox#get} does, so a view or an
 * object lives until the promise is closed, or a resource under it is reset, released or closed.
 *
 * <p><b>Threads.</b> Thread-safe. The thread that completes it uses its resource, which must
 * therefore be thread-safe or otherwise idle.
 *
 * @param <T> the result's type
 */
public final class PmrPromise<T extends @Nullable Object> implements Future<T>, AllocatorAware {
  private final TypeTraits<T> traits;
  private final Allocator allocator;
  private final Object lock = new Object();

  /**
   * Completed only under the lock, and after the result is stored. It never fails itself, since it
   * would take some causes for a cancellation and unwrap others.
   */
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

  private PmrBox<T> result;

  /** Stands for the result, once there is one. */
  private @Nullable Ownership held;

  /** The value that this promise is a part of. */
  private final @Nullable Ownership owner;

  private record Outcome(State state, @Nullable Throwable failure) {
    static final Outcome PENDING = new Outcome(State.RUNNING, null);
    static final Outcome SUCCESS = new Outcome(State.SUCCESS, null);
    static final Outcome CANCELLED = new Outcome(State.CANCELLED, null);
  }

  /**
   * Creates a promise on the default resource.
   *
   * @param traits how to store the result
   */
  public PmrPromise(TypeTraits<T> traits) {
    this(traits, Allocator.ofDefault());
  }

  /**
   * Creates a promise, which allocates nothing yet.
   *
   * @param traits how to store the result
   * @param allocator where to store it
   */
  public PmrPromise(TypeTraits<T> traits, Allocator allocator) {
    this.result = new PmrBox<>(traits, allocator);
    this.traits = traits;
    this.allocator = allocator;
    this.owner = Ownership.ofNewHolder(allocator);
  }

  /**
   * Stores a copy of the result and wakes those who wait. If copying throws, the promise stays
   * pending, and can still {@link #fail}.
   *
   * @param value the result
   * @return false, having kept nothing, if the promise was already done or closed
   */
  public boolean complete(T value) {
    synchronized (lock) {
      if (isDone()) {
        return false;
      }
      result.store.check();
      var box = new PmrBox<>(traits, allocator);
      var copy = new Ownership(allocator);
      copy.build(
          () -> {
            box.set(value);
            return box;
          });
      return succeed(box, copy);
    }
  }

  /** Takes a result that was built aside, unless the code that built it ended this promise. */
  private boolean succeed(PmrBox<T> box, Ownership value) {
    if (isDone()) {
      box.close();
      return false;
    }
    result = box;
    held = value;
    value.placeUnder(owner);
    return outcome.complete(Outcome.SUCCESS);
  }

  /**
   * Makes {@code get} throw an {@link ExecutionException}.
   *
   * @param failure its cause
   * @return false if the promise was already done or closed
   */
  public boolean fail(Throwable failure) {
    Objects.requireNonNull(failure, "failure");
    synchronized (lock) {
      return outcome.complete(new Outcome(State.FAILED, failure));
    }
  }

  /**
   * Completes this promise with another's result, and closes that one. It takes the storage over if
   * the allocators are equal, and otherwise copies.
   *
   * @param source a promise that has its result
   * @throws IllegalStateException if this promise is done, or the source has no result
   * @throws IllegalArgumentException if the result was built with this promise in it
   */
  public void moveFrom(PmrPromise<T> source) {
    synchronized (lock) {
      // Only a pending promise locks one that is done, so two moves cannot deadlock.
      if (isDone() || source.state() != State.SUCCESS) {
        throw cannotMove();
      }
      result.store.check();
      synchronized (source.lock) {
        Ownership value = Objects.requireNonNull(source.held);
        value.checkOutside(owner);
        PmrBox<T> box;
        if (Allocators.equal(allocator, source.allocator)) {
          box = source.result.move(allocator);
        } else { // The source keeps its result until this promise has the copy.
          value = new Ownership(allocator);
          box = value.build(() -> new PmrBox<>(source.result, allocator));
        }
        if (!succeed(box, value)) {
          throw cannotMove();
        }
        source.result.close();
      }
    }
  }

  private static IllegalStateException cannotMove() {
    return new IllegalStateException("A result moves from a completed promise to a pending one");
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    if (!isDone() && Thread.holdsLock(lock)) {
      throw new IllegalStateException("The code that copies a result cannot wait for it");
    }
    return report(outcome.get());
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    return report(outcome.get(timeout, unit));
  }

  private Outcome now() {
    return outcome.isDone() ? outcome.join() : Outcome.PENDING;
  }

  private T report(Outcome done) throws ExecutionException {
    return switch (done.state) {
      case FAILED -> throw new ExecutionException(done.failure);
      case CANCELLED -> throw new CancellationException("The promise was cancelled or closed");
      case SUCCESS, RUNNING -> resultNow();
    };
  }

  @Override
  public T resultNow() {
    State state = state();
    if (state != State.SUCCESS) {
      throw new IllegalStateException("The promise has no result: its state is " + state);
    }
    synchronized (lock) {
      return result.get();
    }
  }

  @Override
  public Throwable exceptionNow() {
    Outcome now = now();
    if (now.failure == null) {
      throw new IllegalStateException("The promise has not failed: its state is " + now.state);
    }
    return now.failure;
  }

  /** Gives up on a pending result. No thread is interrupted. */
  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    synchronized (lock) {
      outcome.complete(Outcome.CANCELLED);
      return isCancelled();
    }
  }

  @Override
  public boolean isCancelled() {
    return state() == State.CANCELLED;
  }

  @Override
  public boolean isDone() {
    return outcome.isDone();
  }

  @Override
  public State state() {
    return now().state;
  }

  @Override
  public Allocator allocator() {
    return allocator;
  }

  /** Destroys the result, or cancels the promise if it is still pending. */
  @Override
  public void close() {
    synchronized (lock) {
      outcome.complete(Outcome.CANCELLED);
      result.close();
    }
  }
}
