package dev.pmr4j.examples.orderbook;

import dev.pmr4j.UsesAllocator;

/** A bid's place in the queue: the highest price comes first, and then the earliest arrival. */
@UsesAllocator
record Rank(long price, long arrival) implements Comparable<Rank> {
  @Override
  public int compareTo(Rank other) {
    return price != other.price
        ? Long.compare(other.price, price)
        : Long.compare(arrival, other.arrival);
  }
}
