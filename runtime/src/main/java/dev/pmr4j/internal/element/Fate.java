package dev.pmr4j.internal.element;

/** What becomes of the objects that a destroyed element held by reference. */
public enum Fate {
  /** They are closed by {@link Aftermath#finish}. */
  CLOSE,
  /**
   * They were replaced and returned, and are closed by the {@link Aftermath#finish} after the next.
   */
  RETIRE,
  /** The caller owns them now, unless {@link Aftermath#finish} throws and so keeps them from it. */
  HAND_OVER
}
