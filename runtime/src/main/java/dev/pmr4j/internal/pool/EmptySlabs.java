package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Failures;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The slabs of a pool that have been empty, oldest first. Thread-safe.
 *
 * <p>A slab stays in its bin, and stays queued when it is used again, so one that empties over and
 * over costs nothing after the first time. Only its turn shows whether it is still empty.
 */
public final class EmptySlabs {
  private final Queue<Slab> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final long maxBytes;
  private final Predicate<Slab> detach;
  private final Consumer<Slab> disposal;

  /** Set from the moment that the bound is passed until the pool needs a slab again. */
  private volatile boolean draining;

  /**
   * Creates an empty queue.
   *
   * @param detach calls {@link Bins#detach} on the bins that own a slab
   * @param disposal takes a slab that was detached
   */
  public EmptySlabs(long maxBytes, Predicate<Slab> detach, Consumer<Slab> disposal) {
    this.maxBytes = maxBytes;
    this.detach = detach;
    this.disposal = disposal;
  }

  /** Queues a slab that is {@linkplain Slab#isNewlyEmpty newly empty}, for its owner. */
  public void add(Slab slab) {
    slab.markQueued();
    queuedBytes.addAndGet(slab.byteSize);
    queue.add(slab);
  }

  /**
   * Gives up every empty slab once the bound is passed. After a peak none is kept, because the last
   * few would be scattered over the upstream's memory and hold all of it.
   */
  public void enforceBound() {
    if (draining || queuedBytes.get() > maxBytes) {
      draining = true;
      giveUpAll();
    }
  }

  /** Notes that demand is rising, so that empty slabs are worth keeping again. */
  public void stopDraining() {
    draining = false;
  }

  /** Returns the total size of the empty slabs, but stops counting once it has found enough. */
  public long bytes(long enough) {
    long bytes = 0;
    for (var slabs = queue.iterator(); bytes < enough && slabs.hasNext(); ) {
      Slab slab = slabs.next();
      bytes += slab.isEmpty() ? slab.byteSize : 0;
    }
    return bytes;
  }

  /** Gives up every empty slab, and returns their total size. */
  public long giveUpAll() {
    return giveUp(Long.MAX_VALUE, 0);
  }

  /** Gives up the wanted bytes, or stops with the kept ones left. Returns how many went. */
  public long giveUp(long wantedBytes, long keptBytes) {
    var failures = new Failures();
    long given = 0;
    // Counted once, because other threads may queue slabs as fast as these go.
    for (long left = queuedBytes.get(); left > keptBytes && given < wantedBytes; ) {
      Slab slab = queue.poll();
      if (slab == null) {
        break;
      }
      left -= slab.byteSize;
      queuedBytes.addAndGet(-slab.byteSize);
      if (detach.test(slab)) {
        given += slab.byteSize;
        failures.run(() -> disposal.accept(slab));
      }
    }
    failures.throwFirst();
    return given;
  }

  /** Forgets every slab. */
  public void clear() {
    queue.clear();
    queuedBytes.set(0);
    draining = false;
  }
}
