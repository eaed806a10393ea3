package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.RegionHeap;
import java.lang.foreign.MemorySegment;

/**
 * A concurrent pool over native memory, which trims itself. Slabs and large blocks have separate
 * heaps, so that a small block that lives long does not hold open a region full of large ones.
 */
final class SystemResource extends MemoryResource {
  private static final PoolOptions OPTIONS = new PoolOptions(0, 64 << 10);
  private static final long EMPTY_SLAB_BYTES =
      Math.min(16, Runtime.getRuntime().availableProcessors()) * (4L << 20);
  private static final long IDLE_BYTES_FOR_SLABS = 40 << 20;
  private static final long IDLE_BYTES_FOR_LARGE_BLOCKS = 64 << 20;

  private final ConcurrentPoolSpace pool = (ConcurrentPoolSpace) space;

  SystemResource() {
    super(
        owner ->
            new ConcurrentPoolSpace(
                owner,
                OPTIONS,
                EMPTY_SLAB_BYTES,
                heap(owner, IDLE_BYTES_FOR_SLABS),
                heap(owner, IDLE_BYTES_FOR_LARGE_BLOCKS)),
        true);
  }

  private static RegionHeap heap(MemoryResource owner, long maxIdleBytes) {
    return new RegionHeap(
        owner,
        (byteSize, byteAlignment, reason) ->
            new AllocationException(owner, byteSize, byteAlignment, reason),
        maxIdleBytes);
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return pool.allocateSegment(byteSize, byteAlignment);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {
    pool.freeSegment(block, byteAlignment);
  }

  @Override
  public String toString() {
    return "Resources.system()";
  }
}
