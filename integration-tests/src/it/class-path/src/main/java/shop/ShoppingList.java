package shop;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;

@UsesAllocator
public final class ShoppingList implements AllocatorAware {
  private final PmrArrayList<String> items;

  public ShoppingList(@AllocatorArg Allocator allocator) {
    items = new PmrArrayList<>(TypeTraits.STRING, allocator);
  }

  public ShoppingList(ShoppingList other, @AllocatorArg Allocator allocator) {
    items = new PmrArrayList<>(other.items, allocator);
  }

  public PmrArrayList<String> items() {
    return items;
  }

  @Override
  public Allocator allocator() {
    return items.allocator();
  }

  @Override
  public void close() {
    items.close();
  }
}
