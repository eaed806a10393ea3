package dev.pmr4j.processor.check.flow;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A condition that is true or false on a path, and stays so until a variable in it is assigned.
 *
 * @param text tells apart the conditions on the same variables
 * @param hash kept, since every step of every path looks facts up
 */
public record Fact(String text, Set<Slot> reads, int hash) {
  Fact(String text, Set<Slot> reads) {
    this(text, reads, text.hashCode() * 31 + reads.hashCode());
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fact fact
        && hash == fact.hash
        && text.equals(fact.text)
        && reads.equals(fact.reads);
  }

  public static Fact isTrue(Slot flag) {
    return new Fact("true", Set.of(flag));
  }

  public static Fact isNull(Slot variable) {
    return new Fact("null", Set.of(variable));
  }
}
