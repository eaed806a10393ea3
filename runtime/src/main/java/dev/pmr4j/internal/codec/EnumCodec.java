package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import dev.pmr4j.internal.allocator.Scope;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores an enum's ordinal, which the class file format keeps within 16 bits. */
record EnumCodec<T>(Class<T> type, List<T> constants) implements Codec<T> {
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
    memory.set(JAVA_CHAR_UNALIGNED, at, (char) hash(type.cast(value), scope));
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return constants.get(memory.get(JAVA_CHAR_UNALIGNED, at));
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // Nothing outlives the process, so ordinals are stable.
  public long hash(@Nullable Object value, Scope scope) {
    return value instanceof Enum<?> constant ? constant.ordinal() : 0;
  }

  @Override
  public boolean isScalar() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits.of(" + type.getSimpleName() + ".class)";
  }
}
