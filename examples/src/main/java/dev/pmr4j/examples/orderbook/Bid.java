package dev.pmr4j.examples.orderbook;

import dev.pmr4j.UsesAllocator;

/** An offer to buy, under the client's own reference. */
@UsesAllocator
record Bid(String reference, int quantity) {}
