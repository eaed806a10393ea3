package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Space;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Bins for many threads. All threads start on one shard, and a thread moves to the next when it
 * finds another allocating there. A block goes back to the shard that has its slab. Nothing belongs
 * to a thread, so a virtual thread costs nothing and one that ends leaves nothing behind.
 */
public final class Shards {
  private static final int COUNT =
      Math.min(128, Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1));
  private static final int THREAD_SLOTS = 256;

  private final PoolChunks chunks;
  private final long largestBlock;
  private final EmptySlabs empties;
  private final AtomicReferenceArray<@Nullable Shard> shards = new AtomicReferenceArray<>(COUNT);

  /** The shard that each thread last used, by the low bits of its id. Only a hint. */
  private final byte[] affinity = new byte[THREAD_SLOTS];

  /** Creates shards that report their empty slabs to the given queue. */
  public Shards(PoolChunks chunks, long largestBlock, EmptySlabs empties) {
    this.chunks = chunks;
    this.largestBlock = largestBlock;
    this.empties = empties;
  }

  /** Returns a block, or {@link Space#NULL} if the caller's shard needs to {@link #grow}. */
  public long take(int bin) {
    Shard shard = lockOwnShard();
    try {
      return shard.take(bin);
    } finally {
      shard.unlock();
    }
  }

  /** Adds a slab to the caller's shard, and returns its first block. */
  public long grow(int bin) {
    long pointer = borrowSlab(bin);
    if (pointer != Space.NULL) {
      return pointer;
    }
    Slab slab = chunks.addSlab(bin);
    Shard shard = lockOwnShard();
    try {
      return shard.adopt(slab);
    } finally {
      shard.unlock();
    }
  }

  /** Returns a block from whichever shard has one, or {@link Space#NULL}. */
  public long takeAnywhere(int bin) {
    long pointer = Space.NULL;
    for (int i = 0; i < COUNT && pointer == Space.NULL; i++) {
      Shard shard = shards.get(i);
      if (shard != null) {
        shard.lock();
        try {
          pointer = shard.take(bin);
        } finally {
          shard.unlock();
        }
      }
    }
    return pointer;
  }

  /** Frees a block. Returns false, and changes nothing, if it is not live. */
  public boolean put(Slab slab, long offset) {
    Shard shard = lockOwner(slab);
    if (shard == null) {
      return false;
    }
    try {
      if (!shard.bins.put(slab, offset)) {
        return false;
      }
      if (!slab.isNewlyEmpty()) {
        return true;
      }
      empties.add(slab);
    } finally {
      shard.unlock();
    }
    empties.enforceBound();
    return true;
  }

  /** See {@link Bins#detach}. */
  public boolean detach(Slab slab) {
    Shard shard = lockOwner(slab);
    if (shard == null) {
      return false;
    }
    try {
      boolean detached = shard.bins.detach(slab);
      if (detached) {
        slab.owner = null;
      }
      return detached;
    } finally {
      shard.unlock();
    }
  }

  /** Forgets every slab. */
  public void clear() {
    for (int i = 0; i < COUNT; i++) {
      shards.set(i, null);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A slab's owner is one particular shard.
  private static @Nullable Shard lockOwner(Slab slab) {
    for (Shard shard; (shard = slab.owner) != null; shard.unlock()) {
      shard.lock();
      if (slab.owner == shard) {
        return shard;
      }
    }
    return null;
  }

  private Shard lockOwnShard() {
    int slot = (int) Thread.currentThread().threadId() & (THREAD_SLOTS - 1);
    Shard shard = shards.get(affinity[slot]);
    return shard != null && shard.tryLockAsResident() ? shard : lockAnyShard(slot);
  }

  private Shard lockAnyShard(int slot) {
    int first = affinity[slot];
    for (int i = 0; i < COUNT; i++) {
      int index = (first + i) & (COUNT - 1);
      Shard shard = shard(index);
      if (shard.tryLockAfterVisitors()) {
        affinity[slot] = (byte) index;
        return shard;
      }
    }
    Shard shard = shard(first);
    shard.lock();
    return shard;
  }

  private Shard shard(int index) {
    Shard existing = shards.get(index);
    if (existing != null) {
      return existing;
    }
    var created = new Shard(largestBlock);
    Shard rival = shards.compareAndExchange(index, null, created);
    return rival != null ? rival : created;
  }

  /** Keeps memory from piling up in shards that threads have moved away from. */
  private long borrowSlab(int bin) {
    Shard own = lockOwnShard();
    try {
      long pointer = own.take(bin);
      for (int i = 0; i < COUNT && pointer == Space.NULL; i++) {
        Shard other = shards.get(i);
        // Read without the lock, so as not to hold up other threads for nothing. Never waiting for
        // the second lock rules out a deadlock.
        if (other != null && other.surplus(bin) != null && other.tryLock()) {
          try {
            Slab slab = other.surplus(bin);
            if (slab != null) {
              other.bins.remove(slab);
              pointer = own.adopt(slab);
            }
          } finally {
            other.unlock();
          }
        }
      }
      return pointer;
    } finally {
      own.unlock();
    }
  }
}
