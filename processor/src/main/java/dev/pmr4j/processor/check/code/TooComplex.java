package dev.pmr4j.processor.check.code;

/** Abandons a body whose graph, or the paths through it, would take too long to go through. */
public final class TooComplex extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooComplex() {
    super(null, null, false, false);
  }
}
