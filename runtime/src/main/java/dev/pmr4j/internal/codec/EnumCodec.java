package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Stores an enum's ordinal, which the class file format keeps within 16 bits. */
public record EnumCodec<T>(Class<T> type, Constants<T> constants) implements Codec<T> {
  public EnumCodec(Class<T> type) {
    this(type, new Constants<>());
  }

  @Override
  public long byteSize() {
    return Character.BYTES;
  }

  @Override
  public long byteAlignment() {
    return Character.BYTES;
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    memory.set(JAVA_CHAR_UNALIGNED, at, (char) ordinal(type.cast(value)));
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return constants.get(type, memory.get(JAVA_CHAR_UNALIGNED, at));
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return ordinal(value);
  }

  @SuppressWarnings("EnumOrdinal") // A snapshot saves the names too.
  private static int ordinal(@Nullable Object value) {
    return value instanceof Enum<?> constant ? constant.ordinal() : 0;
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return type.isInstance(value) && ordinal(value) == memory.get(JAVA_CHAR_UNALIGNED, at);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EnumCodec<?> codec && type.equals(codec.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public boolean isScalar() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits.of(" + type.getSimpleName() + ".class)";
  }

  /** Waits for the first read, since asking initializes the enum, which may need these traits. */
  static final class Constants<T> {
    // A thread that races to see the array, or one of its elements, as null just asks again.
    private T @Nullable [] known;

    T get(Class<T> type, int ordinal) {
      T[] all = known;
      T constant = all == null ? null : all[ordinal];
      return constant != null ? constant : load(type)[ordinal];
    }

    private T[] load(Class<T> type) {
      T[] all = type.getEnumConstants();
      if (all == null) {
        throw new IllegalStateException(
            "Cannot read a " + type.getName() + " until all its constants are constructed");
      }
      known = all;
      return all;
    }
  }
}
