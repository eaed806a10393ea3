package dev.pmr4j.internal.hash;

import dev.pmr4j.internal.codec.Scope;
import java.util.function.Function;

/** The blocks of one step of growth, which a table gets either all or none of. */
final class NewBlocks {
  /** A directory and a run of pages, each for the entries and for the index, and a first page. */
  private static final int MOST = 5;

  final Scope scope;
  private final long[] pointers = new long[MOST];
  private final long[] sizes = new long[MOST];
  private int count;

  private NewBlocks(Scope scope) {
    this.scope = scope;
  }

  /**
   * Grows a table in two phases, since a user's resource may fail, or read the table.
   *
   * @param plan allocates and changes nothing, and returns the change, which cannot fail
   */
  static void grow(Scope scope, Function<NewBlocks, Runnable> plan) {
    NewBlocks blocks = new NewBlocks(scope);
    Runnable change;
    try {
      change = plan.apply(blocks);
    } catch (Throwable failure) {
      for (int i = blocks.count - 1; i >= 0; i--) {
        scope.freeAfter(failure, blocks.pointers[i], blocks.sizes[i], Long.BYTES);
      }
      throw failure;
    }
    change.run();
  }

  long allocate(long byteSize) {
    long pointer = scope.allocate(byteSize, Long.BYTES);
    pointers[count] = pointer;
    sizes[count++] = byteSize;
    return pointer;
  }
}
