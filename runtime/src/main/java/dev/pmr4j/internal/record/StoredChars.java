package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.Texts;
import dev.pmr4j.spi.Slot;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/** A string component, read in place from whichever record its slot is on. */
public final class StoredChars implements CharSequence {
  private final Slot<?> slot;
  private final PlacedField<String> field;

  public StoredChars(Slot<?> slot, PlacedField<String> field) {
    this.slot = slot;
    this.field = field;
  }

  private MemorySegment memory() {
    if (slot.staleness() != 0) {
      slot.revalidate();
    }
    MemorySegment memory = slot.memory();
    if (!field.isPresent(memory, slot.at())) {
      throw new IllegalStateException("The string is now null");
    }
    return memory;
  }

  @Override
  public int length() {
    return StringCodec.length(memory(), slot.at() + field.offset());
  }

  @Override
  public char charAt(int index) {
    return StringCodec.charAt(
        memory(), slot.at() + field.offset(), (Scope) slot.allocator(), index);
  }

  @Override
  public String subSequence(int start, int end) {
    return StringCodec.substring(
        memory(), slot.at() + field.offset(), (Scope) slot.allocator(), start, end);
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
