package dev.pmr4j.benchmarks;

import static dev.pmr4j.TypeTraits.LONG;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.PoolResource;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;

/** The JDK's maps and pmr4j's, as maps of orders. */
final class OrderMaps {
  private OrderMaps() {}

  static OrderMap onHeap(Map<Long, Order> map) {
    return new ByValue(map, () -> {});
  }

  static OrderMap onPool() {
    var pool = new PoolResource();
    return new ByValue(
        new PmrHashMap<>(LONG, OrderTraits.INSTANCE, Allocator.of(pool)), pool::close);
  }

  static OrderMap onPoolInPlace() {
    return new InPlace();
  }

  static OrderMap concurrent() {
    var pool = new ConcurrentPoolResource();
    return new ByValue(
        new PmrConcurrentHashMap<>(LONG, OrderTraits.INSTANCE, Allocator.of(pool)), pool::close);
  }

  static OrderMap concurrentInPlace() {
    return new ConcurrentInPlace();
  }

  private record ByValue(Map<Long, Order> map, Runnable release) implements OrderMap {
    @Override
    public void put(long key, Order order) {
      map.put(key, order);
    }

    @Override
    public long read(long key) {
      return Objects.requireNonNull(map.get(key)).digest();
    }

    @Override
    public void close() {
      release.run();
    }
  }

  /** Copies no order to the heap, neither to read it nor when it is replaced. */
  private static final class InPlace implements OrderMap {
    private final PoolResource pool = new PoolResource();
    private final PmrHashMap<Long, Order> map =
        new PmrHashMap<>(LONG, OrderTraits.INSTANCE, Allocator.of(pool));
    private final OrderTraits.Lookup<Long> lookup = OrderTraits.lookup(map);

    @Override
    public void put(long key, Order order) {
      if (lookup.findLong(key)) {
        lookup.assign(order);
      } else {
        map.put(key, order);
      }
    }

    @Override
    public long read(long key) {
      if (!lookup.findLong(key)) {
        throw new NoSuchElementException("No order for " + key);
      }
      return Order.digest(lookup);
    }

    @Override
    public void close() {
      pool.close();
    }
  }

  private static final class ConcurrentInPlace implements OrderMap {
    private final ConcurrentPoolResource pool = new ConcurrentPoolResource();
    private final PmrConcurrentHashMap<Long, Order> map =
        new PmrConcurrentHashMap<>(LONG, OrderTraits.INSTANCE, Allocator.of(pool));

    @Override
    public void put(long key, Order order) {
      if (!OrderTraits.update(map, key, stored -> stored.assign(order))) {
        map.put(key, order);
      }
    }

    @Override
    public long read(long key) {
      return Objects.requireNonNull(OrderTraits.read(map, key, stored -> Order.digest(stored)));
    }

    @Override
    public void close() {
      pool.close();
    }
  }
}
