package dev.pmr4j.resource;

import dev.pmr4j.internal.pool.Bins;
import dev.pmr4j.internal.pool.Slab;
import java.util.List;

/** A pool with one set of bins and no lock. */
final class PoolSpace extends AbstractPoolSpace {
  private final Bins bins;

  PoolSpace(MemoryResource owner, ResourceSpace upstream, PoolOptions options) {
    var source = new UpstreamChunks(owner, upstream);
    super(owner, upstream, options, source, source);
    bins = new Bins(options.largestBlock());
  }

  @Override
  long take(int bin) {
    return bins.take(bin);
  }

  @Override
  long grow(int bin) {
    return bins.takeFrom(held.addSlab(bin));
  }

  @Override
  boolean put(Slab slab, long offset) {
    return bins.put(slab, offset);
  }

  @Override
  List<Slab> removeEmptySlabs() {
    return bins.removeEmpty();
  }

  @Override
  void clearBins() {
    bins.clear();
  }
}
