package dev.pmr4j.internal.store;

import dev.pmr4j.internal.allocator.Policies;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The slots whose contents were last replaced. A replacement is not a structural change, so it must
 * end the handles into that slot and no others. The log is a ring, so that its heap use is bounded.
 */
final class ReplacementLog {
  /** A handle that lies unused through more replacements than this can no longer be vouched for. */
  static final int CAPACITY = 4096;

  private @Nullable MemorySegment[] segments = new MemorySegment[4];
  private long[] starts = new long[4];
  private long[] sizes = new long[4];
  private boolean[] rewrites = new boolean[4];
  private long[] numbers = new long[4];
  private long count;

  /** The number of the latest replacement that has left the ring. */
  private long forgotten;

  void add(long number, MemorySegment memory, long at, long byteSize, boolean rewrite) {
    if (count == starts.length && count < CAPACITY) {
      int length = 2 * starts.length;
      segments = Arrays.copyOf(segments, length);
      starts = Arrays.copyOf(starts, length);
      sizes = Arrays.copyOf(sizes, length);
      rewrites = Arrays.copyOf(rewrites, length);
      numbers = Arrays.copyOf(numbers, length);
    }
    int i = (int) (count++ % CAPACITY);
    forgotten = numbers[i];
    numbers[i] = number;
    segments[i] = memory;
    starts[i] = at;
    sizes[i] = byteSize;
    rewrites[i] = rewrite;
  }

  boolean remembers(long since) {
    return forgotten <= since;
  }

  /** Returns whether a range was replaced after the given number, which the log must remember. */
  boolean covers(long since, MemorySegment memory, long at, long byteSize) {
    for (long n = count - 1; n >= Math.max(0, count - CAPACITY); n--) {
      int i = (int) (n % CAPACITY);
      if (numbers[i] <= since) {
        break;
      }
      if (starts[i] <= at
          && at + byteSize <= starts[i] + sizes[i]
          && Policies.same(segments[i], memory)
          && !(rewrites[i] && byteSize == sizes[i])) {
        return true;
      }
    }
    return false;
  }
}
