package dev.pmr4j.resource;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;

/** A {@link SegmentAllocator} as a resource. It has no way to take one block back. */
final class AdaptedResource extends MemoryResource {
  private final SegmentAllocator allocator;

  AdaptedResource(SegmentAllocator allocator) {
    this.allocator = allocator;
  }

  boolean isOpen() {
    return !(allocator instanceof Arena arena) || arena.scope().isAlive();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    space.checkAddressable(byteSize, byteAlignment);
    try {
      return allocator.allocate(byteSize, byteAlignment);
    } catch (IndexOutOfBoundsException full) { // How a slicing allocator refuses.
      throw space.refuse(byteSize, byteAlignment, full);
    }
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {}

  @Override
  public String toString() {
    return "Resources.adapt(" + allocator + ")";
  }
}
