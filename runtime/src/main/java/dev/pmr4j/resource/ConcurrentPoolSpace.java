package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.pool.Shards;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool whose bins are sharded between threads. */
final class ConcurrentPoolSpace extends AbstractPoolSpace {
  private final Shards shards;
  private final boolean permanent;

  /** Creates a pool over an upstream, which keeps its empty slabs until it is trimmed. */
  ConcurrentPoolSpace(MemoryResource owner, ResourceSpace upstream, PoolOptions options) {
    var source = new UpstreamChunks(owner, upstream);
    this(owner, upstream, options, source, source, Long.MAX_VALUE);
  }

  ConcurrentPoolSpace(
      MemoryResource owner,
      @Nullable ResourceSpace upstream,
      PoolOptions options,
      ChunkSource slabSource,
      ChunkSource oversizedSource,
      long maxIdleBytesPerShard) {
    super(owner, upstream, options, slabSource, oversizedSource);
    shards = new Shards(held, options.largestBlock(), maxIdleBytesPerShard);
    permanent = upstream == null;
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
    return shards.grow(bin);
  }

  @Override
  List<Slab> removeEmptySlabs() {
    return shards.removeEmpty();
  }

  @Override
  void clearBins() {
    shards.clear();
  }

  @Override
  boolean isPermanent() {
    return permanent;
  }
}
