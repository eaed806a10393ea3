package dev.pmr4j.internal.restore;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.pmr4j.internal.format.Kind;
import java.lang.foreign.MemorySegment;

/** The conversions between primitives that keep every value exactly. */
final class Widening {
  private Widening() {}

  static boolean exists(Kind from, Kind to) {
    return switch (from) {
      case BYTE -> to == Kind.SHORT || exists(Kind.SHORT, to);
      case SHORT, CHAR -> to == Kind.INT || to == Kind.FLOAT || exists(Kind.INT, to);
      case INT -> to == Kind.LONG || to == Kind.DOUBLE;
      case FLOAT -> to == Kind.DOUBLE;
      default -> false;
    };
  }

  static void apply(
      Kind from, MemorySegment source, long at, Kind to, MemorySegment target, long toAt) {
    // Whatever can be widened at all fits a double.
    double value =
        switch (from) {
          case BYTE -> source.get(JAVA_BYTE, at);
          case SHORT -> source.get(JAVA_SHORT_UNALIGNED, at);
          case CHAR -> source.get(JAVA_CHAR_UNALIGNED, at);
          case INT -> source.get(JAVA_INT_UNALIGNED, at);
          default -> source.get(JAVA_FLOAT_UNALIGNED, at);
        };
    switch (to) {
      case SHORT -> target.set(JAVA_SHORT_UNALIGNED, toAt, (short) value);
      case INT -> target.set(JAVA_INT_UNALIGNED, toAt, (int) value);
      case LONG -> target.set(JAVA_LONG_UNALIGNED, toAt, (long) value);
      case FLOAT -> target.set(JAVA_FLOAT_UNALIGNED, toAt, (float) value);
      default -> target.set(JAVA_DOUBLE_UNALIGNED, toAt, value);
    }
  }
}
