package dev.pmr4j.internal.pool;

import dev.pmr4j.internal.memory.Lease;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Memory that a pool holds: a {@link Slab}, or else one oversized block. */
public sealed class Chunk permits Slab {
  final Lease lease;
  public final MemorySegment segment;

  /** The pool's pointer to the first byte. */
  public final long pointer;

  /** The array that holds a heap chunk, whose address is only an offset into it. */
  final @Nullable Object array;

  final long address;
  final long byteSize;

  /** Set once the pool has given this chunk up, since its addresses may then be another's. */
  boolean retired;

  Chunk(Lease lease, int number) {
    this.lease = lease;
    this.segment = lease.segment();
    this.pointer = Space.pointer(number, 0);
    this.array = arrayOf(segment);
    this.address = segment.address();
    this.byteSize = segment.byteSize();
  }

  static @Nullable Object arrayOf(MemorySegment segment) {
    // A read-only heap segment hides its array. It stands for itself, and so matches no chunk.
    return segment.isNative() ? null : segment.heapBase().orElse(segment);
  }

  long bytesInUse() {
    return byteSize;
  }

  /** Returns how far into this chunk one of its blocks starts. */
  public final long offsetOf(MemorySegment block) {
    return block.address() - address;
  }

  @SuppressWarnings("ReferenceEquality") // Arrays are told apart by identity.
  final boolean holds(@Nullable Object blockArray, long blockAddress) {
    return Long.compareUnsigned(blockAddress - address, byteSize) < 0
        && blockArray == array
        && !retired;
  }
}
