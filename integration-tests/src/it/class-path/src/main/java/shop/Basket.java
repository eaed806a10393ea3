package shop;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;

@UsesAllocator
public abstract class Basket implements AllocatorAware {
  abstract PmrArrayList<Order> orders();

  abstract PmrHashMap<String, Long> totals();
}
