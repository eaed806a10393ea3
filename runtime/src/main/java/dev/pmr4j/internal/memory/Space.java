package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A resource as containers see it: blocks are {@code long} pointers, so none costs a heap object.
 *
 * <pre>
 * pointer:  | chunk number: 28 bits | offset in the chunk: 36 bits |
 * </pre>
 *
 * No block has the pointer {@link #NULL}, and no pointer is negative.
 */
public abstract class Space {
  /** The pointer to nothing. */
  public static final long NULL = 0;

  private static final int OFFSET_BITS = 36;

  /** The size of the largest chunk: a page under 64 GiB, so that its end has a pointer too. */
  public static final long MAX_CHUNK_SIZE = (1L << OFFSET_BITS) - 4096;

  static {
    Profiles.prime();
  }

  protected final ChunkTable chunks;
  private int epoch;
  private volatile @Nullable ObjectTable objects;
  private @Nullable Object attachment;

  protected Space(ChunkTable chunks) {
    this.chunks = chunks;
  }

  /** Allocates a block of a positive size, aligned to a power of two. It is not zeroed. */
  public abstract long allocate(long byteSize, long byteAlignment);

  /** Frees a block of this epoch, given the size and alignment that it was allocated with. */
  public abstract void free(long pointer, long byteSize, long byteAlignment);

  /** Returns the chunk that holds a block. */
  public final MemorySegment segment(long pointer) {
    return chunks.get(chunk(pointer));
  }

  /** Returns the given number of bytes at a pointer as a segment of their own. */
  public final MemorySegment slice(long pointer, long byteSize) {
    return segment(pointer).asSlice(offset(pointer), byteSize);
  }

  /** Returns the number of the chunk that holds a block. */
  public static int chunk(long pointer) {
    return (int) (pointer >>> OFFSET_BITS);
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

  /**
   * Returns false once a JDK arena that this space draws on was closed. Nobody is told of that, so
   * the epoch stays as it is, and it is the JDK that refuses reads and writes.
   */
  public abstract boolean isBacked();

  /** Returns whether allocating or freeing may run a user's code. */
  public abstract boolean callsOut();

  /** Returns whether threads may allocate and free at once. A user's own resource is trusted. */
  public abstract boolean isThreadSafe();

  /** Returns whether this space's own memory, as against its upstream's, is for one thread only. */
  public boolean isConfined() {
    return false;
  }

  /** Returns the space that this one draws on, unless only a user's code knows how it does. */
  public abstract @Nullable Space knownUpstream();

  /** Declares every block dead. */
  protected final void advanceEpoch() {
    epoch = (epoch + 1) & Integer.MAX_VALUE;
    if (objects != null) { // Spares most resets a volatile write.
      objects = null;
    }
  }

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

  /** Returns what was last {@linkplain #attach attached}, whatever the epoch. */
  public final @Nullable Object attachment() {
    return attachment;
  }

  /** Caches a value for this resource. The write is not synchronized, so it must be immutable. */
  public final void attach(Object value) {
    attachment = value;
  }
}
