package dev.pmr4j.internal.memory;

import java.util.List;

/** Closes things so that one failure neither hides another nor leaks the rest. */
public final class Cleanups {
  private Cleanups() {}

  /** Closes everything, then throws the first failure with the others suppressed. */
  public static void closeAll(List<? extends AutoCloseable> closeables) {
    var failures = new Failures();
    // By index, since closing one may append another.
    for (int i = 0; i < closeables.size(); i++) {
      failures.run(closeables.get(i));
    }
    failures.throwFirst();
  }

  /** Closes one thing, wrapping a checked exception. */
  public static void close(AutoCloseable closeable) {
    closeAll(List.of(closeable));
  }

  /** Closes one thing on the way out from a failure, which stays the one that is reported. */
  public static void closeAfter(Throwable failure, AutoCloseable closeable) {
    new Failures(failure).run(closeable);
  }
}
