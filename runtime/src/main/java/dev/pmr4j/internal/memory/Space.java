package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;

/**
 * A resource as containers see it: blocks are {@code long} pointers, so none costs a heap object.
 *
 * <pre>
 * pointer:  | chunk number: 28 bits | offset in the chunk: 36 bits |
 * </pre>
 *
 * No block has the pointer {@link #NULL}.
 */
public abstract class Space {
  /** The pointer to nothing. */
  public static final long NULL = 0;

  private static final int OFFSET_BITS = 36;

  protected final ChunkTable chunks;
  private int epoch;

  protected Space(ChunkTable chunks) {
    this.chunks = chunks;
  }

  /** Allocates a block of a positive size, aligned to at most 8. It is not zeroed. */
  public abstract long allocate(long byteSize, long byteAlignment);

  /** Frees a block, given the size and alignment that it was allocated with. */
  public abstract void free(long pointer, long byteSize, long byteAlignment);

  /** Returns the chunk that holds a block. */
  public final MemorySegment segment(long pointer) {
    return chunks.get((int) (pointer >>> OFFSET_BITS));
  }

  /** Returns where a block starts in its {@link #segment}. */
  public static long offset(long pointer) {
    return pointer & ((1L << OFFSET_BITS) - 1);
  }

  /** Builds a pointer. */
  public static long pointer(int chunk, long offset) {
    return (long) chunk << OFFSET_BITS | offset;
  }

  /**
   * Returns a non-negative count that changes whenever all of this space's blocks die at once: on a
   * reset, release or close of its resource, or of any resource upstream.
   */
  public final int epoch() {
    return epoch;
  }

  /** Declares every block dead. */
  public final void invalidate() {
    epoch = (epoch + 1) & Integer.MAX_VALUE;
    objects = null;
  }

  private volatile @org.jspecify.annotations.Nullable ObjectTable objects;

  /** Returns the heap objects that blocks of this space refer to. They are dropped each epoch. */
  public final ObjectTable objects() {
    ObjectTable table = objects;
    return table != null ? table : createObjects();
  }

  private synchronized ObjectTable createObjects() {
    ObjectTable table = objects;
    if (table == null) {
      table = new ObjectTable();
      objects = table;
    }
    return table;
  }
}
