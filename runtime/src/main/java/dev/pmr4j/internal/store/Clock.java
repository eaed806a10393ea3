package dev.pmr4j.internal.store;

import dev.pmr4j.internal.memory.Space;

/** Counts changes. A handle that has seen the latest tick need look no further. */
final class Clock {
  long ticks;

  /** The resource of the top level, and the epoch of it that vouches for all the memory. */
  Space space;

  int epoch;

  Clock(Space space) {
    this.space = space;
  }
}
