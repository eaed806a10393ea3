package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;

/** Moves one slot. For a few words, the JDK's bulk copy spends longer choosing how than copying. */
public final class SlotBytes {
  private SlotBytes() {}

  /** Copies a slot to another that is the same or does not overlap it. */
  public static void copy(MemorySegment from, long at, MemorySegment to, long toAt, long byteSize) {
    if (byteSize < Long.BYTES || byteSize > 2 * Long.BYTES) {
      MemorySegment.copy(from, at, to, toAt, byteSize);
      return;
    }
    long last = byteSize - Long.BYTES;
    to.set(JAVA_LONG_UNALIGNED, toAt, from.get(JAVA_LONG_UNALIGNED, at));
    to.set(JAVA_LONG_UNALIGNED, toAt + last, from.get(JAVA_LONG_UNALIGNED, at + last));
  }
}
