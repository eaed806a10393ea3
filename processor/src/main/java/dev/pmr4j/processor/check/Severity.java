package dev.pmr4j.processor.check;

import javax.tools.Diagnostic;

/** How a finding is reported. */
public enum Severity {
  /** Fails the compilation. */
  ERROR("pmr4j.error"),
  /** Printed as a warning. */
  WARNING("pmr4j.warn"),
  /** Not reported. */
  OFF("pmr4j.off");

  private final String option;

  Severity(String option) {
    this.option = option;
  }

  /** {@return the processor option that lists the tags to report at this severity} */
  public String option() {
    return option;
  }

  /** {@return the kind of diagnostic to print}; {@link #OFF} has none. */
  public Diagnostic.Kind kind() {
    return switch (this) {
      case ERROR -> Diagnostic.Kind.ERROR;
      case WARNING -> Diagnostic.Kind.WARNING;
      case OFF -> throw new IllegalStateException("a check that is off prints nothing");
    };
  }
}
