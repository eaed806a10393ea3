package dev.pmr4j.internal.save;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.OneLevel;
import dev.pmr4j.internal.element.Aftermath;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.MemorySegment;

/** The memory that one put works in. */
final class Workspace implements AutoCloseable {
  private final PoolResource pool = new PoolResource(Resources.system());
  private final Aftermath nothing = new Aftermath();

  /** For hashing, and for the values that have no level in them. */
  final Scope top = Scope.of(Allocator.of(pool));

  final OneLevel oneLevel = new OneLevel(top);

  /** Returns a block that is not zeroed. */
  MemorySegment take(long byteSize) {
    return pool.allocate(byteSize, Long.BYTES);
  }

  void giveBack(MemorySegment block) {
    pool.deallocate(block, Long.BYTES);
  }

  void destroy(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    codec.destroy(memory, at, scope, nothing);
  }

  @Override
  public void close() {
    oneLevel.close();
    pool.close();
  }
}
