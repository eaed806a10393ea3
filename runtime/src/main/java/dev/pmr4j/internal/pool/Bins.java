package dev.pmr4j.internal.pool;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each bin, a list of the slabs that have a free block. Not thread-safe. */
public final class Bins {
  private final @Nullable Slab[] heads;

  /** Creates empty bins for blocks up to the given size. */
  public Bins(long largestBlock) {
    heads = new Slab[SizeClasses.binCount(largestBlock)];
  }

  /** Returns the slab to {@link #take} a block from, or null if the bin needs another. */
  public @Nullable Slab first(int bin) {
    return heads[bin];
  }

  /** Allocates a block from a listed slab, and returns its offset. */
  public int take(Slab slab) {
    int offset = slab.take();
    if (slab.isFull()) {
      remove(slab);
    }
    return offset;
  }

  /** Frees a block. Returns false, and changes nothing, if none is live at that offset. */
  public boolean put(Slab slab, long offset) {
    boolean wasFull = slab.isFull();
    if (!slab.put(offset)) {
      return false;
    }
    if (wasFull) {
      add(slab);
    }
    return true;
  }

  /** Lists a slab that has a free block, as the first of its bin. */
  public void add(Slab slab) {
    Slab head = heads[slab.bin];
    if (head != null) {
      slab.next = head;
      head.previous = slab;
    }
    heads[slab.bin] = slab;
  }

  void remove(Slab slab) {
    Slab previous = slab.previous;
    Slab next = slab.next;
    if (previous == null) {
      heads[slab.bin] = next;
    } else {
      previous.next = next;
      slab.previous = null;
    }
    if (next != null) {
      next.previous = previous;
      slab.next = null;
    }
  }

  /** Takes a slab that has left {@link EmptySlabs} out of its bin, unless it is in use again. */
  public boolean detach(Slab slab) {
    slab.markDequeued();
    if (!slab.isEmpty()) {
      return false;
    }
    remove(slab);
    return true;
  }

  /** Forgets every slab. */
  public void clear() {
    Arrays.fill(heads, null);
  }
}
