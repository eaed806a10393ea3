package dev.pmr4j.it.misbehaviour;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Counts the calls of user code, and misbehaves in one of them. It is static because record
 * constructors can reach nothing else.
 */
final class Trigger {
  /** The kinds of user code. */
  enum Site {
    TO_STORED,
    FROM_STORED,
    RECORD_CONSTRUCTOR,
    CLASS_CONSTRUCTOR,
    CONSTRUCTION,
    EQUALS,
    HASH_CODE,
    COMPARE,
    CLOSE,
    CONSTRUCT_HOOK,
    DESTROY_HOOK,
    MAX_SIZE_HOOK,
    CHARS,
    ARGUMENT,
    FUNCTION,
    ALLOCATE,
    DEALLOCATE
  }

  /** What user code throws on purpose. */
  static final class Planted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int ENDLESS = 100_000;
  private static final Set<String> problems = new LinkedHashSet<>();
  private static boolean counting;
  private static int remaining;
  private static Runnable act;
  private static Site firedAt;

  private Trigger() {}

  /** Forgets the last run. */
  static void reset() {
    problems.clear();
    firedAt = null;
  }

  /** Runs an operation in which the n-th call of user code, counted from 1, misbehaves. */
  static void during(Runnable operation, int n, Runnable misbehaviour) {
    remaining = n;
    act = misbehaviour;
    counting = true;
    try {
      operation.run();
    } finally {
      counting = false;
    }
  }

  /** Marks a point in user code, and checks the values that the code was given. */
  static void call(Site site, Object... given) {
    if (!counting) {
      return;
    }
    counting = false;
    try {
      for (Object value : given) {
        Values.describe(value);
      }
      if (--remaining == 0) {
        firedAt = site;
        act.run();
      } else if (remaining < -ENDLESS) {
        throw new AssertionError("The operation does not end");
      }
    } finally {
      counting = true;
    }
  }

  /** Runs the test's own work, whose calls of user code are not counted. */
  static <T> T quietly(Supplier<T> work) {
    boolean wasCounting = counting;
    counting = false;
    try {
      return work.get();
    } finally {
      counting = wasCounting;
    }
  }

  /** Returns where the misbehaviour happened, or null if the run did not get that far. */
  static Site firedAt() {
    return firedAt;
  }

  /** Notes a broken promise. An exception could be swallowed on its way out. */
  static void report(String problem) {
    problems.add(problem);
  }

  static List<String> problems() {
    return List.copyOf(problems);
  }
}
