package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Numbers the segments that pointers refer to. */
public final class ChunkTable {
  private final List<MemorySegment> chunks = new ArrayList<>(List.of(MemorySegment.NULL));

  /** Registers a chunk and returns its number, which is never zero. */
  public synchronized int add(MemorySegment chunk) {
    chunks.add(chunk);
    return chunks.size() - 1;
  }

  /** Returns the chunk with the given number. */
  public MemorySegment get(int number) {
    return chunks.get(number);
  }
}
