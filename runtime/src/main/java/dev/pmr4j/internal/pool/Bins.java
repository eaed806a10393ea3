package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For each bin, a list of the slabs that have a free block. Not thread-safe. */
@SuppressWarnings("ReferenceEquality") // A slab's owner is one particular object.
public sealed class Bins permits Shard {
  private final @Nullable Slab[] heads;
  private long idleBytes;

  /** Creates empty bins for blocks up to the given size. */
  public Bins(long largestBlock) {
    heads = new Slab[SizeClasses.binCount(largestBlock)];
  }

  /** Returns a block, or {@link Space#NULL} if its bin needs another slab. */
  public final long take(int bin) {
    Slab slab = heads[bin];
    if (slab == null) {
      return Space.NULL;
    }
    if (slab.isEmpty()) {
      idleBytes -= slab.byteSize;
    }
    long pointer = slab.take();
    if (slab.isFull()) {
      unlink(slab);
    }
    return pointer;
  }

  /** Takes over an empty slab, and returns its first block. */
  public final long takeFrom(Slab slab) {
    slab.owner = this;
    idleBytes += slab.byteSize;
    link(slab);
    return take(slab.bin);
  }

  /** Frees a block. Returns false, and changes nothing, if it is not a live one of these bins. */
  public final boolean put(Slab slab, long offset) {
    boolean wasFull = slab.isFull();
    if (slab.owner != this || !slab.put(offset)) {
      return false;
    }
    if (wasFull) {
      link(slab);
    }
    if (slab.isEmpty()) {
      idleBytes += slab.byteSize;
    }
    return true;
  }

  /** Returns the total size of the empty slabs. */
  final long idleBytes() {
    return idleBytes;
  }

  /** Gives up every empty slab. */
  public final List<Slab> removeEmpty() {
    List<Slab> empty = new ArrayList<>();
    for (Slab head : heads) {
      for (Slab slab = head; slab != null; slab = slab.next) {
        if (slab.isEmpty()) {
          empty.add(slab);
        }
      }
    }
    empty.forEach(this::remove);
    return empty;
  }

  final boolean firstIsEmpty(int bin) {
    Slab slab = heads[bin];
    return slab != null && slab.isEmpty();
  }

  /** Gives up the first slab of a bin, if it is empty. */
  final @Nullable Slab removeFirstIfEmpty(int bin) {
    Slab slab = heads[bin];
    if (slab == null || !slab.isEmpty()) {
      return null;
    }
    remove(slab);
    return slab;
  }

  /** Gives up one empty slab. */
  final void remove(Slab slab) {
    unlink(slab);
    slab.owner = null;
    idleBytes -= slab.byteSize;
  }

  /** Forgets every slab. */
  public final void clear() {
    Arrays.fill(heads, null);
    idleBytes = 0;
  }

  private void link(Slab slab) {
    Slab head = heads[slab.bin];
    if (head != null) {
      slab.next = head;
      head.previous = slab;
    }
    heads[slab.bin] = slab;
  }

  private void unlink(Slab slab) {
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
}
