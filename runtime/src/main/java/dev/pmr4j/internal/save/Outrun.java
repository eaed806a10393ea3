package dev.pmr4j.internal.save;

/** Says that a concurrent collection changed in a way that its block cannot take: start again. */
final class Outrun extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether a larger block would have taken it. */
  final boolean needsRoom;

  Outrun(String what, boolean needsRoom) {
    super(what);
    this.needsRoom = needsRoom;
  }
}
