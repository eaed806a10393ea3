package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stores a primitive in native byte order. {@code T} is the box of its kind. */
public record ScalarCodec<T>(Kind kind) implements Codec<T> {
  /** A primitive type. */
  public enum Kind {
    BOOLEAN(Boolean.class),
    BYTE(Byte.class),
    SHORT(Short.class),
    CHAR(Character.class),
    INT(Integer.class),
    LONG(Long.class),
    FLOAT(Float.class),
    DOUBLE(Double.class);

    private final Class<?> box;

    Kind(Class<?> box) {
      this.box = box;
    }

    static Kind of(Class<?> box) {
      return Arrays.stream(values()).filter(kind -> kind.box == box).findFirst().orElseThrow();
    }
  }

  @Override
  public Class<?> type() {
    return kind.box;
  }

  @Override
  public long byteSize() {
    return switch (kind) {
      case BOOLEAN, BYTE -> 1;
      case SHORT, CHAR -> 2;
      case INT, FLOAT -> 4;
      case LONG, DOUBLE -> 8;
    };
  }

  @Override
  public long byteAlignment() {
    return byteSize();
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    switch (kind) {
      case BOOLEAN -> memory.set(JAVA_BOOLEAN, at, (Boolean) value);
      case BYTE -> memory.set(JAVA_BYTE, at, (Byte) value);
      case SHORT -> memory.set(JAVA_SHORT_UNALIGNED, at, (Short) value);
      case CHAR -> memory.set(JAVA_CHAR_UNALIGNED, at, (Character) value);
      case INT -> memory.set(JAVA_INT_UNALIGNED, at, (Integer) value);
      case LONG -> memory.set(JAVA_LONG_UNALIGNED, at, (Long) value);
      case FLOAT -> memory.set(JAVA_FLOAT_UNALIGNED, at, (Float) value);
      case DOUBLE -> memory.set(JAVA_DOUBLE_UNALIGNED, at, (Double) value);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // TypeTraits pairs each kind with its box.
  public T read(MemorySegment memory, long at, Scope scope) {
    Object value =
        switch (kind) {
          case BOOLEAN -> memory.get(JAVA_BOOLEAN, at);
          case BYTE -> memory.get(JAVA_BYTE, at);
          case SHORT -> memory.get(JAVA_SHORT_UNALIGNED, at);
          case CHAR -> memory.get(JAVA_CHAR_UNALIGNED, at);
          case INT -> memory.get(JAVA_INT_UNALIGNED, at);
          case LONG -> memory.get(JAVA_LONG_UNALIGNED, at);
          case FLOAT -> memory.get(JAVA_FLOAT_UNALIGNED, at);
          case DOUBLE -> memory.get(JAVA_DOUBLE_UNALIGNED, at);
        };
    return (T) value;
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    if (value instanceof Long number) {
      return number;
    }
    if (value instanceof Double number) {
      return Double.doubleToLongBits(number);
    }
    // The narrower boxes have a different hashCode() for each value.
    return value == null ? 0 : value.hashCode();
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return switch (kind) {
      case INT -> value instanceof Integer n && n == memory.get(JAVA_INT_UNALIGNED, at);
      case LONG -> value instanceof Long n && n == memory.get(JAVA_LONG_UNALIGNED, at);
      default -> read(memory, at, scope).equals(value);
    };
  }

  @Override
  public int compare(Object value, MemorySegment memory, long at, Scope scope) {
    return switch (kind) {
      case INT -> Integer.compare((Integer) value, memory.get(JAVA_INT_UNALIGNED, at));
      case LONG -> Long.compare((Long) value, memory.get(JAVA_LONG_UNALIGNED, at));
      case DOUBLE -> Double.compare((Double) value, memory.get(JAVA_DOUBLE_UNALIGNED, at));
      default -> Codec.super.compare(value, memory, at, scope);
    };
  }

  /** Compares two slots in their natural order, without boxing the commonest kinds. */
  public int compare(MemorySegment memory, long left, long right, Scope scope) {
    return switch (kind) {
      case INT ->
          Integer.compare(
              memory.get(JAVA_INT_UNALIGNED, left), memory.get(JAVA_INT_UNALIGNED, right));
      case LONG ->
          Long.compare(
              memory.get(JAVA_LONG_UNALIGNED, left), memory.get(JAVA_LONG_UNALIGNED, right));
      default -> compare(read(memory, left, scope), memory, right, scope);
    };
  }

  @Override
  public boolean isScalar() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits." + kind;
  }
}
