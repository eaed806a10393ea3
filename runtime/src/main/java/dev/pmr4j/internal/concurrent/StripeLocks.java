package dev.pmr4j.internal.concurrent;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One map's locks, of which a thread may hold one at a time, so that none can wait for another.
 * Taking and releasing a free lock costs one atomic instruction in all.
 *
 * <pre>
 * a stripe's line:  | id of the holder, or FREE | 1 if someone sleeps | entries | padding |
 * a seat's line:    | id of a thread that holds no lock, or FREE      | padding           |
 * </pre>
 *
 * Seats tell that a thread holds no lock, without keeping anything for each thread. A thread clears
 * its seat as it locks, and writes its id there as it unlocks. Nobody else writes that id, so to
 * find it there is proof. Threads share seats: one that finds anything else looks at every lock.
 */
final class StripeLocks {
  /** Processors fetch cache lines in pairs. */
  private static final int LINE = 16;

  private static final int SLEEPER = 1;
  private static final int ENTRIES = 2;
  private static final long FREE = 0;

  private static final int SPINS = 256;
  private static final long FIRST_NAP_NANOS = 50_000;
  private static final long LONGEST_NAP_NANOS = 100_000_000;

  /** Those who wait for one stripe. Only the first of them watches its lock. */
  private static final class Waiters {
    final ReentrantLock turn = new ReentrantLock();
    volatile @Nullable Thread first;
  }

  private final int stripes;
  private final AtomicLongArray words;
  private final Waiters[] waiters;

  /** Creates a power of two of locks, and twice as many seats. */
  StripeLocks(int stripes) {
    this.stripes = stripes;
    words = new AtomicLongArray(line(3 * stripes));
    waiters = new Waiters[stripes];
    Arrays.setAll(waiters, _ -> new Waiters());
  }

  /** The first line is left out, since every access reads the array's length from it. */
  private static int line(int number) {
    return (number + 1) * LINE;
  }

  private int seat(long thread) {
    return line(stripes + ((int) thread & (2 * stripes - 1)));
  }

  /** Throws if this thread holds a lock. */
  void checkNoneHeld() {
    long thread = Thread.currentThread().threadId();
    if (words.getOpaque(seat(thread)) != thread) {
      checkEveryLock(thread);
      words.setOpaque(seat(thread), thread);
    }
  }

  private void checkEveryLock(long thread) {
    for (int stripe = 0; stripe < stripes; stripe++) {
      if (words.getOpaque(line(stripe)) == thread) {
        throw new IllegalStateException(
            "A PmrConcurrentHashMap cannot be used by code that it runs under a lock, such as a"
                + " callback, a constructor or a mapping. Use it before or after that call");
      }
    }
  }

  /** Waits for a lock, whether interrupted or not. Throws if this thread holds any. */
  void lock(int stripe) {
    long thread = Thread.currentThread().threadId();
    int seat = seat(thread);
    if (words.getOpaque(seat) != thread) {
      checkEveryLock(thread);
    }
    words.setOpaque(seat, FREE);
    if (!words.compareAndSet(line(stripe), FREE, thread)) {
      await(stripe, thread);
    }
  }

  private boolean tryLock(int stripe, long thread) {
    return words.get(line(stripe)) == FREE && words.compareAndSet(line(stripe), FREE, thread);
  }

  private void await(int stripe, long thread) {
    for (int spin = 0; spin < SPINS; spin++) {
      Thread.onSpinWait();
      if (tryLock(stripe, thread)) {
        return;
      }
    }
    Waiters queue = waiters[stripe];
    queue.turn.lock();
    try {
      queue.first = Thread.currentThread();
      sleepUntilLocked(stripe, thread);
    } finally {
      queue.first = null;
      queue.turn.unlock();
    }
  }

  /** Unlocking has no fence, and so can miss a sleeper who has just arrived. Hence the naps. */
  private void sleepUntilLocked(int stripe, long thread) {
    boolean interrupted = false;
    for (long nap = FIRST_NAP_NANOS; ; nap = Math.min(2 * nap, LONGEST_NAP_NANOS)) {
      if (words.getAndSet(line(stripe) + SLEEPER, 1) == 0) {
        nap = FIRST_NAP_NANOS;
      }
      if (tryLock(stripe, thread)) {
        break;
      }
      LockSupport.parkNanos(this, nap);
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  void unlock(int stripe) {
    long thread = Thread.currentThread().threadId();
    words.setRelease(line(stripe), FREE);
    words.setOpaque(seat(thread), thread);
    if (words.getOpaque(line(stripe) + SLEEPER) != 0) {
      wake(stripe);
    }
  }

  private void wake(int stripe) {
    words.set(line(stripe) + SLEEPER, 0);
    LockSupport.unpark(waiters[stripe].first);
  }

  /** Publishes a locked stripe's size. It shares the lock's line, which its holder has anyway. */
  void setEntries(int stripe, int count) {
    words.setRelease(line(stripe) + ENTRIES, count);
  }

  /** Returns the first stripe of those that have the most entries, and waits for no lock. */
  int fullest() {
    int fullest = 0;
    long most = 0;
    for (int stripe = 0; stripe < stripes; stripe++) {
      long entries = words.getAcquire(line(stripe) + ENTRIES);
      if (entries > most) {
        most = entries;
        fullest = stripe;
      }
    }
    return fullest;
  }

  /** Adds up the stripes' sizes, and waits for no lock. */
  long entries() {
    long sum = 0;
    for (int stripe = 0; stripe < stripes; stripe++) {
      sum += words.getAcquire(line(stripe) + ENTRIES);
    }
    return sum;
  }
}
