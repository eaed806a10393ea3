package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Codec;
import java.util.List;

/**
 * What a record tells of itself, so that a file can describe it.
 *
 * @param formerNames those of the record itself
 * @param hashesByItself whether code that its author wrote decides how it hashes as a key
 */
public record Outline(
    List<Component> components, List<String> formerNames, boolean hashesByItself) {
  /** The flag of a component that cannot be null. */
  public static final long NO_FLAG = -1;

  /**
   * One component.
   *
   * @param flag the offset, in the record, of the byte that says whether it is there
   */
  public record Component(
      String name, List<String> formerNames, Codec<?> codec, long offset, long flag) {}
}
