package dev.pmr4j.it.docs;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import java.util.Map;

@UsesAllocator
interface Basket extends AllocatorAware {
  long customer(); // a plain value: an argument of construct

  PmrArrayList<Order> orders(); // containers start empty

  Map<String, Long> totals(); // a PmrHashMap
}
