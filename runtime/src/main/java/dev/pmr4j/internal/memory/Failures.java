package dev.pmr4j.internal.memory;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs steps that must all happen even if some throw, and then throws the first failure. */
public final class Failures {
  /** Every element of a container may fail alike. */
  private static final int MAX_SUPPRESSED = 16;

  private @Nullable Throwable first;
  private int suppressed;

  public Failures() {}

  /** Starts from a failure that has already happened, and that later ones are added to. */
  public Failures(Throwable first) {
    this.first = first;
  }

  /** Applies an action to every item. */
  public static <T> void each(Iterable<? extends T> items, Consumer<? super T> action) {
    var failures = new Failures();
    for (T item : items) {
      failures.run(() -> action.accept(item));
    }
    failures.throwFirst();
  }

  /** Runs a step, and remembers its failure. */
  @SuppressWarnings("ReferenceEquality") // An exception cannot suppress itself.
  public void run(AutoCloseable step) {
    try {
      step.close();
    } catch (Throwable failure) {
      if (failure instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      if (first == null) {
        first = failure;
      } else if (first != failure && suppressed < MAX_SUPPRESSED) {
        first.addSuppressed(failure);
        suppressed++;
      }
    }
  }

  /** Throws the first failure, if there was one, wrapping a checked exception. */
  public void throwFirst() {
    switch (first) {
      case null -> {}
      case RuntimeException unchecked -> throw unchecked;
      case Error error -> throw error;
      default -> throw new IllegalStateException("close() failed: " + first, first);
    }
  }
}
