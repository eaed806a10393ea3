package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;

/**
 * A mapped file and the blocks that are added to it, as one resource. A position in the file is a
 * pointer, and no pointer leads anywhere else.
 */
public interface FileMemory extends SegmentAllocator, AutoCloseable {
  /** Ends the life of every block, and returns the added ones. The caller unmaps the file. */
  @Override
  void close();

  /** Makes such resources. */
  interface Factory {
    FileMemory over(String name, MemorySegment file, SegmentAllocator upstream);
  }
}
