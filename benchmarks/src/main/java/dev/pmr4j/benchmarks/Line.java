package dev.pmr4j.benchmarks;

import dev.pmr4j.UsesAllocator;

/** A line of an {@link Order}. */
@UsesAllocator
record Line(int sku, int quantity, long price) {
  /** The same made-up line for every contender. */
  static Line of(int order, int position) {
    return new Line(order + position, position + 1, 100L + order);
  }
}
