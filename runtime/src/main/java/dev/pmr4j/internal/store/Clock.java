package dev.pmr4j.internal.store;

import dev.pmr4j.internal.memory.Space;
import org.jspecify.annotations.Nullable;

/** Counts changes. A handle that has seen the latest tick need look no further. */
final class Clock {
  long ticks;

  /** The resource of the top level, and the epoch of it that vouches for all the memory. */
  Space space;

  int epoch;

  /** The replacements in the containers that tick this clock as their own. */
  @Nullable ReplacementLog replacements;

  Clock(Space space) {
    this.space = space;
  }

  long replacementCount() {
    return replacements == null ? 0 : replacements.count();
  }
}
