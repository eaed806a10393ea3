package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Lease;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chunk cut into equal blocks. What is free is recorded on the heap, a bit for each block, so a
 * second free is always noticed and a write to a freed block cannot damage the pool.
 *
 * <pre>
 * summary:    bit w is set when freeBits[w] is not zero
 * freeBits:   bit b of word w is set when block 64 * w + b is free
 * chunk:      | block 0 | block 1 | ... |
 * </pre>
 */
public final class Slab extends Chunk {
  /** The most blocks that the two levels of bits can describe. */
  public static final int MAX_BLOCKS = Long.SIZE * Long.SIZE;

  /** Large enough to divide every offset in a slab exactly, and small enough not to overflow. */
  private static final int RECIPROCAL_SHIFT = 42;

  final int bin;
  private final int blockSize;
  private final long reciprocal;
  private final long[] freeBits;
  private long summary;

  /** Twice the live blocks, plus one while in {@link EmptySlabs}: a free tests both at once. */
  private int uses;

  /** In a concurrent pool, whose lock guards this slab. It changes under both locks. */
  @Nullable Shard owner;

  @Nullable Slab previous;
  @Nullable Slab next;

  Slab(Lease lease, int number, int bin) {
    super(lease, number);
    this.bin = bin;
    blockSize = SizeClasses.blockSize(bin);
    reciprocal = (1L << RECIPROCAL_SHIFT) / blockSize + 1;
    int blocks = (int) (byteSize / blockSize);
    freeBits = new long[Math.ceilDiv(blocks, Long.SIZE)];
    Arrays.fill(freeBits, -1L);
    freeBits[freeBits.length - 1] = -1L >>> -blocks;
    summary = -1L >>> -freeBits.length;
  }

  boolean isFull() {
    return summary == 0;
  }

  boolean isEmpty() {
    return uses < 2;
  }

  /** Returns whether this slab is empty and has yet to be added to {@link EmptySlabs}. */
  public boolean isNewlyEmpty() {
    return uses == 0;
  }

  void markQueued() {
    uses |= 1;
  }

  void markDequeued() {
    uses &= ~1;
  }

  @Override
  long bytesInUse() {
    return (long) (uses >>> 1) * blockSize;
  }

  /** Returns the offset of the first free block. The slab must not be full. */
  int take() {
    int word = Long.numberOfTrailingZeros(summary);
    long bits = freeBits[word];
    long rest = bits & (bits - 1);
    freeBits[word] = rest;
    if (rest == 0) {
      summary &= summary - 1;
    }
    uses += 2;
    return (word * Long.SIZE + Long.numberOfTrailingZeros(bits)) * blockSize;
  }

  /** Frees the block at an offset. Returns false, and changes nothing, if none is live there. */
  boolean put(long offset) {
    int block = (int) ((offset * reciprocal) >>> RECIPROCAL_SHIFT);
    if (offset >= byteSize || (long) block * blockSize != offset) {
      return false;
    }
    int word = block >>> 6;
    long bits = freeBits[word];
    if ((bits & 1L << block) != 0) {
      return false;
    }
    freeBits[word] = bits | 1L << block;
    summary |= 1L << word;
    uses -= 2;
    return true;
  }
}
