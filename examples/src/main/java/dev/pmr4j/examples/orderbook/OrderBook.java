package dev.pmr4j.examples.orderbook;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The buying side of a market. A client that fills its budget takes no memory from the others. */
final class OrderBook implements AutoCloseable {
  record Trade(String reference, int quantity, long price) {}

  private final MemoryResource memory;
  private final List<Client> clients = new ArrayList<>();
  private long arrivals;

  OrderBook(MemoryResource memory) {
    this.memory = memory;
  }

  Client connect(String name, long limitBytes) {
    var client = new Client(name, limitBytes, memory);
    clients.add(client);
    return client;
  }

  void disconnect(Client client) {
    clients.remove(client);
    client.close();
  }

  /** Returns whether there was room for the bid. */
  boolean place(Client client, long price, Bid bid) {
    try {
      client.bids.put(new Rank(price, arrivals++), bid);
      return true;
    } catch (AllocationException _) {
      return false; // A refused insertion leaves the map as it was.
    }
  }

  /** Sells to the best bids, until the quantity or the bids run out. */
  List<Trade> sell(int quantity) {
    var trades = new ArrayList<Trade>();
    while (quantity > 0 && bidders().findAny().isPresent()) {
      Client buyer = bidders().min(comparing(client -> client.bids.firstKey())).orElseThrow();
      Rank rank = buyer.bids.firstKey();
      var bid = requireNonNull(BidTraits.ref(buyer.bids, rank));
      int sold = Math.min(quantity, bid.quantity());
      trades.add(new Trade(bid.reference(), sold, rank.price()));
      quantity -= sold;
      bid.setQuantity(bid.quantity() - sold); // Written in place.
      if (bid.quantity() == 0) {
        buyer.bids.remove(rank);
      }
    }
    return trades;
  }

  private Stream<Client> bidders() {
    return clients.stream().filter(client -> !client.bids.isEmpty());
  }

  @Override
  public void close() {
    clients.forEach(Client::close);
  }
}
