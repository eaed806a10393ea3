package dev.pmr4j.internal.allocator;

import java.util.ArrayList;
import java.util.List;

/**
 * Bounds recursion through objects that are held by reference. It passes through users' own
 * constructors and {@code close()} methods, where a {@link Scope} cannot count it.
 */
public final class Nesting {
  /** Deeper closes wait for the outermost one, so that a chain of any length can be closed. */
  private static final int CLOSE_DEPTH = 64;

  private static final ThreadLocal<Nesting> CURRENT = ThreadLocal.withInitial(Nesting::new);

  private int copies;
  private int closes;
  private List<AutoCloseable> outermost = List.of();

  private Nesting() {}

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
    copies--;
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
