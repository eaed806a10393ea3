package dev.pmr4j.internal.codec;

import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Where the pointers are in a slot that owns nothing but blocks. It is worked out once for many
 * slots, which are then copied or freed with one call for each pointer. That makes no heap value
 * and runs no user code, so nothing can change the source or the target meanwhile.
 */
public interface OwnedBlocks {
  /** With fewer slots than this, working it out costs more than it saves. */
  int MIN_SLOTS = 8;

  /** The deepest scope that is served, since this recurses with no thought for the stack. */
  int MAX_DEPTH = 8;

  /**
   * Gives a slot, whose bytes were copied from one in another scope, blocks of its own. If it
   * throws, it has leaked nothing and the slot counts as empty.
   */
  void duplicate(MemorySegment memory, long at, Scope from, Scope to);

  void free(MemorySegment memory, long at, Scope scope);

  /** Returns what a container's elements own, or null if copying or freeing takes more. */
  static @Nullable OwnedBlocks ofElements(Codec<?> element, Scope container) {
    boolean served =
        container.depth() < MAX_DEPTH && isPlain(container) && isPlain(container.inner());
    return served ? element.ownedBlocks(container.inner()) : null;
  }

  private static boolean isPlain(Scope scope) {
    return !scope.isCustom() && !scope.space().callsOut();
  }

  /** Duplicates all of some slots that lie side by side, or none. */
  default void duplicateAll(
      MemorySegment memory, long at, int count, long stride, Scope from, Scope to) {
    int done = 0;
    try {
      for (; done < count; done++) {
        duplicate(memory, at + done * stride, from, to);
      }
    } catch (Throwable failure) {
      int complete = done;
      Cleanups.closeAfter(failure, () -> freeAll(memory, at, complete, stride, to));
      throw failure;
    }
  }

  default void freeAll(MemorySegment memory, long at, int count, long stride, Scope scope) {
    for (int i = 0; i < count; i++) {
      free(memory, at + i * stride, scope);
    }
  }
}
