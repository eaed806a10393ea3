package dev.pmr4j.examples.shopping;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;

/** A class with its own constructors. The compiler checks that each passes its allocator on. */
@UsesAllocator
final class ShoppingList implements AllocatorAware {
  private final PmrArrayList<String> items;

  ShoppingList(@AllocatorArg Allocator allocator) {
    items = new PmrArrayList<>(TypeTraits.STRING, allocator);
  }

  /** A container calls this to copy a list into its own memory. */
  ShoppingList(ShoppingList other, @AllocatorArg Allocator allocator) {
    items = new PmrArrayList<>(other.items, allocator);
  }

  void add(String item) {
    items.add(item);
  }

  @Override
  public Allocator allocator() {
    return items.allocator();
  }

  @Override
  public void close() {
    items.close();
  }

  @Override
  public String toString() {
    return String.join(", ", items);
  }
}
