package dev.pmr4j.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Shows the JIT a confined segment before it compiles any container.
 *
 * <p>Every access to a segment inlines one JDK method that asks whether it is confined. If the
 * first such segment anywhere in the program comes late, that test fails in each method compiled so
 * far. HotSpot adds up those failures for every access that it inlines from then on, and at a
 * hundred stops dropping paths that never ran. Any loop with six accesses then keeps its stale
 * checks and allocates its spans, for good.
 */
final class Profiles {
  /** Enough for the interpreter to have begun profiling. */
  private static final int ACCESSES = 1024;

  private Profiles() {}

  static void prime() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment word = arena.allocate(Long.BYTES);
      for (int i = 0; i < ACCESSES; i++) {
        word.set(JAVA_LONG_UNALIGNED, 0, i);
      }
    }
  }
}
