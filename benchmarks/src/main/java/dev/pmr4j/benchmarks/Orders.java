package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MonotonicResource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Builds, reads and drops a thousand orders. The time and the garbage are for one order. */
@OperationsPerInvocation(Orders.COUNT)
public class Orders extends Comparison {
  static final int COUNT = 1000;

  private final MonotonicResource arena = new MonotonicResource();
  private final RawOrders raw = new RawOrders(COUNT);
  private final long sum = Order.sumOnHeap(Order.buildOnHeap(COUNT));

  public Orders() {}

  @Benchmark
  public long inPlace() {
    arena.reset();
    return expect(sum, Order.sumInPlace(Order.buildInSpans(COUNT, arena)));
  }

  @Benchmark
  public long cursors() {
    arena.reset();
    return expect(sum, Order.sumInPlace(Order.buildInPlace(COUNT, arena)));
  }

  @Benchmark
  public long heap() {
    return expect(sum, Order.sumOnHeap(Order.buildOnHeap(COUNT)));
  }

  @Benchmark
  public long segment() {
    raw.build();
    return expect(sum, raw.sum());
  }

  /** What it costs to pass whole records in and out, instead of using spans. */
  @Benchmark
  public long byValue() {
    arena.reset();
    var orders = new PmrArrayList<>(OrderTraits.INSTANCE, Allocator.of(arena));
    orders.addAll(Order.buildOnHeap(COUNT));
    return expect(sum, Order.sumOnHeap(orders));
  }
}
