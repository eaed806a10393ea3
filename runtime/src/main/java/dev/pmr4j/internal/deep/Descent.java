package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.codec.Scope;
import org.jspecify.annotations.Nullable;

/** How far down one thread is, and the agendas that it is working through. */
final class Descent {
  /** So many levels need no thought for the stack. */
  static final int SHALLOW = 8;

  /** The frames of {@link #probe} that make at least 32 KB: a few levels, and the way back out. */
  private static final int RESERVE = 256;

  /** So many levels of a user's recursion fit any usual stack. */
  static final int UNCHECKED = 24;

  private static final ThreadLocal<Descent> CURRENT = ThreadLocal.withInitial(Descent::new);

  @Nullable Agenda innermost;

  /** How many objects lie above the one being copied. */
  int objects;

  /** How many copy constructors are on the stack. */
  int copies;

  /** How many {@code close()} methods are on the stack. */
  int closes;

  /** Set once a copy made in advance goes unused, since making more would double the work. */
  boolean mispredicted;

  static Descent current() {
    return CURRENT.get();
  }

  /** Counts a call of a copy constructor, or throws if there is no room for it. */
  void enterCopy() {
    if (objects >= Scope.MAX_DEPTH) {
      throw Scope.tooDeep();
    }
    if (copies >= UNCHECKED && copies % 2 == 0) {
      checkStack();
    }
    objects++;
    copies++;
  }

  void leaveCopy() {
    objects--;
    if (--copies == 0) {
      mispredicted = false;
    }
  }

  /** Throws while there is still enough stack to clean up after it. */
  static void checkStack() {
    try {
      var _ = probe(RESERVE, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
    } catch (StackOverflowError _) {
      throw Referents.outOfStack();
    }
  }

  /** The arguments are needed after the call, so no compiler can make the frame small. */
  private static long probe(
      int frames,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l) {
    long below = frames == 0 ? 0 : probe(frames - 1, b, c, d, e, f, g, h, i, j, k, l, a);
    return ((((((below * a + b) * c + d) * e + f) * g + h) * i + j) * k) + l;
  }
}
