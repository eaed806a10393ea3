package dev.pmr4j.it.records;

import dev.pmr4j.UsesAllocator;
import java.util.List;
import java.util.Map;

/** Ordinary domain records. */
final class Shop {
  static final String LONG_TEXT = "too long to be stored inline in its slot";

  private Shop() {}

  enum Side {
    BUY,
    SELL
  }

  @UsesAllocator
  record Line(int sku, int quantity, long price) {}

  @UsesAllocator
  record Order(long id, String symbol, List<Line> lines) {}

  @UsesAllocator
  record Address(String city, int zip) {}

  @UsesAllocator
  record Customer(
      String name,
      Address address,
      Side side,
      List<Order> orders,
      Map<String, List<String>> notes) {}

  /** Validates, so every change must pass through its constructor. */
  @UsesAllocator
  record Range(int low, int high, Address place, List<Line> lines) {
    Range {
      if (low > high || lines.size() > 2) {
        throw new IllegalArgumentException("invalid range");
      }
    }
  }

  static Order order(long id) {
    return new Order(
        id,
        id % 2 == 0 ? "ACME" : LONG_TEXT + id,
        List.of(new Line(1, 2, id), new Line(3, 4, -id)));
  }

  static Customer customer(int n) {
    return new Customer(
        LONG_TEXT + n,
        new Address(LONG_TEXT, n),
        Side.SELL,
        List.of(order(n), order(n + 1L)),
        Map.of(LONG_TEXT, List.of("a", LONG_TEXT), "b", List.of()));
  }
}
