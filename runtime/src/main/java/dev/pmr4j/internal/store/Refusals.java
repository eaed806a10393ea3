package dev.pmr4j.internal.store;

/**
 * What a top-level container, and every handle into it, tells a user whom it turns away.
 *
 * @param closed why it can no longer be used
 * @param readOnly why a read-only handle cannot write
 */
public record Refusals(String closed, String readOnly) {
  /** Those of an ordinary container, in which only the parts of some records are read-only. */
  public static final Refusals USUAL =
      new Refusals(
          "The container is closed",
          "This is part of a record whose constructor must see every change: use the record's"
              + " setter to replace the whole component");
}
