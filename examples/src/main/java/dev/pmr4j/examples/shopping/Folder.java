package dev.pmr4j.examples.shopping;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;

/** An interface that only names its members. Construction, copying and closing are generated. */
@UsesAllocator
interface Folder extends AllocatorAware {
  PmrString title();

  PmrArrayList<ShoppingList> lists();
}
