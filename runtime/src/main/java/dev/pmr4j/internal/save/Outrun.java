package dev.pmr4j.internal.save;

/** Says that a concurrent collection changed in a way that its block cannot take: start again. */
final class Outrun extends RuntimeException {
  private static final long serialVersionUID = 1;

  Outrun(String what) {
    super(what);
  }
}
