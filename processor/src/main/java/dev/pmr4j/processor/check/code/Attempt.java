package dev.pmr4j.processor.check.code;

/** Keeps code that an analysis cannot handle from failing the user's build. */
public final class Attempt {
  /** The project's own tests set this, so that a fault in a check does not pass for silence. */
  private static final String STRICT = "dev.pmr4j.processor.strict";

  private Attempt() {}

  /** Runs a part of an analysis. If that fails, the part reports nothing further. */
  public static void orSkip(Runnable analysis) {
    try {
      analysis.run();
    } catch (TooComplex | StackOverflowError _) {
      // Too many paths, or code that is nested too deeply.
    } catch (RuntimeException e) {
      if (Boolean.getBoolean(STRICT)) {
        throw e;
      }
    }
  }
}
