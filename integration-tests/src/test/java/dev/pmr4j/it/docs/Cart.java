package dev.pmr4j.it.docs;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;

@UsesAllocator
final class Cart implements AutoCloseable {
  final PmrArrayList<Order> orders;

  Cart(@AllocatorArg Allocator allocator) {
    orders = new PmrArrayList<>(OrderTraits.INSTANCE, allocator);
  }

  @Override
  public void close() {
    orders.close();
  }
}
