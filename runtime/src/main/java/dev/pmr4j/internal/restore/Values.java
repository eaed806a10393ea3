package dev.pmr4j.internal.restore;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.Preamble;
import dev.pmr4j.internal.format.Type;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * The mapped values of a file, for one pass that does not trust them. In a sound file a pass meets
 * each block once, so counting their bytes bounds its time and memory by the size of the file.
 */
final class Values {
  final MemorySegment memory;
  final List<Type> schema;
  private long unvisited;

  Values(MemorySegment memory, List<Type> schema) {
    this.memory = memory;
    this.schema = schema;
    unvisited = memory.byteSize();
  }

  long word(long position) {
    return memory.get(JAVA_LONG_UNALIGNED, position);
  }

  /** Counts a block as visited, and returns its position. */
  long visit(long position, long byteSize) {
    if (position < Preamble.BYTES || byteSize < 0 || byteSize > memory.byteSize() - position) {
      throw Flaw.damaged("a block lies outside it");
    }
    unvisited -= byteSize;
    if (unvisited < 0) {
      throw Flaw.damaged("its blocks overlap");
    }
    return position;
  }

  /** Returns the number of the constant or the case in a slot. */
  int tag(Type type, long slot) {
    int tag = type.tag(memory, slot);
    if (tag >= type.members().size()) {
      throw Flaw.damaged("a value is none of the cases of its type");
    }
    return tag;
  }
}
