package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.FileMemory;
import java.lang.foreign.MemorySegment;

/** The resource of an open snapshot. */
final class FileResource extends MemoryResource implements FileMemory {
  private final String name;
  private final MonotonicResource arena;

  FileResource(String name, MemorySegment file, MemoryResource upstream) {
    this(name, file, new MonotonicResource(upstream));
  }

  private FileResource(String name, MemorySegment file, MonotonicResource arena) {
    this.name = name;
    this.arena = arena;
    super(owner -> new FileSpace(owner, file, arena.space), true);
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return space.slice(space.allocate(Math.max(1, byteSize), byteAlignment), byteSize);
  }

  /** A raw segment stays until the snapshot closes. */
  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {}

  @Override
  public void close() {
    try {
      space.close();
    } finally {
      synchronized (space) {
        arena.close();
      }
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
