package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.pool.Shards;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;

/** A pool whose bins are sharded between threads. */
final class ConcurrentPoolSpace extends AbstractPoolSpace {
  private final Shards shards;
  private final boolean permanent;

  ConcurrentPoolSpace(
      MemoryResource owner, ResourceSpace upstream, PoolOptions options, long maxEmptyBytes) {
    super(owner, upstream, options, maxEmptyBytes);
    shards = new Shards(held, options.largestBlock(), empties);
    permanent = false;
  }

  ConcurrentPoolSpace(
      MemoryResource owner,
      PoolOptions options,
      long maxEmptyBytes,
      ChunkSource slabSource,
      ChunkSource oversizedSource) {
    super(owner, options, maxEmptyBytes, slabSource, oversizedSource);
    shards = new Shards(held, options.largestBlock(), empties);
    permanent = true;
  }

  @Override
  public long allocate(long byteSize, long byteAlignment) {
    long pointer =
        isPooled(byteSize, byteAlignment)
            ? shards.take(SizeClasses.bin(byteSize, byteAlignment))
            : NULL;
    return pointer != NULL ? pointer : allocateFromUpstream(byteSize, byteAlignment);
  }

  MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    return slice(allocate(Math.max(1, byteSize), byteAlignment), byteSize);
  }

  @Override
  public void free(long pointer, long byteSize, long byteAlignment) {
    Slab slab = slabOf(pointer, byteSize, byteAlignment);
    if (slab == null || !shards.put(slab, offset(pointer))) {
      freeOversized(pointer, byteSize, byteAlignment);
    }
  }

  void freeSegment(MemorySegment block, long byteAlignment) {
    Slab slab = slabOf(block, byteAlignment);
    if (slab == null || !shards.put(slab, slab.offsetOf(block))) {
      freeOversized(block, byteAlignment);
    }
  }

  @Override
  long grow(int bin) {
    try {
      return shards.grow(bin);
    } catch (AllocationException refusal) {
      long pointer = shards.takeAnywhere(bin);
      if (pointer == NULL) {
        throw refusal;
      }
      return pointer;
    }
  }

  @Override
  boolean detach(Slab slab) {
    return shards.detach(slab);
  }

  @Override
  void clearBins() {
    shards.clear();
  }

  @Override
  boolean isPermanent() {
    return permanent;
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
