package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A source of memory blocks: Java's form of {@code std::pmr::memory_resource}. Any foreign-function
 * call that takes a {@link SegmentAllocator} accepts one.
 *
 * <p><b>Lifetime.</b> A block lives until it is {@linkplain #deallocate deallocated}, or until its
 * resource or one upstream is reset, released or closed. Containers notice the end of that life and
 * throw. A raw segment does not: using it afterwards cannot crash the JVM, but may read or change
 * another block. {@link TestResource} finds such mistakes.
 *
 * <p><b>Threads.</b> Each resource states whether it is thread-safe.
 *
 * <p><b>Writing a resource.</b> Implement {@link #doAllocate} and {@link #doDeallocate}, over
 * native, heap or mapped segments. A resource that draws on another passes it to {@link
 * #MemoryResource(MemoryResource)}. One that takes all of its blocks back at once first calls
 * {@link #invalidateBlocks}.
 */
@SuppressWarnings("ClassInitializationDeadlock") // The subclass is named only inside a lambda.
public abstract class MemoryResource implements SegmentAllocator {
  static {
    Spaces.install(
        resource -> ((MemoryResource) resource).space,
        (name, file, upstream) -> new FileResource(name, file, (MemoryResource) upstream));
  }

  final ResourceSpace space;

  /** Whether the blocks that {@link #doAllocate} returns need no checking. */
  private final boolean builtIn;

  /** Creates a resource that has its own memory. */
  @SuppressWarnings("this-escape") // The space only stores the reference.
  protected MemoryResource() {
    this(owner -> new UserSpace(owner, null), false);
  }

  /**
   * Creates a resource whose memory comes from another. When that one is reset, released or closed,
   * containers on this one become stale too.
   *
   * @param upstream the resource that this one allocates from
   */
  @SuppressWarnings("this-escape") // The space only stores the reference.
  protected MemoryResource(MemoryResource upstream) {
    this(owner -> new UserSpace(owner, spaceOf(upstream)), false);
  }

  MemoryResource(Function<MemoryResource, ResourceSpace> spaceFactory, boolean builtIn) {
    this.builtIn = builtIn;
    this.space = spaceFactory.apply(this);
    space.followUpstream();
    if (builtIn && this instanceof AutoCloseable) {
      space.watchForLeak();
    }
  }

  static ResourceSpace spaceOf(MemoryResource upstream) {
    return Objects.requireNonNull(upstream, "upstream").space;
  }

  /**
   * Allocates a block. It is not zeroed.
   *
   * @param byteSize the size of the block, which may be zero
   * @param byteAlignment a power of two that the block's address is a multiple of
   * @return the block
   * @throws IllegalArgumentException if the size is negative or the alignment not a power of two
   * @throws AllocationException if the request cannot be met
   * @throws IllegalStateException if this resource is closed, or supplied an unusable block
   */
  @Override
  public final MemorySegment allocate(long byteSize, long byteAlignment) {
    if (byteSize < 0) {
      throw negativeSize(byteSize);
    }
    checkAlignment(byteAlignment);
    return builtIn ? doAllocate(byteSize, byteAlignment) : allocateChecked(byteSize, byteAlignment);
  }

  /**
   * Frees a block.
   *
   * @param block a segment that {@link #allocate(long, long)} returned, whole
   * @param byteAlignment the alignment that it was allocated with; 1 if none was given
   * @throws IllegalArgumentException if the alignment is not a power of two, or if this resource
   *     can tell that the segment is not one of its live blocks
   * @throws IllegalStateException if this resource checks what is freed, and is closed
   */
  public final void deallocate(MemorySegment block, long byteAlignment) {
    Objects.requireNonNull(block, "block");
    checkAlignment(byteAlignment);
    doDeallocate(block, byteAlignment);
  }

  /**
   * Supplies a block. The arguments have been checked.
   *
   * @param byteSize the size, not negative
   * @param byteAlignment the alignment, a power of two
   * @return a writable segment of that size and alignment, which overlaps no live block
   * @throws AllocationException if the request cannot be met
   */
  protected abstract MemorySegment doAllocate(long byteSize, long byteAlignment);

  /**
   * Takes a block back.
   *
   * @param block a segment that {@link #doAllocate} returned
   * @param byteAlignment the alignment that it was allocated with
   */
  protected abstract void doDeallocate(MemorySegment block, long byteAlignment);

  /**
   * Declares every block of this resource dead. Call it before reusing or freeing memory in bulk.
   * Containers on this resource, or on any downstream, then throw when they are used, and the dead
   * blocks are never passed to {@link #doDeallocate} on their behalf.
   */
  protected final void invalidateBlocks() {
    space.invalidate();
  }

  /**
   * Called when the upstream has taken all of its blocks back. A resource that caches them must
   * forget them here, without using or deallocating them. Does nothing by default.
   */
  protected void onUpstreamInvalidated() {}

  /** Returns whether the argument is this very resource. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Returns this resource's identity hash. */
  @Override
  public final int hashCode() {
    return System.identityHashCode(this);
  }

  /** Returns the name that messages use for this resource. */
  @Override
  public String toString() {
    String name = getClass().getName();
    return name.substring(name.lastIndexOf('.') + 1) + '@' + Integer.toHexString(hashCode());
  }

  private MemorySegment allocateChecked(long byteSize, long byteAlignment) {
    MemorySegment block;
    try {
      block = doAllocate(byteSize, byteAlignment);
    } catch (OutOfMemoryError e) {
      throw space.refuse(byteSize, byteAlignment, e);
    }
    String flaw = flaw(block, byteSize, byteAlignment);
    if (flaw == null) {
      return block;
    }
    var failure =
        new IllegalStateException(
            "%s was asked for %s bytes aligned to %s, but its doAllocate returned %s"
                .formatted(this, byteSize, byteAlignment, flaw));
    try {
      if (block != null) {
        doDeallocate(block, byteAlignment);
      }
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
    throw failure;
  }

  private static @Nullable String flaw(
      @Nullable MemorySegment block, long byteSize, long byteAlignment) {
    if (block == null) {
      return "null; throw AllocationException to refuse a request";
    }
    if (block.byteSize() < byteSize) {
      return "only " + block.byteSize() + " bytes";
    }
    if ((block.address() & (byteAlignment - 1)) != 0) {
      return "a misaligned block at 0x" + Long.toHexString(block.address());
    }
    return block.isReadOnly() ? "a read-only block" : null;
  }

  private static void checkAlignment(long byteAlignment) {
    if (byteAlignment <= 0 || (byteAlignment & (byteAlignment - 1)) != 0) {
      throw badAlignment(byteAlignment);
    }
  }

  // The messages are built apart, to keep the callers small enough to inline.

  private static IllegalArgumentException negativeSize(long byteSize) {
    return new IllegalArgumentException("The size must not be negative: " + byteSize);
  }

  private static IllegalArgumentException badAlignment(long byteAlignment) {
    return new IllegalArgumentException("The alignment must be a power of two: " + byteAlignment);
  }
}
