package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.memory.Lease;
import dev.pmr4j.internal.memory.MemoryEvents;

/** Takes chunks from a resource, one call at a time, so that it need not be thread-safe. */
final class UpstreamChunks implements ChunkSource {
  private final MemoryResource borrower;
  private final ResourceSpace upstream;

  UpstreamChunks(MemoryResource borrower, ResourceSpace upstream) {
    this.borrower = borrower;
    this.upstream = upstream;
  }

  @Override
  public synchronized Lease take(long byteSize, long byteAlignment) {
    long pointer = upstream.allocate(byteSize, byteAlignment);
    MemoryEvents.chunkAcquired(borrower, byteSize);
    return new Lease(upstream.slice(pointer, byteSize), pointer, byteAlignment);
  }

  @Override
  public synchronized void giveBack(Lease lease) {
    long byteSize = lease.segment().byteSize();
    upstream.free(lease.pointer(), byteSize, lease.byteAlignment());
    MemoryEvents.chunkReturned(borrower, byteSize);
  }

  /** Leaves half of what remains for other bins and other resources. */
  @Override
  public long affordable(long neededBytes, long preferredBytes) {
    return Math.max(neededBytes, Math.min(preferredBytes, upstream.headroom() / 2));
  }
}
