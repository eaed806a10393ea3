package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.pool.PoolChunks;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What both pools do off their fast paths. Each has fast paths of its own, so that the compiler
 * sees no virtual call in them and keeps them small enough to inline.
 */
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

  /** Adds a slab to a bin, and returns its first block. */
  abstract long grow(int bin);

  abstract List<Slab> removeEmptySlabs();

  abstract void clearBins();

  /** Returns whether a bin serves a request. None serves a size of zero. */
  final boolean isPooled(long byteSize, long byteAlignment) {
    // The largest block is a power of two, so one mask tests both.
    return (((byteSize - 1) | (byteAlignment - 1)) & -largestBlock) == 0;
  }

  final long allocateFromUpstream(long byteSize, long byteAlignment) {
    ensureOpen();
    return isPooled(byteSize, byteAlignment)
        ? grow(SizeClasses.bin(byteSize, byteAlignment))
        : held.addOversized(byteSize, byteAlignment);
  }

  final @Nullable Slab slabOf(long pointer, long byteSize, long byteAlignment) {
    return isPooled(byteSize, byteAlignment)
        ? held.findSlab(pointer, SizeClasses.bin(byteSize, byteAlignment))
        : null;
  }

  final @Nullable Slab slabOf(MemorySegment block, long byteAlignment) {
    long byteSize = Math.max(1, block.byteSize());
    return isPooled(byteSize, byteAlignment)
        ? held.findSlab(block, SizeClasses.bin(byteSize, byteAlignment))
        : null;
  }

  /** Frees a block that no slab would take, or throws. */
  final void freeOversized(long pointer, long byteSize, long byteAlignment) {
    if (!held.freeOversized(pointer, byteSize)) {
      throw notLive(byteSize, byteAlignment);
    }
  }

  /** Frees a block that no slab would take, or throws. */
  final void freeOversized(MemorySegment block, long byteAlignment) {
    if (!held.freeOversized(block, Math.max(1, block.byteSize()))) {
      throw notLive(block.byteSize(), byteAlignment);
    }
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
