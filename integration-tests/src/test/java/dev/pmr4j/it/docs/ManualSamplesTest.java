package dev.pmr4j.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.net.URI;
import java.sql.Timestamp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the samples of the README, the guide and the page on records. */
final class ManualSamplesTest {
  @Test
  void theReadmeStoresAnOrderInAnArena() {
    try (var arena = new MonotonicResource()) {
      var cart = new Cart(Allocator.of(arena));
      cart.orders.add(new Order(1, "ACME", List.of(new Line(7, 2, 990))));
      assertEquals("ACME", cart.orders.getFirst().symbol());
    } // frees the list, the order, its string and its lines in one step
  }

  @Test
  void aContainerConstructsAndCopiesAHandWrittenClass() {
    TestResource.failEachAllocation(
        resource -> {
          Allocator allocator = Allocator.of(resource);
          try (var shelf = new PmrArrayList<>(CatalogTraits.INSTANCE, allocator)) {
            Catalog spring = shelf.emplace(CatalogTraits.of("The spring catalog"));
            spring.setPrice("trowel", 1250);
            shelf.add(spring); // a second catalog, by the extended copy constructor
            assertNotSame(shelf.get(0), shelf.get(1));
          } // closes both
        });
  }

  @Test
  void anInterfaceGetsAllItsPlumbing() {
    try (var pool = new PoolResource()) {
      Basket kept;
      try (var request = new MonotonicResource()) {
        Basket basket = BasketTraits.construct(Allocator.of(request), 42);
        basket.totals().merge("ACME", 1980L, Long::sum);
        kept = BasketTraits.copy(basket, Allocator.of(pool));
      }
      assertEquals(Map.of("ACME", 1980L), kept.totals());
      kept.close();
    }
  }

  @Test
  void spansBuildAndReadInBulk() {
    try (var list = new PmrArrayList<>(OrderTraits.INSTANCE)) {
      var orders = OrderTraits.resize(list, 1000);
      for (int i = 0; i < orders.size(); i++) {
        orders.setId(i, i);
        orders.setSymbol(i, "ACME");
        var lines = orders.resizeLines(i, 2);
        lines.set(0, 7, 2, 990);
        lines.set(1, 8, 1, 150);
      }

      long total = 0;
      for (int i = 0; i < orders.size(); i++) {
        var lines = orders.linesSpan(i);
        for (int j = 0; j < lines.size(); j++) {
          total += lines.quantity(j) * lines.price(j);
        }
      }
      assertEquals(2_130_000, total);
    }
  }

  @Test
  void recordsAreReachedInPlace() {
    try (var arena = new MonotonicResource()) {
      Allocator allocator = Allocator.of(arena);
      var orders = new PmrArrayList<>(OrderTraits.INSTANCE, allocator);
      var order = OrderTraits.cursor(orders);
      order.append(1, "ACME", List.of()).linesCursor().append(7, 2, 990).append(8, 1, 150);

      long total = 0;
      for (order.rewind(); order.moveNext(); ) {
        for (var line = order.linesCursor(); line.moveNext(); ) {
          total += line.quantity() * line.price();
        }
      }
      assertEquals(2130, total);

      var stock = new PmrHashMap<>(TypeTraits.LONG, LineTraits.INSTANCE, allocator);
      stock.put(7L, new Line(7, 100, 990));
      var line = LineTraits.lookup(stock);
      if (line.findLong(7)) {
        line.setQuantity(line.quantity() - 2);
      }
      assertEquals(98, stock.get(7L).quantity());
    }
  }

  @Test
  void sealedAndMappedTypesAreStored() {
    try (var sums = new PmrArrayList<>(ExprTraits.INSTANCE);
        var pages = new PmrArrayList<>(PageTraits.INSTANCE)) {
      var sum = new Expr.Sum(new Expr.Constant(1), new Expr.Constant(2));
      sums.add(sum);
      assertEquals(sum, sums.getFirst());
      var page = new Page(URI.create("a"), List.of(new Timestamp(1)));
      pages.add(page);
      assertEquals(page, pages.getFirst());
    }
  }

  @Test
  void aServicesMapDrawsOnItsBudget() {
    var budget = new TrackingResource("orders", 4L << 30, Resources.system());
    var pool = new ConcurrentPoolResource(budget);
    var orders =
        new PmrConcurrentHashMap<>(TypeTraits.LONG, OrderTraits.INSTANCE, Allocator.of(pool));
    try (budget;
        pool;
        orders) {
      orders.put(1L, new Order(1, "ACME", List.of()));
      assertEquals(pool.statistics().bytesHeld(), budget.bytesInUse());
    }
  }
}
