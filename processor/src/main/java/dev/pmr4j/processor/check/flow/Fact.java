package dev.pmr4j.processor.check.flow;

import java.util.Set;

/**
 * A condition that is true or false on a path, and stays so until a variable in it is assigned.
 *
 * @param text tells apart the conditions on the same variables
 */
public record Fact(String text, Set<Slot> reads) {
  public static Fact isTrue(Slot flag) {
    return new Fact("true", Set.of(flag));
  }

  public static Fact isNull(Slot variable) {
    return new Fact("null", Set.of(variable));
  }
}
