package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;

/**
 * The fastest resource: it allocates by advancing a pointer, and frees everything in one step. It
 * suits data that dies together, such as that of one request. Chunks come from the upstream as they
 * are needed, doubling from 4 KiB to 1 MiB; creating the resource takes none.
 *
 * <p><b>Lifetime.</b> {@link #deallocate} does nothing. Blocks live until {@link #reset}, {@link
 * #release} or {@link #close}, none of which runs any element's {@code close()}. Memory goes back
 * upstream only through the last two, never through the garbage collector.
 *
 * <p><b>Threads.</b> One thread at a time, which may be any thread.
 */
public final class MonotonicResource extends MemoryResource implements AutoCloseable {
  private final MonotonicSpace arena = (MonotonicSpace) space;

  /** Creates a resource over the current {@linkplain Resources#getDefault default}. */
  public MonotonicResource() {
    this(Resources.getDefault());
  }

  /**
   * Creates a resource over an upstream.
   *
   * @param upstream where chunks come from
   */
  public MonotonicResource(MemoryResource upstream) {
    this(MemorySegment.NULL, upstream);
  }

  /**
   * Creates a resource that fills a buffer before it turns to its upstream.
   *
   * @param buffer native, heap or mapped memory, which must outlive the blocks cut from it
   * @param upstream where further chunks come from; {@link Resources#nullResource} allows none
   * @throws IllegalArgumentException if the buffer is read-only
   */
  public MonotonicResource(MemorySegment buffer, MemoryResource upstream) {
    super(owner -> new MonotonicSpace(owner, buffer, spaceOf(upstream)), true);
  }

  /** {@return the resource that chunks come from} */
  public MemoryResource upstream() {
    return arena.upstream().owner;
  }

  /**
   * Adds up this arena's memory, in time proportional to its chunks.
   *
   * @return the figures, in which a block is in use until the next reset, release or close
   */
  public ResourceStatistics statistics() {
    return arena.statistics();
  }

  /** Ends the life of every block, and keeps the chunks for the blocks to come. */
  public void reset() {
    arena.reset();
  }

  /** Ends the life of every block, and returns the chunks. The resource is then as good as new. */
  public void release() {
    arena.release();
  }

  /** Releases this resource for good: it can allocate no more. Closing again does nothing. */
  @Override
  public void close() {
    arena.close();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return arena.allocateSegment(byteSize, byteAlignment);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {}
}
