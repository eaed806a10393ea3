package dev.pmr4j.internal.hash;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import java.util.function.IntToLongFunction;

/**
 * A row of pointers to pages. The pages that are added at once are a run in one block, so that a
 * resource can refuse a large reservation in one step. The sign bit marks the first page of a run.
 *
 * <p>Each {@code bytesBefore} gives the total size of the pages before a given one.
 */
final class Directory {
  private Directory() {}

  /** Returns the pointers that a directory of so many pages has room for: a power of two. */
  static int room(int pages) {
    return pages <= 1 ? pages : Integer.highestOneBit(pages - 1) << 1;
  }

  static long bytes(int pages) {
    return (long) room(pages) * Long.BYTES;
  }

  static long page(MemorySegment memory, long at, int page) {
    return memory.get(JAVA_LONG_UNALIGNED, at + (long) page * Long.BYTES) & Long.MAX_VALUE;
  }

  static void set(MemorySegment memory, long at, int page, long pointer) {
    memory.set(JAVA_LONG_UNALIGNED, at + (long) page * Long.BYTES, pointer);
  }

  static void addRun(
      MemorySegment memory, long at, int from, int to, long block, IntToLongFunction bytesBefore) {
    set(memory, at, from, block | Long.MIN_VALUE);
    for (int page = from + 1; page < to; page++) {
      set(memory, at, page, block + bytesBefore.applyAsLong(page) - bytesBefore.applyAsLong(from));
    }
  }

  static void freeRuns(
      Scope scope, MemorySegment memory, long at, int pages, IntToLongFunction bytesBefore) {
    for (int page = pages - 1, end = pages; page >= 0; page--) {
      if (memory.get(JAVA_LONG_UNALIGNED, at + (long) page * Long.BYTES) < 0) {
        long bytes = bytesBefore.applyAsLong(end) - bytesBefore.applyAsLong(page);
        scope.free(page(memory, at, page), bytes, Long.BYTES);
        end = page;
      }
    }
  }
}
