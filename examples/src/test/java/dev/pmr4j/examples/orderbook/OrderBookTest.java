package dev.pmr4j.examples.orderbook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.examples.Run;
import dev.pmr4j.examples.orderbook.OrderBook.Trade;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import org.junit.jupiter.api.Test;

final class OrderBookTest {
  @Test
  void aRunawayClientDoesNotStopAnother() throws Exception {
    assertLinesMatch(
        List.of(
            "",
            "An order book with a budget for each client",
            "  The runaway client is refused after \\d{3,} bids",
            "  Trade[reference=steady-0, quantity=25, price=100]",
            "  Trade[reference=runaway-0, quantity=5, price=99]",
            "  exchange: .+, refusals 0",
            "    runaway: .+ of 65,536 bytes, .+, refusals [1-9]\\d*",
            "    steady: .+, refusals 0",
            "After the runaway client leaves",
            "  exchange: .+",
            "    steady: .+"),
        Run.java(Exchange.class.getName()).cleanOutput());
  }

  @Test
  void bidsTradeByPriceAndThenByArrival() {
    try (var memory = new TestResource();
        var book = new OrderBook(memory)) {
      Client one = book.connect("one", 64 << 10);
      Client two = book.connect("two", 64 << 10);
      book.place(two, 10, new Bid("early", 5));
      book.place(one, 10, new Bid("late", 5));
      book.place(one, 11, new Bid("high", 5));

      assertEquals(List.of(new Trade("high", 5, 11), new Trade("early", 2, 10)), book.sell(7));
      assertEquals(List.of(new Trade("early", 3, 10), new Trade("late", 5, 10)), book.sell(99));
    }
  }

  @Test
  void aFullClientKeepsItsBidsAndHasRoomOnceTheyTrade() {
    try (var memory = new TestResource();
        var book = new OrderBook(memory)) {
      Client client = book.connect("full", 32 << 10);
      var bid = new Bid("a reference too long to be stored inline", 1);
      int placed = 0;
      while (book.place(client, 10, bid)) {
        placed++;
      }

      assertEquals(placed, book.sell(Integer.MAX_VALUE).size());
      assertTrue(book.place(client, 10, bid));
    }
  }
}
