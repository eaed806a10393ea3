package dev.pmr4j.internal.store;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A few fixed slots in which an element is built before it has a place. They do not come from the
 * container's resource, where each use could cost a monotonic one for good, nor from the heap,
 * which would make the JIT compile every codec for two kinds of segment.
 */
final class Scratch {
  static final int NONE = -1;

  private static final int SLOTS = 64;
  private static final int SLOT_BYTES = 1024;
  private static final int PROBES = 8;

  /** One flag for each cache line. */
  private static final int FLAG_STRIDE = 16;

  private static final AtomicIntegerArray TAKEN = new AtomicIntegerArray(SLOTS * FLAG_STRIDE);

  static final MemorySegment MEMORY = Arena.global().allocate((long) SLOTS * SLOT_BYTES, 64);

  private Scratch() {}

  /** Takes a slot, or returns {@link #NONE} if the element is too large or too many are in use. */
  static int acquire(long byteSize) {
    if (byteSize <= SLOT_BYTES) {
      int first = (int) Thread.currentThread().threadId() * 5;
      for (int i = 0; i < PROBES; i++) {
        int slot = (first + i) & (SLOTS - 1);
        if (TAKEN.compareAndSet(slot * FLAG_STRIDE, 0, 1)) {
          return slot;
        }
      }
    }
    return NONE;
  }

  static long offset(int slot) {
    return (long) slot * SLOT_BYTES;
  }

  static void release(int slot) {
    TAKEN.setRelease(slot * FLAG_STRIDE, 0);
  }
}
