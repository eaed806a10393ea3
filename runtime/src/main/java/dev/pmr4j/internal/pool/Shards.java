package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Bins for many threads. All threads start on one shard, and a thread moves to the next when it
 * finds another allocating there. A block goes back to the shard that it came from. Nothing belongs
 * to a thread, so a virtual thread costs nothing and one that ends leaves nothing behind.
 */
public final class Shards {
  private static final int COUNT =
      Math.min(128, Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1));
  private static final int THREAD_SLOTS = 256;

  private final PoolChunks chunks;
  private final long largestBlock;
  private final long maxIdleBytes;
  private final AtomicReferenceArray<@Nullable Shard> shards = new AtomicReferenceArray<>(COUNT);

  /** The shard that each thread last used, by the low bits of its id. Only a hint. */
  private final byte[] affinity = new byte[THREAD_SLOTS];

  /** Creates shards that each keep empty slabs of at most the given size in all. */
  public Shards(PoolChunks chunks, long largestBlock, long maxIdleBytes) {
    this.chunks = chunks;
    this.largestBlock = largestBlock;
    this.maxIdleBytes = maxIdleBytes;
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
    Slab idle = borrowEmptySlab(bin);
    Slab slab = idle != null ? idle : chunks.addSlab(bin);
    Shard shard = lockOwnShard();
    try {
      return shard.grow(slab);
    } finally {
      shard.unlock();
    }
  }

  /** Frees a block. Returns false, and changes nothing, if it is not live. */
  public boolean put(Slab slab, long offset) {
    Shard shard = slab.owner;
    if (shard == null) {
      return false;
    }
    List<Slab> surplus;
    shard.lock();
    try {
      if (!shard.put(slab, offset)) {
        return false;
      }
      if (!slab.isEmpty() || !shard.hasSurplus()) {
        return true;
      }
      surplus = shard.removeSurplus(slab);
    } finally {
      shard.unlock();
    }
    chunks.giveBack(surplus);
    return true;
  }

  /** Gives up every empty slab. */
  public List<Slab> removeEmpty() {
    List<Slab> empty = new ArrayList<>();
    forEachLocked(shard -> empty.addAll(shard.removeEmpty()));
    return empty;
  }

  /** Forgets every slab. */
  public void clear() {
    forEachLocked(Shard::clear);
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
    var created = new Shard(largestBlock, maxIdleBytes);
    Shard rival = shards.compareAndExchange(index, null, created);
    return rival != null ? rival : created;
  }

  /** Keeps memory from piling up in shards that threads have moved away from. */
  private @Nullable Slab borrowEmptySlab(int bin) {
    for (int i = 0; i < COUNT; i++) {
      Shard shard = shards.get(i);
      // Read without the lock, so as not to hold up other threads for nothing.
      if (shard != null && shard.firstIfEmpty(bin) != null && shard.tryLock()) {
        try {
          Slab slab = shard.firstIfEmpty(bin);
          if (slab != null) {
            shard.remove(slab);
            return slab;
          }
        } finally {
          shard.unlock();
        }
      }
    }
    return null;
  }

  private void forEachLocked(Consumer<Shard> action) {
    for (int i = 0; i < COUNT; i++) {
      Shard shard = shards.get(i);
      if (shard != null) {
        shard.lock();
        try {
          action.accept(shard);
        } finally {
          shard.unlock();
        }
      }
    }
  }
}
