package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;

/** Refuses every request, and ignores whatever is freed. */
final class NullResource extends MemoryResource {
  NullResource() {
    super(NullSpace::new, true);
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return space.slice(space.allocate(byteSize, byteAlignment), byteSize);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {}

  @Override
  public String toString() {
    return "Resources.nullResource()";
  }

  private static final class NullSpace extends ResourceSpace {
    NullSpace(MemoryResource owner) {
      super(owner, null);
    }

    @Override
    public long allocate(long byteSize, long byteAlignment) {
      throw refuse(byteSize, byteAlignment, "it refuses every request");
    }

    @Override
    public void free(long pointer, long byteSize, long byteAlignment) {}

    @Override
    public boolean isThreadSafe() {
      return true;
    }

    @Override
    void forgetBlocks() {}

    @Override
    long headroomAfterReturning(long bytes) {
      return 0;
    }

    @Override
    boolean isPermanent() {
      return true;
    }
  }
}
