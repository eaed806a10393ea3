package dev.pmr4j.it.docs;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrString;

@UsesAllocator
final class Catalog implements AllocatorAware {
  private final PmrString title;
  private final PmrHashMap<String, Long> prices;

  Catalog(String title, @AllocatorArg Allocator allocator) {
    this.title = new PmrString(title, allocator);
    this.prices = new PmrHashMap<>(TypeTraits.STRING, TypeTraits.LONG, allocator);
  }

  Catalog(Catalog other, @AllocatorArg Allocator allocator) {
    try (var guard = new Rollback()) {
      title = guard.add(new PmrString(other.title, allocator));
      prices = guard.add(new PmrHashMap<>(other.prices, allocator));
      guard.commit();
    }
  }

  void setPrice(String item, long cents) {
    prices.put(item, cents);
  }

  @Override
  public Allocator allocator() {
    return title.allocator();
  }

  @Override
  public void close() {
    prices.close();
    title.close();
  }
}
