package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** pmr4j's side of {@link Restarts}. */
final class SnapshotOrders {
  private static final TypeTraits<Map<Long, Order>> TRAITS =
      PmrHashMap.traits(TypeTraits.LONG, OrderTraits.INSTANCE);
  private static final int OPENINGS = 201;

  private SnapshotOrders() {}

  static long measure(Path directory, Results results) throws IOException {
    Path file = directory.resolve("all");
    Path tenth = directory.resolve("tenth");
    long liveSum;
    try (var pool = new PoolResource()) {
      var orders = new PmrHashMap<>(TypeTraits.LONG, OrderTraits.INSTANCE, Allocator.of(pool));
      for (int i = 0; i < Restarts.ENTRIES; i++) {
        orders.put(OrderMap.keyOf(i), Order.of(i, 0));
        if (i == Restarts.ENTRIES / 10) {
          save(orders, tenth);
        }
      }
      liveSum = lookUp(orders, results, "liveLookup");
      results.put("firstSave", Stopwatch.median(1, () -> save(orders, file)));
      results.put("save", Stopwatch.median(5, () -> save(orders, file)));
    }
    results.put("bytes", Files.size(file));
    results.put("firstOpen", Stopwatch.median(1, () -> readOne(file, Snapshot.Option.UNVERIFIED)));
    compareOpenings(file, tenth, results);
    results.put("verify", Stopwatch.median(3, () -> readOne(file)));
    try (var snapshot = Snapshot.open(file)) {
      Comparison.expect(liveSum, lookUp(snapshot.get("orders", TRAITS), results, "lookup"));
    }
    return liveSum;
  }

  /** The sizes take turns, so that neither gains more from the JIT. */
  private static void compareOpenings(Path file, Path tenth, Results results) throws IOException {
    long[] ofAll = new long[OPENINGS];
    long[] ofTenth = new long[OPENINGS];
    for (int i = 0; i < OPENINGS; i++) {
      ofAll[i] = Stopwatch.median(1, () -> readOne(file, Snapshot.Option.UNVERIFIED));
      ofTenth[i] = Stopwatch.median(1, () -> readOne(tenth, Snapshot.Option.UNVERIFIED));
    }
    results.put("open", Stopwatch.median(ofAll));
    results.put("openTenth", Stopwatch.median(ofTenth));
  }

  private static void save(Map<Long, Order> orders, Path file) throws IOException {
    try (var out = Snapshot.create(file)) {
      out.put("orders", TRAITS, orders);
      out.commit();
    }
  }

  private static void readOne(Path file, Snapshot.Option... options) throws IOException {
    try (var snapshot = Snapshot.open(file, options)) {
      Order order = snapshot.get("orders", TRAITS).get(OrderMap.keyOf(7));
      Comparison.expect(Order.of(7, 0).digest(), Objects.requireNonNull(order).digest());
    }
  }

  private static long lookUp(Map<Long, Order> orders, Results results, String name)
      throws IOException {
    var order = OrderTraits.lookup(orders);
    return Restarts.lookUp(
        key -> order.findLong(key) ? order.id() + order.symbolChars().length() : 0, results, name);
  }
}
