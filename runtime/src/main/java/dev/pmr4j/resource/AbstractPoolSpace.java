package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.pool.PoolChunks;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Routes a pool's requests: to a bin, or to the upstream if they are oversized. */
abstract sealed class AbstractPoolSpace extends ResourceSpace
    permits PoolSpace, ConcurrentPoolSpace {
  final PoolOptions options;
  final PoolChunks held;
  private final long largestBlock;

  AbstractPoolSpace(
      MemoryResource owner,
      @Nullable ResourceSpace upstream,
      PoolOptions options,
      ChunkSource slabSource,
      ChunkSource oversizedSource) {
    super(owner, upstream);
    this.options = Objects.requireNonNull(options, "options");
    largestBlock = options.largestBlock();
    held =
        new PoolChunks(
            chunks, slabSource, oversizedSource, largestBlock, options.maxBlocksPerChunk());
  }

  /** Returns a block, or {@link #NULL} if its bin must {@link #grow}. */
  abstract long take(int bin);

  /** Adds a slab to a bin, and returns its first block. */
  abstract long grow(int bin);

  /** Frees a block. Returns false, and changes nothing, if it is not live. */
  abstract boolean put(Slab slab, long offset);

  abstract List<Slab> removeEmptySlabs();

  abstract void clearBins();

  @Override
  public final long allocate(long byteSize, long byteAlignment) {
    long pointer =
        isOversized(byteSize, byteAlignment)
            ? NULL
            : take(SizeClasses.bin(byteSize, byteAlignment));
    return pointer != NULL ? pointer : allocateFromUpstream(byteSize, byteAlignment);
  }

  private long allocateFromUpstream(long byteSize, long byteAlignment) {
    ensureOpen();
    return isOversized(byteSize, byteAlignment)
        ? held.addOversized(byteSize, byteAlignment)
        : grow(SizeClasses.bin(byteSize, byteAlignment));
  }

  @Override
  public final void free(long pointer, long byteSize, long byteAlignment) {
    boolean freed;
    if (isOversized(byteSize, byteAlignment)) {
      freed = held.freeOversized(pointer, byteSize);
    } else {
      Slab slab = held.findSlab(pointer, SizeClasses.bin(byteSize, byteAlignment));
      freed = slab != null && put(slab, offset(pointer));
    }
    if (!freed) {
      throw notLive(byteSize, byteAlignment);
    }
  }

  final MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    return slice(allocate(Math.max(1, byteSize), byteAlignment), byteSize);
  }

  final void freeSegment(MemorySegment block, long byteAlignment) {
    long byteSize = Math.max(1, block.byteSize());
    boolean freed;
    if (isOversized(byteSize, byteAlignment)) {
      freed = held.freeOversized(block, byteSize);
    } else {
      Slab slab = held.findSlab(block, SizeClasses.bin(byteSize, byteAlignment));
      freed = slab != null && put(slab, slab.offsetOf(block));
    }
    if (!freed) {
      throw notLive(block.byteSize(), byteAlignment);
    }
  }

  private boolean isOversized(long byteSize, long byteAlignment) {
    return byteSize > largestBlock || byteAlignment > largestBlock;
  }

  final long trim() {
    return held.giveBack(removeEmptySlabs());
  }

  @Override
  final void forgetBlocks() {
    clearBins();
    held.forgetAll();
  }

  @Override
  final void returnBlocks() {
    clearBins();
    held.giveBackAll();
  }
}
