package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.Space;
import org.jspecify.annotations.Nullable;

/** Gives pointers to a resource that deals only in segments: each block is a chunk of its own. */
final class UserSpace extends ResourceSpace {
  UserSpace(MemoryResource owner, @Nullable ResourceSpace upstream) {
    super(owner, upstream);
  }

  @Override
  public long allocate(long byteSize, long byteAlignment) {
    checkAddressable(byteSize, byteAlignment);
    return pointer(chunks.add(owner.allocate(byteSize, byteAlignment)), 0);
  }

  @Override
  public void free(long pointer, long byteSize, long byteAlignment) {
    owner.deallocate(chunks.remove(chunk(pointer)), byteAlignment);
  }

  @Override
  public boolean isBacked() {
    return owner instanceof AdaptedResource adapted ? adapted.isOpen() : super.isBacked();
  }

  @Override
  boolean ignoresFrees() {
    return owner instanceof AdaptedResource;
  }

  @Override
  Reuse reuse() {
    return super.reuse().doubted();
  }

  @Override
  long headroomAfterReturning(long bytes) {
    // Nothing should be given up for an allocator that loses it, and that may well be full.
    return bytes > 0 && owner instanceof AdaptedResource adapted && !adapted.isArena()
        ? 0
        : super.headroomAfterReturning(bytes);
  }

  @Override
  public boolean callsOut() {
    return true;
  }

  @Override
  public boolean isThreadSafe() {
    return !(owner instanceof AdaptedResource adapted && adapted.isSlicing());
  }

  @Override
  public boolean isConfined() {
    return owner instanceof AdaptedResource adapted && adapted.isConfined();
  }

  @Override
  public @Nullable Space knownUpstream() {
    return null;
  }

  @Override
  void forgetBlocks() {
    chunks.clear();
  }
}
