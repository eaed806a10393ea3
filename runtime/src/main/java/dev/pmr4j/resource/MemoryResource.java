package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkTable;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;

/** A source of memory blocks. */
public abstract class MemoryResource implements SegmentAllocator {
  static {
    Spaces.install(resource -> ((MemoryResource) resource).space);
  }

  private final Space space =
      new Space(new ChunkTable()) {
        @Override
        public long allocate(long byteSize, long byteAlignment) {
          return pointer(chunks.add(doAllocate(byteSize, byteAlignment)), 0);
        }

        @Override
        public void free(long pointer, long byteSize, long byteAlignment) {
          doDeallocate(segment(pointer), byteAlignment);
        }
      };

  /** Creates a resource with no upstream. */
  protected MemoryResource() {}

  @Override
  public final MemorySegment allocate(long byteSize, long byteAlignment) {
    return doAllocate(byteSize, byteAlignment);
  }

  /** Frees a block. */
  public final void deallocate(MemorySegment block, long byteAlignment) {
    doDeallocate(block, byteAlignment);
  }

  /** Supplies a block. */
  protected abstract MemorySegment doAllocate(long byteSize, long byteAlignment);

  /** Takes a block back. */
  protected abstract void doDeallocate(MemorySegment block, long byteAlignment);
}
