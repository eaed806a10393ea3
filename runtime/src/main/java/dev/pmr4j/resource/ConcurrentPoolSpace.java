package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.pool.Shards;
import dev.pmr4j.internal.pool.Slab;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pool whose bins are sharded between threads. */
final class ConcurrentPoolSpace extends AbstractPoolSpace {
  private final Shards shards;
  private final boolean permanent;

  /** Creates a pool over an upstream, which keeps its empty slabs until it is trimmed. */
  ConcurrentPoolSpace(MemoryResource owner, ResourceSpace upstream, PoolOptions options) {
    var source = new UpstreamChunks(owner, upstream);
    this(owner, upstream, options, source, source, Long.MAX_VALUE);
  }

  ConcurrentPoolSpace(
      MemoryResource owner,
      @Nullable ResourceSpace upstream,
      PoolOptions options,
      ChunkSource slabSource,
      ChunkSource oversizedSource,
      long maxIdleBytesPerShard) {
    super(owner, upstream, options, slabSource, oversizedSource);
    shards = new Shards(held, options.largestBlock(), maxIdleBytesPerShard);
    permanent = upstream == null;
  }

  @Override
  long take(int bin) {
    return shards.take(bin);
  }

  @Override
  long grow(int bin) {
    return shards.grow(bin);
  }

  @Override
  boolean put(Slab slab, long offset) {
    return shards.put(slab, offset);
  }

  @Override
  List<Slab> removeEmptySlabs() {
    return shards.removeEmpty();
  }

  @Override
  void clearBins() {
    shards.clear();
  }

  @Override
  boolean isPermanent() {
    return permanent;
  }
}
