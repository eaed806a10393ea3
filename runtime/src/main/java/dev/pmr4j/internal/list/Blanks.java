package dev.pmr4j.internal.list;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.store.SystemBlock;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records whose bytes are all zero, so that each component is zero, false or null. */
public final class Blanks {
  private Blanks() {}

  public static void checkCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("A list cannot have " + count + " elements");
    }
  }

  public static void fill(MemorySegment memory, long at, long byteSize) {
    memory.asSlice(at, byteSize).fill((byte) 0);
  }

  /** Returns blanks as values, for a list in a scope whose hooks must see them. */
  public static <E extends @Nullable Object> List<E> onHeap(
      Codec<E> record, int count, Scope scope) {
    checkCount(count);
    try (var slot = new SystemBlock(record.byteSize())) {
      fill(slot.memory, 0, record.byteSize());
      return Collections.nCopies(count, record.read(slot.memory, 0, scope.inner()));
    }
  }
}
