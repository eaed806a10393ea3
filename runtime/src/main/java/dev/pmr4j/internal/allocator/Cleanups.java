package dev.pmr4j.internal.allocator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Closes things so that one failure neither hides another nor leaks the rest. */
public final class Cleanups {
  private Cleanups() {}

  /** Closes everything, then throws the first failure with the others suppressed. */
  public static void closeAll(List<? extends AutoCloseable> closeables) {
    Throwable first = null;
    // By index, since closing one may append another.
    for (int i = 0; i < closeables.size(); i++) {
      first = close(closeables.get(i), first);
    }
    rethrow(first);
  }

  /** Closes one thing, wrapping a checked exception. */
  public static void close(AutoCloseable closeable) {
    rethrow(close(closeable, null));
  }

  /** Closes one thing on the way out from a failure, which stays the one that is reported. */
  public static void closeAfter(Throwable failure, AutoCloseable closeable) {
    close(closeable, failure);
  }

  private static @Nullable Throwable close(AutoCloseable closeable, @Nullable Throwable first) {
    try {
      closeable.close();
    } catch (Throwable failure) {
      if (failure instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      if (first == null) {
        return failure;
      }
      @SuppressWarnings("ReferenceEquality") // An exception cannot suppress itself.
      boolean distinct = failure != first;
      if (distinct) {
        first.addSuppressed(failure);
      }
    }
    return first;
  }

  private static void rethrow(@Nullable Throwable failure) {
    switch (failure) {
      case null -> {}
      case RuntimeException unchecked -> throw unchecked;
      case Error error -> throw error;
      default -> throw new IllegalStateException("close() failed: " + failure, failure);
    }
  }
}
