package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Space;
import java.util.List;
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
  private final Bins bins;
  private final long maxIdleBytes;

  /** The total size of the empty slabs. */
  private long idleBytes;

  /** Set from the moment that too much is idle until this shard needs a slab again. */
  private boolean draining;

  Shard(long largestBlock, long maxIdleBytes) {
    this.bins = new Bins(largestBlock);
    this.maxIdleBytes = maxIdleBytes;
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
    if (slab == null) {
      return Space.NULL;
    }
    if (slab.isEmpty()) {
      idleBytes -= slab.byteSize;
    }
    return slab.pointer + bins.take(slab);
  }

  /** Takes over an empty slab because demand is rising, and returns its first block. */
  long grow(Slab slab) {
    draining = false;
    slab.owner = this;
    idleBytes += slab.byteSize;
    bins.add(slab);
    return take(slab.bin);
  }

  /** Frees a block. Returns false, and changes nothing, if it is not a live one of this shard. */
  @SuppressWarnings("ReferenceEquality") // A slab's owner is one particular shard.
  boolean put(Slab slab, long offset) {
    if (slab.owner != this || !bins.put(slab, offset)) {
      return false;
    }
    if (slab.isEmpty()) {
      idleBytes += slab.byteSize;
    }
    return true;
  }

  /** Returns whether a slab that has just become empty should be handed back. */
  boolean hasSurplus() {
    return draining || idleBytes > maxIdleBytes;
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

  /** Gives up every empty slab. */
  List<Slab> removeEmpty() {
    List<Slab> empty = bins.removeEmpty();
    empty.forEach(slab -> slab.owner = null);
    idleBytes = 0;
    return empty;
  }

  /** Returns the first slab of a bin if it is empty. Without the lock, that is only a hint. */
  @Nullable Slab firstIfEmpty(int bin) {
    Slab slab = bins.first(bin);
    return slab != null && slab.isEmpty() ? slab : null;
  }

  /** Gives up one empty slab. */
  void remove(Slab slab) {
    bins.remove(slab);
    slab.owner = null;
    idleBytes -= slab.byteSize;
  }

  /** Forgets every slab. */
  void clear() {
    bins.clear();
    idleBytes = 0;
  }
}
