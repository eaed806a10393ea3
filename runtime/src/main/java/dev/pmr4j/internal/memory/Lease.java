package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;

/**
 * A chunk on loan from a {@link ChunkSource}, with what the source needs to take it back.
 *
 * @param segment exactly the bytes that were asked for
 * @param pointer the source's own name for them
 * @param byteAlignment the alignment that was asked for
 */
public record Lease(MemorySegment segment, long pointer, long byteAlignment) {
  /** Returns the size of the chunk. */
  public long byteSize() {
    return segment.byteSize();
  }
}
