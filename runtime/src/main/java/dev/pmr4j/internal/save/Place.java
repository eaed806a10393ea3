package dev.pmr4j.internal.save;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;

/** Where a value in stored form is. It is reused for each element of a container. */
final class Place {
  MemorySegment memory = MemorySegment.NULL;
  long at;
  Scope scope;

  Place(Scope scope) {
    this.scope = scope;
  }

  /** Points into a container's block, whose resource need not be that of the value's own blocks. */
  void aim(Space blocks, long pointer) {
    memory = blocks.segment(pointer);
    at = Space.offset(pointer);
  }
}
