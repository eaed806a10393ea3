package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.memory.ChunkTable;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.Lease;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every chunk that a pool holds, found by pointer or by segment. Thread-safe. Sources are called
 * outside the lock, and finding a slab usually takes none.
 */
public final class PoolChunks {
  private static final int FIRST_SLAB_BYTES = 4 << 10;
  private static final int MAX_SLAB_BYTES = 256 << 10;
  private static final @Nullable Chunk[] NO_CHUNKS = {};

  private final ChunkTable table;
  private final ChunkSource slabSource;
  private final ChunkSource oversizedSource;
  private final int maxBlocksPerSlab;
  private final AddressIndex index = new AddressIndex();

  /** The bytes of slab in each bin. The next slab triples them. */
  private final long[] binBytes;

  private @Nullable Chunk[] byNumber = NO_CHUNKS;

  /** Creates an empty set whose chunks are numbered by the given table. */
  public PoolChunks(
      ChunkTable table,
      ChunkSource slabSource,
      ChunkSource oversizedSource,
      long largestBlock,
      int maxBlocksPerSlab) {
    this.table = table;
    this.slabSource = slabSource;
    this.oversizedSource = oversizedSource;
    this.maxBlocksPerSlab = maxBlocksPerSlab;
    this.binBytes = new long[SizeClasses.binCount(largestBlock)];
  }

  /** Fetches an empty slab. */
  public Slab addSlab(int bin) {
    long blockSize = SizeClasses.blockSize(bin);
    Lease lease =
        slabSource.takeBlocks(
            blockSize, preferredBlocks(bin) * blockSize, SizeClasses.blockAlignment(bin));
    synchronized (this) {
      binBytes[bin] += lease.byteSize();
      return register(new Slab(lease, table.add(lease.segment()), bin));
    }
  }

  private synchronized int preferredBlocks(int bin) {
    int bytes = Math.clamp(2 * binBytes[bin], FIRST_SLAB_BYTES, MAX_SLAB_BYTES);
    return Math.min(Math.max(2, bytes / SizeClasses.blockSize(bin)), maxBlocksPerSlab);
  }

  /** Fetches a block that no bin serves, and returns its pointer. */
  public long addOversized(long byteSize, long byteAlignment) {
    Lease lease = oversizedSource.take(byteSize, byteAlignment);
    synchronized (this) {
      return register(new Chunk(lease, table.add(lease.segment()))).pointer;
    }
  }

  private <C extends Chunk> C register(C chunk) {
    int number = Space.chunk(chunk.pointer);
    if (number >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, Math.max(8, 2 * number));
    }
    byNumber[number] = chunk;
    index.add(chunk);
    return chunk;
  }

  /** Returns the slab of the given bin that a pointer leads into. */
  public @Nullable Slab findSlab(long pointer, int bin) {
    Chunk chunk = peek(pointer);
    if (chunk == null) { // The array may be growing: see ChunkTable.
      chunk = find(pointer);
    }
    return chunk instanceof Slab slab && slab.bin == bin ? slab : null;
  }

  /** Returns the slab of the given bin in which a segment starts. */
  public @Nullable Slab findSlab(MemorySegment block, int bin) {
    return index.findSlab(block, bin);
  }

  private synchronized @Nullable Chunk find(long pointer) {
    return peek(pointer);
  }

  private @Nullable Chunk peek(long pointer) {
    @Nullable Chunk[] snapshot = byNumber;
    int number = Space.chunk(pointer);
    return number < snapshot.length ? snapshot[number] : null;
  }

  /** Frees an oversized block. Returns false, and changes nothing, if there is no such block. */
  public boolean freeOversized(long pointer, long byteSize) {
    return freeOversized(find(pointer), Space.offset(pointer), byteSize);
  }

  /** Frees an oversized block. Returns false, and changes nothing, if there is no such block. */
  public boolean freeOversized(MemorySegment block, long byteSize) {
    Chunk chunk = index.find(block);
    return chunk != null && freeOversized(chunk, chunk.offsetOf(block), byteSize);
  }

  private boolean freeOversized(@Nullable Chunk chunk, long offset, long byteSize) {
    return chunk != null
        && !(chunk instanceof Slab)
        && offset == 0
        && chunk.byteSize == byteSize
        && giveBack(chunk);
  }

  /** Returns a chunk that no bins own to its source. Returns false if that was already done. */
  public boolean giveBack(Chunk chunk) {
    boolean held = unregister(chunk);
    if (held) {
      returnToSource(chunk);
    }
    return held;
  }

  private synchronized boolean unregister(Chunk chunk) {
    if (chunk.retired) {
      return false;
    }
    chunk.retired = true;
    index.remove(chunk);
    byNumber[Space.chunk(chunk.pointer)] = null;
    table.remove(Space.chunk(chunk.pointer));
    if (chunk instanceof Slab slab) {
      binBytes[slab.bin] -= slab.byteSize;
    }
    return true;
  }

  /** The total size of the chunks, of their live blocks, and of those that have none. */
  public record Totals(long held, long inUse, long empty) {}

  /** Adds up every chunk. Other threads may change some of them meanwhile. */
  public synchronized Totals totals() {
    long held = 0;
    long inUse = 0;
    long empty = 0;
    for (Chunk chunk : byNumber) {
      if (chunk != null) {
        long used = chunk.bytesInUse();
        held += chunk.byteSize;
        inUse += used;
        empty += used == 0 ? chunk.byteSize : 0;
      }
    }
    return new Totals(held, inUse, empty);
  }

  /** Returns every chunk to its source. */
  public void giveBackAll() {
    Failures.each(forgetAll(), this::returnToSource);
  }

  /** Drops every chunk without telling its source, and returns them. */
  public synchronized List<Chunk> forgetAll() {
    List<Chunk> held = new ArrayList<>();
    for (Chunk chunk : byNumber) {
      if (chunk != null) {
        chunk.retired = true;
        held.add(chunk);
      }
    }
    byNumber = NO_CHUNKS;
    Arrays.fill(binBytes, 0);
    index.clear();
    table.clear();
    return held;
  }

  private void returnToSource(Chunk chunk) {
    (chunk instanceof Slab ? slabSource : oversizedSource).giveBack(chunk.lease);
  }
}
