package dev.pmr4j.internal.pool;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Bins behind a lock that costs one atomic instruction. Its holder never blocks and never calls an
 * upstream, so a waiter has no queue to join: it spins, and then naps.
 */
final class Shard extends Bins {
  /** The lock is the middle element, which keeps it on a cache line of its own. */
  private static final int LOCK = 16;

  private static final int SPINS = 128;
  private static final long NAP_NANOS = 20_000;

  private final AtomicIntegerArray lock = new AtomicIntegerArray(2 * LOCK);
  private final long maxIdleBytes;

  /** Set from the moment that too much is idle until this shard needs a slab again. */
  private boolean draining;

  Shard(long largestBlock, long maxIdleBytes) {
    super(largestBlock);
    this.maxIdleBytes = maxIdleBytes;
  }

  boolean tryLock() {
    return lock.compareAndSet(LOCK, 0, 1);
  }

  void lock() {
    if (!tryLock()) {
      awaitLock();
    }
  }

  private void awaitLock() {
    for (int tries = 0; lock.get(LOCK) != 0 || !tryLock(); ) {
      if (tries < SPINS) {
        tries++;
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  void unlock() {
    lock.setRelease(LOCK, 0);
  }

  /** Takes over an empty slab because demand is rising, and returns its first block. */
  long grow(Slab slab) {
    draining = false;
    return takeFrom(slab);
  }

  /** Returns whether a slab that has just become empty should be handed back. */
  boolean hasSurplus() {
    return draining || idleBytes() > maxIdleBytes;
  }

  /**
   * Gives up the empty slabs. After a peak none is kept, because the last few would be scattered
   * over many regions and hold them all open.
   */
  List<Slab> removeSurplus(Slab justEmptied) {
    if (draining) {
      remove(justEmptied);
      return List.of(justEmptied);
    }
    draining = true;
    return removeEmpty();
  }
}
