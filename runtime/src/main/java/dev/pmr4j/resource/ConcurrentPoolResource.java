package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;

/**
 * A {@link PoolResource} for many threads, with the same size classes and the same checks.
 *
 * <p><b>Lifetime.</b> A block lives until it is deallocated, or until {@link #release} or {@link
 * #close}. It does not depend on the thread that allocated it: the pool keeps nothing for each
 * thread, so one that ends strands no memory.
 *
 * <p><b>Threads.</b> Any number of platform and virtual threads may allocate, free one another's
 * blocks and {@link #trim} at once. They must have finished before {@link #release} or {@link
 * #close}. The pool calls its upstream from one thread at a time, so an upstream that nothing else
 * uses need not be thread-safe.
 */
public final class ConcurrentPoolResource extends MemoryResource implements AutoCloseable {
  private final ConcurrentPoolSpace pool = (ConcurrentPoolSpace) space;

  /** Creates a pool over the current {@linkplain Resources#getDefault default}. */
  public ConcurrentPoolResource() {
    this(Resources.getDefault());
  }

  /**
   * Creates a pool with the default options.
   *
   * @param upstream where chunks and oversized blocks come from
   */
  public ConcurrentPoolResource(MemoryResource upstream) {
    this(PoolOptions.DEFAULT, upstream);
  }

  /**
   * Creates a pool. It takes nothing from its upstream until it is used.
   *
   * @param options the limits on chunks and pooled blocks
   * @param upstream where chunks and oversized blocks come from
   */
  public ConcurrentPoolResource(PoolOptions options, MemoryResource upstream) {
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
  public ConcurrentPoolResource(PoolOptions options, long maxEmptyBytes, MemoryResource upstream) {
    super(owner -> new ConcurrentPoolSpace(owner, spaceOf(upstream), options, maxEmptyBytes), true);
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
   * Adds up this pool's memory, in time proportional to its chunks. While other threads use the
   * pool, the figures are approximate.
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
