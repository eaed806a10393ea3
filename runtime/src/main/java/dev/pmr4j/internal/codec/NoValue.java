package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The value of a set's entries: always {@code true}, in no bytes at all. */
public record NoValue() implements Codec<Boolean> {
  public static final NoValue INSTANCE = new NoValue();

  @Override
  public long byteSize() {
    return 0;
  }

  @Override
  public long byteAlignment() {
    return 1;
  }

  @Override
  public void write(Boolean value, MemorySegment memory, long at, Scope scope) {}

  @Override
  public Boolean read(MemorySegment memory, long at, Scope scope) {
    return true;
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return 0;
  }

  @Override
  public boolean isScalar() {
    return true;
  }
}
