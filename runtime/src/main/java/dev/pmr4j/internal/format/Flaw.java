package dev.pmr4j.internal.format;

import org.jspecify.annotations.Nullable;

/** Why a file cannot be opened, or one of its values read. The public classes add its path. */
public final class Flaw extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The hidden side of {@code SnapshotException.Reason}. */
  public enum Sort {
    FOREIGN,
    UNSUPPORTED,
    TRUNCATED,
    DAMAGED,
    MISMATCH
  }

  private final Sort sort;

  public Flaw(Sort sort, String message) {
    this(sort, message, null);
  }

  public Flaw(Sort sort, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.sort = sort;
  }

  public static Flaw damaged(String detail) {
    return new Flaw(Sort.DAMAGED, "is damaged: " + detail);
  }

  public static Flaw truncated(String detail) {
    return new Flaw(Sort.TRUNCATED, "is cut short: " + detail);
  }

  public static Flaw mismatch(String path, String detail) {
    return new Flaw(Sort.MISMATCH, "does not fit the traits at " + path + ": " + detail);
  }

  public Sort sort() {
    return sort;
  }
}
