package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.Lease;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bump allocation.
 *
 * <pre>
 * held:           | in use ... | spare, after a reset ... |     the user's buffer is first
 *                              ^ used
 * current chunk:  | blocks | unused |
 *                          ^ next   ^ limit
 * </pre>
 */
final class MonotonicSpace extends ResourceSpace {
  private static final long FIRST_CHUNK = 4 << 10;

  /** Doubling stops here, which bounds the wait for a chunk to be zeroed, and its waste. */
  private static final long MAX_CHUNK = 1 << 20;

  /** A chunk has no lease if it is part of the user's buffer. */
  private record Chunk(MemorySegment segment, long start, @Nullable Lease lease) {
    long padding(long byteAlignment) {
      return -segment.address() & (byteAlignment - 1);
    }

    long end() {
      return start + segment.byteSize();
    }
  }

  private final MemorySegment buffer;
  private final ChunkSource source;
  private final List<Chunk> held = new ArrayList<>();
  private int used;
  private long nextChunkSize = FIRST_CHUNK;

  /** The unused ends of the chunks in use, except the current one. */
  private long abandonedBytes;

  private MemorySegment current = MemorySegment.NULL;

  // Addresses rather than pointers, because addresses are what must be aligned.
  private long next;
  private long limit;
  private long addressToPointer;

  MonotonicSpace(MemoryResource owner, MemorySegment buffer, ResourceSpace upstream) {
    super(owner, upstream);
    if (buffer.isReadOnly()) {
      throw new IllegalArgumentException("The buffer is read-only");
    }
    this.buffer = buffer;
    this.source = new UpstreamChunks(owner, upstream);
    start();
  }

  @Override
  public long allocate(long byteSize, long byteAlignment) {
    long address = (next + byteAlignment - 1) & -byteAlignment;
    if (byteSize > limit - address) {
      return allocateInAnotherChunk(byteSize, byteAlignment);
    }
    next = address + byteSize;
    return address + addressToPointer;
  }

  MemorySegment allocateSegment(long byteSize, long byteAlignment) {
    MemorySegment chunk = current;
    long address = (next + byteAlignment - 1) & -byteAlignment;
    long offset;
    if (byteSize > 0 && byteSize <= limit - address) {
      next = address + byteSize;
      offset = address - chunk.address();
    } else {
      long pointer = allocate(Math.max(1, byteSize), byteAlignment);
      chunk = segment(pointer);
      offset = offset(pointer);
    }
    // Sliced in one place, so that the compiler can remove a segment that does not escape.
    return chunk.asSlice(offset, byteSize);
  }

  @Override
  public void free(long pointer, long byteSize, long byteAlignment) {}

  private long allocateInAnotherChunk(long byteSize, long byteAlignment) {
    ensureOpen();
    if (!promoteSpare(byteSize, byteAlignment)) {
      Chunk fresh = fetch(byteSize, byteAlignment);
      held.add(used, fresh);
    }
    Chunk chunk = held.get(used++);
    long block = chunk.start() + chunk.padding(byteAlignment);
    // After a large block, the old chunk may well have more room left.
    long room = chunk.end() - (block + byteSize);
    abandonedBytes += Math.min(room, limit - next);
    if (room >= limit - next) {
      enter(chunk);
      next = block + byteSize - addressToPointer;
    }
    return block;
  }

  /** Moves the first spare that fits, if there is one, ahead of the other spares. */
  private boolean promoteSpare(long byteSize, long byteAlignment) {
    for (int i = used; i < held.size(); i++) {
      Chunk spare = held.get(i);
      if (byteSize <= spare.segment().byteSize() - spare.padding(byteAlignment)) {
        if (i > used) {
          held.add(used, held.remove(i));
        }
        return true;
      }
    }
    return false;
  }

  private Chunk fetch(long byteSize, long byteAlignment) {
    checkAddressable(byteSize, byteAlignment);
    dropSpares(byteSize);
    // A chunk that holds only a few such blocks could be left nearly half empty.
    long chunkSize =
        byteSize > MAX_CHUNK / 4 ? byteSize : source.affordable(byteSize, nextChunkSize);
    long grownSize = Math.min(2 * nextChunkSize, MAX_CHUNK);
    if (chunkSize > byteSize) {
      nextChunkSize = FIRST_CHUNK; // Should the upstream refuse, ask it for less next time.
    }
    Lease lease = source.take(chunkSize, Math.max(byteAlignment, Long.BYTES));
    nextChunkSize = grownSize;
    return number(lease.segment(), lease);
  }

  /** Trades spares that proved too small for the new chunk, so that they do not pile up. */
  private void dropSpares(long byteSize) {
    long dropped = 0;
    for (int i = held.size() - 1; i >= used && dropped < byteSize; i--) {
      Lease lease = held.get(i).lease();
      if (lease != null) {
        dropped += chunks.remove(chunk(held.remove(i).start())).byteSize();
        source.giveBack(lease);
      }
    }
  }

  private Chunk number(MemorySegment segment, @Nullable Lease lease) {
    return new Chunk(segment, pointer(chunks.add(segment), 0), lease);
  }

  private void enter(Chunk chunk) {
    current = chunk.segment();
    next = current.address();
    limit = next + current.byteSize();
    addressToPointer = chunk.start() - next;
  }

  private void start() {
    for (long at = 0; at < buffer.byteSize() && !isClosed(); at += MAX_CHUNK_SIZE) {
      held.add(number(buffer.asSlice(at, Math.min(MAX_CHUNK_SIZE, buffer.byteSize() - at)), null));
    }
    rewind();
  }

  void reset() {
    endBlocks(this::rewind);
  }

  private void rewind() {
    abandonedBytes = 0;
    if (held.isEmpty()) {
      used = 0;
      current = MemorySegment.NULL;
      next = 0;
      limit = 0;
    } else {
      used = 1;
      enter(held.getFirst());
    }
  }

  @Override
  public boolean isBacked() {
    return buffer.scope().isAlive() && super.isBacked();
  }

  @Override
  public boolean isThreadSafe() {
    return false;
  }

  @Override
  public boolean isConfined() {
    return isConfined(buffer);
  }

  @Override
  void forgetBlocks() {
    held.clear();
    chunks.clear();
    nextChunkSize = FIRST_CHUNK;
    start();
  }

  @Override
  void returnBlocks() {
    List<Chunk> old = new ArrayList<>(held);
    forgetBlocks();
    Failures.each(
        old,
        chunk -> {
          if (chunk.lease() != null) {
            source.giveBack(chunk.lease());
          }
        });
  }

  @Override
  long headroomAfterReturning(long bytes) {
    return Math.max(limit - next, upstream().headroom());
  }

  @Override
  boolean ignoresFrees() {
    return true;
  }

  ResourceStatistics statistics() {
    long heldBytes = 0;
    long spareBytes = 0;
    for (int i = 0; i < held.size(); i++) {
      long byteSize = held.get(i).segment().byteSize();
      heldBytes += byteSize;
      spareBytes += i < used ? 0 : byteSize;
    }
    long inUse = heldBytes - spareBytes - abandonedBytes - (limit - next);
    long untouched = next == current.address() ? current.byteSize() : 0;
    return new ResourceStatistics(heldBytes, inUse, spareBytes + untouched);
  }
}
