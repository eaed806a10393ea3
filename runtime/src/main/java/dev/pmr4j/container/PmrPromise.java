package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import java.util.Objects;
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
  private final Allocator allocator;
  private final Object lock = new Object();

  /** Completed only under the lock, and after the result is stored. */
  private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();

  private PmrBox<T> result;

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
    this.allocator = allocator;
  }

  /**
   * Stores a copy of the result and wakes those who wait. If copying throws, the promise stays
   * pending, and can still {@link #fail}.
   *
   * @param value the result
   * @return false, having copied nothing, if the promise was already done or closed
   */
  public boolean complete(T value) {
    synchronized (lock) {
      if (isDone()) {
        return false;
      }
      result.set(value);
      return outcome.complete(true);
    }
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
      return outcome.completeExceptionally(failure);
    }
  }

  /**
   * Completes this promise with another's result, and closes that one. It takes the storage over if
   * the allocators are equal, and otherwise copies.
   *
   * @param source a promise that has its result
   * @throws IllegalStateException if this promise is done, or the source has no result
   */
  public void moveFrom(PmrPromise<T> source) {
    synchronized (lock) {
      // Only a pending promise locks one that is done, so two moves cannot deadlock.
      if (isDone() || source.state() != State.SUCCESS) {
        throw new IllegalStateException("A result moves from a completed promise to a pending one");
      }
      result.store.check();
      synchronized (source.lock) {
        result = source.result.move(allocator);
        outcome.complete(true);
        source.result.close();
      }
    }
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    outcome.get();
    return lend();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    outcome.get(timeout, unit);
    return lend();
  }

  private T lend() {
    synchronized (lock) {
      return result.get();
    }
  }

  /** Gives up on a pending result. No thread is interrupted. */
  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    synchronized (lock) {
      return outcome.cancel(false);
    }
  }

  @Override
  public boolean isCancelled() {
    return outcome.isCancelled();
  }

  @Override
  public boolean isDone() {
    return outcome.isDone();
  }

  @Override
  public State state() {
    return outcome.state();
  }

  @Override
  public Allocator allocator() {
    return allocator;
  }

  /** Destroys the result, or cancels the promise if it is still pending. */
  @Override
  public void close() {
    synchronized (lock) {
      outcome.cancel(false);
      result.close();
    }
  }
}
