package shop;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;

@UsesAllocator
public final class ShoppingList implements AutoCloseable {
  private final PmrArrayList<String> items;

  public ShoppingList(@AllocatorArg Allocator allocator) {
    items = new PmrArrayList<>(TypeTraits.STRING);
  }

  @Override
  public void close() {
    items.close();
  }
}
