package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Space;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Bins behind a lock that costs one atomic instruction. Its holder never blocks and never calls an
 * upstream, so a waiter has no queue to join: it spins, and then naps. Callers hold the lock unless
 * a method says otherwise.
 */
final class Shard {
  /** The lock is the middle element, which keeps it on a cache line of its own. */
  private static final int LOCK = 16;

  private static final int FREE = 0;
  private static final int RESIDENT = 1;
  private static final int VISITOR = 2;

  private static final int SPINS = 128;
  private static final long NAP_NANOS = 20_000;

  private final AtomicIntegerArray lock = new AtomicIntegerArray(2 * LOCK);
  final Bins bins;

  Shard(long largestBlock) {
    this.bins = new Bins(largestBlock);
  }

  /** Locks this shard for a thread that allocates from it. */
  boolean tryLockAsResident() {
    return lock.compareAndSet(LOCK, FREE, RESIDENT);
  }

  /**
   * The same, but briefly waits out visitors. If a free could drive a thread off its shard, two
   * threads would chase each other from shard to shard, each freeing where the other allocates.
   */
  boolean tryLockAfterVisitors() {
    for (int tries = 0; tries < SPINS; tries++) {
      int holder = lock.get(LOCK);
      if (holder == RESIDENT) {
        return false;
      }
      if (holder == FREE && tryLockAsResident()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  boolean tryLock() {
    return lock.compareAndSet(LOCK, FREE, VISITOR);
  }

  void lock() {
    if (!tryLock()) {
      awaitLock();
    }
  }

  private void awaitLock() {
    for (int tries = 0; lock.get(LOCK) != FREE || !tryLock(); ) {
      if (tries < SPINS) {
        tries++;
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  void unlock() {
    lock.setRelease(LOCK, FREE);
  }

  /** Returns a block, or {@link Space#NULL} if its bin needs another slab. */
  long take(int bin) {
    Slab slab = bins.first(bin);
    return slab == null ? Space.NULL : slab.pointer + bins.take(slab);
  }

  /** Takes over a slab that has a free block, and returns that block. */
  long adopt(Slab slab) {
    slab.owner = this;
    bins.add(slab);
    return take(slab.bin);
  }

  /**
   * Returns a slab that another shard could make better use of: an empty one, or one with a quarter
   * free that is not being allocated from. Without the lock, that is only a hint.
   */
  @Nullable Slab surplus(int bin) {
    Slab first = bins.first(bin);
    if (first == null || first.isEmpty()) {
      return first;
    }
    Slab second = first.next;
    return second != null && 4 * second.bytesInUse() <= 3 * second.byteSize ? second : null;
  }
}
