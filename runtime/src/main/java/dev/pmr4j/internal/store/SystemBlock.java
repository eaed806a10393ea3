package dev.pmr4j.internal.store;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.MemorySegment;

/** Working memory of any size for one operation. It costs the container's resource nothing. */
public final class SystemBlock implements AutoCloseable {
  private static final Space SYSTEM = Spaces.of(Resources.system());

  public final MemorySegment memory;
  private final long pointer;

  public SystemBlock(long byteSize) {
    long allocated = Math.max(byteSize, 1);
    pointer = SYSTEM.allocate(allocated, Long.BYTES);
    memory = SYSTEM.slice(pointer, allocated);
  }

  @Override
  public void close() {
    SYSTEM.free(pointer, memory.byteSize(), Long.BYTES);
  }
}
