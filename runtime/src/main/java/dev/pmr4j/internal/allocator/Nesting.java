package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds recursion through objects that are held by reference. It passes through users' own
 * constructors and {@code close()} methods, where a {@link Scope} cannot count it.
 */
public final class Nesting {
  /** Deeper closes wait for the outermost one, so that a chain of any length can be closed. */
  private static final int CLOSE_DEPTH = 64;

  /** For the first few levels, plain recursion is faster and the stack has room for it. */
  private static final int SHALLOW_COPIES = 16;

  private static final ThreadLocal<Nesting> CURRENT = ThreadLocal.withInitial(Nesting::new);

  private int copies;
  private int closes;
  private List<AutoCloseable> outermost = List.of();

  private @Nullable Prepared prepared;

  /**
   * Set once a prepared copy goes unused, since preparing at every level would then double work.
   */
  private boolean mispredicted;

  /** Copies that were made before their container asks for them. */
  public interface Prepared {
    /** Gives up the copy of an object, or returns null if there is none in that allocator. */
    @Nullable Object take(Object original, Allocator allocator);
  }

  private Nesting() {}

  /** Returns whether a container that is copied now should prepare its objects' copies. */
  public static boolean isDeep() {
    Nesting nesting = CURRENT.get();
    return nesting.copies >= SHALLOW_COPIES && !nesting.mispredicted;
  }

  /** Runs code with prepared copies on offer. */
  public static <T> T using(Prepared copies, Supplier<T> code) {
    Nesting nesting = CURRENT.get();
    Prepared outer = nesting.prepared;
    nesting.prepared = copies;
    try {
      return code.get();
    } finally {
      nesting.prepared = outer;
    }
  }

  /** Returns the prepared copy of an object, if there is one. */
  public @Nullable Object takePrepared(Object original, Allocator allocator) {
    return prepared == null ? null : prepared.take(original, allocator);
  }

  /** Stops preparing copies until the outermost copy ends. */
  public static void mispredicted() {
    CURRENT.get().mispredicted = true;
  }

  /** Counts a copy until {@link #leaveCopy}, and throws past the nesting limit. */
  public static Nesting enterCopy() {
    Nesting nesting = CURRENT.get();
    if (nesting.copies >= Scope.MAX_DEPTH) {
      throw Scope.tooDeep();
    }
    nesting.copies++;
    return nesting;
  }

  /** Returns how many copies are under way on this thread. */
  public static int copyDepth() {
    return CURRENT.get().copies;
  }

  public void leaveCopy() {
    if (--copies == 0) {
      mispredicted = false;
    }
  }

  static void closeAll(List<AutoCloseable> closers) {
    Nesting nesting = CURRENT.get();
    if (nesting.closes >= CLOSE_DEPTH) {
      nesting.outermost.addAll(closers);
      return;
    }
    List<AutoCloseable> work = closers;
    if (nesting.closes++ == 0) {
      work = new ArrayList<>(closers);
      nesting.outermost = work;
    }
    try {
      Cleanups.closeAll(work);
    } finally {
      if (--nesting.closes == 0) {
        nesting.outermost = List.of();
      }
    }
  }
}
