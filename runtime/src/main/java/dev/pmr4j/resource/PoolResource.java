package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;

/**
 * A resource that reuses each block once it is freed. It suits long-lived data that keeps changing.
 * Requests are rounded up to size classes, which waste at most 25% above 64 bytes. Those above the
 * {@linkplain PoolOptions#largestBlock largest block} go straight to the upstream, and back to it
 * when they are freed. Freeing a foreign block, or a free one, throws and changes nothing.
 *
 * <p><b>Lifetime.</b> A block lives until it is deallocated, or until {@link #release} or {@link
 * #close}, which run no element's {@code close()}. A chunk without a live block serves any size
 * that is needed next. Until then the pool keeps it, unless it has a bound or is {@linkplain #trim
 * trimmed}; the garbage collector never frees one.
 *
 * <p><b>Threads.</b> One thread at a time, which may be any thread. For more, use {@link
 * ConcurrentPoolResource}.
 */
public final class PoolResource extends MemoryResource implements AutoCloseable {
  private final PoolSpace pool = (PoolSpace) space;

  /** Creates a pool over the current {@linkplain Resources#getDefault default}. */
  public PoolResource() {
    this(Resources.getDefault());
  }

  /**
   * Creates a pool with the default options.
   *
   * @param upstream where chunks and oversized blocks come from
   */
  public PoolResource(MemoryResource upstream) {
    this(PoolOptions.DEFAULT, upstream);
  }

  /**
   * Creates a pool. It takes nothing from its upstream until it is used.
   *
   * @param options the limits on chunks and pooled blocks
   * @param upstream where chunks and oversized blocks come from
   */
  public PoolResource(PoolOptions options, MemoryResource upstream) {
    this(options, Long.MAX_VALUE, upstream);
  }

  /**
   * Creates a pool that trims itself after a burst: once its empty chunks exceed a bound, it
   * returns them. Over an arena, which would lose them, it keeps them all the same.
   *
   * @param options the limits on chunks and pooled blocks
   * @param maxEmptyBytes the most bytes to keep in chunks that hold no live block
   * @param upstream where chunks and oversized blocks come from
   * @throws IllegalArgumentException if the bound is negative
   */
  public PoolResource(PoolOptions options, long maxEmptyBytes, MemoryResource upstream) {
    super(owner -> new PoolSpace(owner, spaceOf(upstream), options, maxEmptyBytes), true);
  }

  /** {@return the resource that chunks and oversized blocks come from} */
  public MemoryResource upstream() {
    return pool.upstream().owner;
  }

  /** {@return the options in force} */
  public PoolOptions options() {
    return pool.options;
  }

  /**
   * Adds up this pool's memory, in time proportional to its chunks.
   *
   * @return the figures, which are zero after {@link #release} or {@link #close}
   */
  public ResourceStatistics statistics() {
    return pool.statistics();
  }

  /**
   * Returns every chunk that holds no live block to the upstream. Live blocks are not affected.
   *
   * @return the number of bytes handed back
   */
  public long trim() {
    return pool.trim();
  }

  /** Ends the life of every block, and returns all memory. The pool is then as good as new. */
  public void release() {
    pool.release();
  }

  /** Releases this pool for good: it can allocate no more. Closing again does nothing. */
  @Override
  public void close() {
    pool.close();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return pool.allocateSegment(byteSize, byteAlignment);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {
    pool.freeSegment(block, byteAlignment);
  }
}
