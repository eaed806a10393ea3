package dev.pmr4j.resource;

import dev.pmr4j.internal.pool.Bins;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A pool with one set of bins and no lock. */
final class PoolSpace extends AbstractPoolSpace {
  private final Bins bins;

  PoolSpace(MemoryResource owner, ResourceSpace upstream, PoolOptions options, long maxEmptyBytes) {
    super(owner, upstream, options, maxEmptyBytes);
    bins = new Bins(options.largestBlock());
  }

  @Override
  public long allocate(long byteSize, long byteAlignment) {
    Slab slab = slabFor(byteSize, byteAlignment);
    return slab != null
        ? slab.pointer + bins.take(slab)
        : allocateFromUpstream(byteSize, byteAlignment);
  }

  MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    Slab slab = slabFor(byteSize, byteAlignment);
    return slab != null
        ? slab.segment.asSlice(bins.take(slab), byteSize)
        : slice(allocate(Math.max(1, byteSize), byteAlignment), byteSize);
  }

  private @Nullable Slab slabFor(long byteSize, long byteAlignment) {
    return isPooled(byteSize, byteAlignment)
        ? bins.first(SizeClasses.bin(byteSize, byteAlignment))
        : null;
  }

  @Override
  public void free(long pointer, long byteSize, long byteAlignment) {
    Slab slab = slabOf(pointer, byteSize, byteAlignment);
    if (slab == null || !bins.put(slab, offset(pointer))) {
      freeOversized(pointer, byteSize, byteAlignment);
    } else if (slab.isNewlyEmpty()) {
      emptied(slab);
    }
  }

  void freeSegment(MemorySegment block, long byteAlignment) {
    Slab slab = slabOf(block, byteAlignment);
    if (slab == null || !bins.put(slab, slab.offsetOf(block))) {
      freeOversized(block, byteAlignment);
    } else if (slab.isNewlyEmpty()) {
      emptied(slab);
    }
  }

  private void emptied(Slab slab) {
    empties.add(slab);
    empties.enforceBound();
  }

  @Override
  long grow(int bin) {
    Slab slab = held.addSlab(bin);
    bins.add(slab);
    return slab.pointer + bins.take(slab);
  }

  @Override
  boolean detach(Slab slab) {
    return bins.detach(slab);
  }

  @Override
  void clearBins() {
    bins.clear();
  }

  @Override
  public boolean isThreadSafe() {
    return false;
  }
}
