package dev.pmr4j.resource;

/** Whether memory that is given back to a resource serves later requests. */
enum Reuse {
  CERTAIN,

  /** A user's resource may be a heap or an arena, and nothing tells which. */
  UNKNOWN,

  NEVER;

  /** Returns the answer for a resource that may or may not pass its frees on to this one. */
  Reuse doubted() {
    return this == CERTAIN ? UNKNOWN : this;
  }
}
