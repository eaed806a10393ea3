package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * One block of a {@link TestResource}. Java's bounds checks stop an overrun, but native code has
 * none, hence the guards.
 *
 * <pre>
 * from the upstream:  | padding | guard | the user's bytes | guard |
 * </pre>
 */
final class GuardedBlock {
  private static final int GUARD_BYTES = 16;
  private static final byte GUARD = (byte) 0xB1;
  private static final byte FRESH = (byte) 0xA5;
  private static final byte FREED = (byte) 0xDD;
  private static final MemorySegment GUARD_PATTERN = pattern(GUARD, GUARD_BYTES);
  private static final MemorySegment FREED_PATTERN = pattern(FREED, 4096);

  final MemorySegment segment;
  final long byteAlignment;
  final CallSite allocatedAt = CallSite.capture();
  private final MemoryResource upstream;
  private final MemorySegment whole;
  private final long start;
  private @Nullable CallSite freedAt;

  GuardedBlock(MemoryResource upstream, long byteSize, long byteAlignment) {
    this.upstream = upstream;
    this.byteAlignment = byteAlignment;
    start = Math.max(GUARD_BYTES, byteAlignment);
    whole = upstream.allocate(start + byteSize + GUARD_BYTES, byteAlignment);
    // Never zero, so that code which counts on zeroed memory fails every time.
    segment = whole.asSlice(start, byteSize).fill(FRESH);
    guardBefore().fill(GUARD);
    guardAfter().fill(GUARD);
  }

  boolean isFreed() {
    return freedAt != null;
  }

  void markFreed() {
    if (isAccessible()) {
      segment.fill(FREED);
    }
    freedAt = CallSite.capture();
  }

  void returnToUpstream() {
    upstream.deallocate(whole, byteAlignment);
  }

  /** Describes a write that should not have happened, or returns null if there was none. */
  @Nullable String damage() {
    if (!isAccessible()) {
      return null;
    }
    if (guardBefore().mismatch(GUARD_PATTERN) >= 0) {
      return "a write before the start of " + this;
    }
    if (guardAfter().mismatch(GUARD_PATTERN) >= 0) {
      return "a write past the end of " + this;
    }
    for (long at = 0; isFreed() && at < segment.byteSize(); at += FREED_PATTERN.byteSize()) {
      long length = Math.min(FREED_PATTERN.byteSize(), segment.byteSize() - at);
      long changed = MemorySegment.mismatch(segment, at, at + length, FREED_PATTERN, 0, length);
      if (changed >= 0) {
        return "a write after free, at offset " + (at + changed) + " of " + this;
      }
    }
    return null;
  }

  private boolean isAccessible() {
    return whole.scope().isAlive() && whole.isAccessibleBy(Thread.currentThread());
  }

  private MemorySegment guardBefore() {
    return whole.asSlice(start - GUARD_BYTES, GUARD_BYTES);
  }

  private MemorySegment guardAfter() {
    return whole.asSlice(start + segment.byteSize(), GUARD_BYTES);
  }

  private static MemorySegment pattern(byte value, int length) {
    return MemorySegment.ofArray(new byte[length]).fill(value);
  }

  @Override
  public String toString() {
    return "a block of %s bytes aligned to %s, allocated%s%s"
        .formatted(
            segment.byteSize(),
            byteAlignment,
            allocatedAt,
            freedAt == null ? "" : "\n  and freed" + freedAt);
  }
}
