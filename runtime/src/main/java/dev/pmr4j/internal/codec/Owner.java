package dev.pmr4j.internal.codec;

import dev.pmr4j.internal.memory.Holder;

/** What owns slots from the heap: a container's store, or the members of a generated object. */
public interface Owner {
  /** Shows a visitor the elements or members. */
  void forEachPart(Parts visitor);

  Holder holder();
}
