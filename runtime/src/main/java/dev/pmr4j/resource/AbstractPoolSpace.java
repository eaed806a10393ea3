package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.pool.EmptySlabs;
import dev.pmr4j.internal.pool.PoolChunks;
import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;
import java.lang.foreign.MemorySegment;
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
  final EmptySlabs empties;
  private final long largestBlock;

  /** Null in the pool that has no upstream. */
  private final @Nullable PoolSupply supply;

  /** Creates a pool over an upstream. */
  AbstractPoolSpace(
      MemoryResource owner, ResourceSpace upstream, PoolOptions options, long maxEmptyBytes) {
    super(owner, upstream);
    if (maxEmptyBytes < 0) {
      throw new IllegalArgumentException("The bound must not be negative: " + maxEmptyBytes);
    }
    this.options = Objects.requireNonNull(options, "options");
    largestBlock = options.largestBlock();
    Reuse reuse = upstream.reuse();
    if (reuse == Reuse.UNKNOWN && maxEmptyBytes < Long.MAX_VALUE) {
      reuse =
          Reuse.CERTAIN; // Whoever sets a bound expects the upstream to have a use for the rest.
    }
    long bound = reuse == Reuse.NEVER ? Long.MAX_VALUE : maxEmptyBytes;
    empties = new EmptySlabs(bound, this::detach, this::giveBack);
    supply = new PoolSupply(owner, upstream, reuse, empties);
    held = new PoolChunks(chunks, supply, supply, largestBlock, options.maxBlocksPerChunk());
  }

  /** Creates a pool that has its own memory. */
  AbstractPoolSpace(
      MemoryResource owner,
      PoolOptions options,
      long maxEmptyBytes,
      ChunkSource slabSource,
      ChunkSource oversizedSource) {
    super(owner, null);
    this.options = options;
    largestBlock = options.largestBlock();
    empties = new EmptySlabs(maxEmptyBytes, this::detach, this::giveBack);
    supply = null;
    held =
        new PoolChunks(
            chunks, slabSource, oversizedSource, largestBlock, options.maxBlocksPerChunk());
  }

  /** Adds a slab to a bin, and returns its first block. */
  abstract long grow(int bin);

  /** Takes a slab out of its bin, unless it is in use again. */
  abstract boolean detach(Slab slab);

  abstract void clearBins();

  /** Returns whether a bin serves a request. None serves a size of zero. */
  final boolean isPooled(long byteSize, long byteAlignment) {
    // The largest block is a power of two, so one mask tests both.
    return (((byteSize - 1) | (byteAlignment - 1)) & -largestBlock) == 0;
  }

  final long allocateFromUpstream(long byteSize, long byteAlignment) {
    ensureOpen();
    if (!isPooled(byteSize, byteAlignment)) {
      return held.addOversized(byteSize, byteAlignment);
    }
    empties.stopDraining();
    return grow(SizeClasses.bin(byteSize, byteAlignment));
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

  private void giveBack(Slab slab) {
    held.giveBack(slab);
  }

  final long trim() {
    return supply == null ? empties.giveUpAll() : supply.trim();
  }

  final ResourceStatistics statistics() {
    PoolChunks.Totals totals = held.totals();
    long spare = supply == null ? 0 : supply.spareBytes();
    return new ResourceStatistics(totals.held() + spare, totals.inUse(), totals.empty() + spare);
  }

  @Override
  final Reuse reuse() {
    return supply == null ? Reuse.CERTAIN : super.reuse();
  }

  @Override
  final void forgetBlocks() {
    clearBins();
    empties.clear();
    held.forgetAll();
    if (supply != null) {
      supply.clear();
    }
  }

  @Override
  final void returnBlocks() {
    clearBins();
    empties.clear();
    var failures = new Failures();
    failures.run(held::giveBackAll);
    failures.run(this::trim);
    forgetBlocks();
    failures.throwFirst();
  }
}
