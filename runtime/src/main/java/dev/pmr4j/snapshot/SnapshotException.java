package dev.pmr4j.snapshot;

import dev.pmr4j.internal.format.Flaw;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Says that a file is not a sound snapshot, or does not hold what was asked of it. */
public final class SnapshotException extends IOException {
  private static final long serialVersionUID = 1;

  /** What is wrong. */
  public enum Reason {
    /** The file is not a snapshot. */
    FOREIGN,
    /** The file is of a newer format, or of the other byte order. */
    UNSUPPORTED,
    /** The end of the file is missing. */
    TRUNCATED,
    /** The file has changed since it was saved. */
    DAMAGED,
    /** The file has no value of that name. */
    MISSING_NAME,
    /** The value cannot be read with those traits. */
    MISMATCH
  }

  /** What is wrong. */
  private final Reason reason;

  SnapshotException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  SnapshotException(Path file, Flaw flaw) {
    this(Reason.valueOf(flaw.sort().name()), file + " " + flaw.getMessage(), flaw.getCause());
  }

  /** {@return what is wrong} */
  public Reason reason() {
    return reason;
  }
}
