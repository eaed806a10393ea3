package dev.pmr4j.internal.store;

/** Counts changes. A handle that has seen the latest tick need look no further. */
final class Clock {
  long ticks;
}
