package dev.pmr4j.resource;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.Objects;

/** A {@link SegmentAllocator} as a resource. It has no way to take one block back. */
final class AdaptedResource extends MemoryResource {
  private final SegmentAllocator allocator;

  /** The least alignment that the allocator has rejected. A lost update only repeats the lesson. */
  private volatile long rejectedAlignment = Long.MAX_VALUE;

  AdaptedResource(SegmentAllocator allocator) {
    this.allocator = allocator;
  }

  boolean isArena() {
    return allocator instanceof Arena;
  }

  /** Returns whether this is the JDK's slicing allocator, which is not thread-safe. */
  boolean isSlicing() {
    return allocator.getClass() == SegmentAllocator.slicingAllocator(MemorySegment.NULL).getClass();
  }

  /** Only a segment can tell, so this takes an empty one. A user's own allocator is not asked. */
  boolean isConfined() {
    try {
      return (isArena() || isSlicing()) && ResourceSpace.isConfined(allocator.allocate(0, 1));
    } catch (WrongThreadException confinedToAnother) {
      return true;
    }
  }

  boolean isOpen() {
    return !(allocator instanceof Arena arena) || arena.scope().isAlive();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    space.checkAddressable(byteSize, byteAlignment);
    try {
      return byteAlignment < rejectedAlignment
          ? allocateAligned(byteSize, byteAlignment)
          : allocatePadded(byteSize, byteAlignment);
    } catch (IndexOutOfBoundsException full) { // How a slicing allocator refuses.
      throw space.refuse(byteSize, byteAlignment, full);
    }
  }

  private MemorySegment allocateAligned(long byteSize, long byteAlignment) {
    try {
      return allocator.allocate(byteSize, byteAlignment);
    } catch (IllegalArgumentException rejection) {
      // The JDK aligns a slice of an array no further than the array's elements.
      if (byteAlignment == 1 || allocator.allocate(0, 1).isNative()) {
        throw rejection;
      }
      MemorySegment block = allocatePadded(byteSize, byteAlignment);
      rejectedAlignment = byteAlignment;
      return block;
    }
  }

  /** Aligns a block relative to the start of its array, as every other resource does. */
  private MemorySegment allocatePadded(long byteSize, long byteAlignment) {
    // An empty block shows where a slicing allocator stands, so that no byte is wasted.
    long expected = padding(allocator.allocate(0, 1), byteAlignment);
    MemorySegment padded = allocator.allocate(expected + byteSize, 1);
    if (padding(padded, byteAlignment) > expected) {
      padded = allocator.allocate(byteAlignment - 1 + byteSize, 1);
    }
    return padded.asSlice(padding(padded, byteAlignment), byteSize);
  }

  private static long padding(MemorySegment segment, long byteAlignment) {
    return -segment.address() & (byteAlignment - 1);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {}

  @Override
  public String toString() {
    try {
      return "Resources.adapt(" + allocator + ")";
    } catch (RuntimeException closed) {
      return "Resources.adapt(" + Objects.toIdentityString(allocator) + ")";
    }
  }
}
