package dev.pmr4j.resource;

import dev.pmr4j.internal.pool.SizeClasses;
import dev.pmr4j.internal.pool.Slab;

/**
 * Tunes a {@link PoolResource} or a {@link ConcurrentPoolResource}. Zero asks for a default, and
 * other values are brought into range, so the accessors report what a pool really uses. Options are
 * immutable, and may be shared between pools and threads.
 *
 * @param maxBlocksPerChunk the most blocks that one chunk from the upstream holds: at most 4,096,
 *     which is the default
 * @param largestBlock the size in bytes above which a block comes straight from the upstream: a
 *     power of two from 8 to 1 MiB, and 16 KiB by default
 */
public record PoolOptions(int maxBlocksPerChunk, long largestBlock) {
  private static final int DEFAULT_LARGEST_BLOCK = 16 << 10;

  /** The options of a pool that is given none. */
  public static final PoolOptions DEFAULT = new PoolOptions(0, 0);

  /**
   * Creates options.
   *
   * @param maxBlocksPerChunk the most blocks in a chunk, or zero
   * @param largestBlock the size of the largest pooled block, which is rounded up, or zero
   * @throws IllegalArgumentException if either is negative
   */
  public PoolOptions {
    if (maxBlocksPerChunk < 0 || largestBlock < 0) {
      throw new IllegalArgumentException(
          "Pool options must not be negative: " + maxBlocksPerChunk + ", " + largestBlock);
    }
    if (maxBlocksPerChunk == 0 || maxBlocksPerChunk > Slab.MAX_BLOCKS) {
      maxBlocksPerChunk = Slab.MAX_BLOCKS;
    }
    long wanted = largestBlock == 0 ? DEFAULT_LARGEST_BLOCK : largestBlock;
    largestBlock =
        Long.highestOneBit(2L * Math.clamp(wanted, Long.BYTES, SizeClasses.MAX_BLOCK_SIZE) - 1);
  }
}
