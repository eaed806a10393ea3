package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.Texts;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/** A string component, read in place. */
abstract sealed class StoredChars implements CharSequence permits SlotChars, SpanChars {
  /** Returns the segment that holds the string, after checking that it is still there. */
  abstract MemorySegment memory();

  /** Returns where the string starts, as of the last call of {@link #memory}. */
  abstract long at();

  abstract Scope scope();

  static MemorySegment holding(PlacedField<String> field, MemorySegment memory, long recordAt) {
    if (!field.isPresent(memory, recordAt)) {
      throw new IllegalStateException("The string is now null");
    }
    return memory;
  }

  @Override
  public int length() {
    return StringCodec.length(memory(), at());
  }

  @Override
  public char charAt(int index) {
    return StringCodec.charAt(memory(), at(), scope(), index);
  }

  @Override
  public String subSequence(int start, int end) {
    return StringCodec.substring(memory(), at(), scope(), start, end);
  }

  @Override
  public IntStream chars() {
    return Texts.chars(this);
  }

  @Override
  public IntStream codePoints() {
    return Texts.codePoints(this);
  }

  @Override
  public String toString() {
    return Texts.describe("CharSequence", () -> subSequence(0, length()));
  }
}
