package dev.pmr4j.internal.store;

import org.jspecify.annotations.Nullable;

/** Counts changes. A handle that has seen the latest tick need look no further. */
final class Clock {
  long ticks;

  /** The replacements in the containers that tick this clock as their own. */
  @Nullable ReplacementLog replacements;

  long replacementCount() {
    return replacements == null ? 0 : replacements.count();
  }
}
