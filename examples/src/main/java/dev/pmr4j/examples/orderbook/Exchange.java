package dev.pmr4j.examples.orderbook;

import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;

/** Lets one client flood an order book, and shows that another still trades. */
final class Exchange {
  private Exchange() {}

  static void main() {
    try (var memory = new TrackingResource("exchange", 1 << 20, Resources.system());
        var book = new OrderBook(memory)) {
      Client runaway = book.connect("runaway", 64 << 10);
      Client steady = book.connect("steady", 64 << 10);

      int placed = 0;
      while (book.place(runaway, 99, new Bid("runaway-" + placed, 10))) {
        placed++;
      }
      IO.println();
      IO.println("An order book with a budget for each client");
      IO.println("  The runaway client is refused after " + placed + " bids");

      book.place(steady, 100, new Bid("steady-0", 25));
      book.sell(30).forEach(trade -> IO.println("  " + trade));
      IO.print(memory.report().indent(2));

      book.disconnect(runaway);
      IO.println("After the runaway client leaves");
      IO.print(memory.report().indent(2));
    }
  }
}
