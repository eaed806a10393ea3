package dev.pmr4j.spi;

import dev.pmr4j.internal.codec.StringCodec;
import java.lang.foreign.MemorySegment;

/** A string component, read in place from whichever record its slot is on. */
final class StoredChars implements CharSequence {
  private final Slot<?> slot;
  private final PlacedField<String> field;

  StoredChars(Slot<?> slot, PlacedField<String> field) {
    this.slot = slot;
    this.field = field;
  }

  private MemorySegment memory() {
    MemorySegment memory = slot.checkedMemory();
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
    return StringCodec.charAt(memory(), slot.at() + field.offset(), slot.scope(), index);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return toString().substring(start, end);
  }

  @Override
  public String toString() {
    return field.read(memory(), slot.at(), slot.scope());
  }
}
