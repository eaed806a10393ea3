package dev.pmr4j.examples.orderbook;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.NavigableMap;

/** One client's bids, in a pool that draws on that client's budget. */
final class Client implements AutoCloseable {
  final NavigableMap<Rank, Bid> bids;
  private final TrackingResource budget;
  private final PoolResource pool;

  Client(String name, long limitBytes, MemoryResource upstream) {
    budget = new TrackingResource(name, limitBytes, upstream);
    pool = new PoolResource(budget);
    bids = new PmrTreeMap<>(RankTraits.INSTANCE, BidTraits.INSTANCE, Allocator.of(pool));
  }

  /** Frees every bid, without visiting any. */
  @Override
  public void close() {
    pool.close();
    budget.close();
  }
}
