package dev.pmr4j.internal.memory;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs steps that must all happen even if some throw, and then throws the first failure. */
public final class Cleanup {
  private static final int MAX_SUPPRESSED = 16;

  private @Nullable Throwable failure;
  private int suppressed;

  /** Applies an action to every item. */
  public static <T> void each(Iterable<? extends T> items, Consumer<? super T> action) {
    var cleanup = new Cleanup();
    for (T item : items) {
      cleanup.run(() -> action.accept(item));
    }
    cleanup.finish();
  }

  /** Runs a step, and remembers its failure. */
  @SuppressWarnings("ReferenceEquality") // An exception cannot suppress itself.
  public void run(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      if (failure == null) {
        failure = e;
      } else if (failure != e && suppressed < MAX_SUPPRESSED) {
        failure.addSuppressed(e);
        suppressed++;
      }
    }
  }

  /** Throws the first failure, if there was one. */
  public void finish() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }
}
