package dev.pmr4j.it.docs;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import java.util.List;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The samples of the manual's page on the concurrent map. */
final class ConcurrentSamplesTest {
  @Test
  void threadsCountTogether() {
    List<String> pages = List.of("/", "/cart", "/");
    try (var pool = new ConcurrentPoolResource();
        var hits = new PmrConcurrentHashMap<>(STRING, LONG, Allocator.of(pool))) {
      try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
        pages.forEach(page -> threads.execute(() -> hits.merge(page, 1L, Long::sum)));
      }
      assertEquals(2, hits.get("/"));
    }
  }

  @Test
  void aRecordIsReachedInPlace() {
    try (var orders = new PmrConcurrentHashMap<>(LONG, OrderTraits.INSTANCE)) {
      orders.put(7L, new Order(7, "ACME", List.of()));
      boolean found = OrderTraits.update(orders, 7L, order -> order.linesCursor().append(1, 2, 99));
      Integer lines = OrderTraits.read(orders, 7L, order -> order.lines().size());
      assertTrue(found);
      assertEquals(1, lines);
    }
  }
}
