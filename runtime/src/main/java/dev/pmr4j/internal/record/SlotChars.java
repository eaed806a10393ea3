package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.spi.Slot;
import java.lang.foreign.MemorySegment;

/** A string component of whichever record its slot is on. */
public final class SlotChars extends StoredChars {
  private final Slot<?> slot;
  private final PlacedField<String> field;

  public SlotChars(Slot<?> slot, PlacedField<String> field) {
    this.slot = slot;
    this.field = field;
  }

  @Override
  MemorySegment memory() {
    if (slot.staleness() != 0) {
      slot.revalidate();
    }
    return holding(field, slot.memory(), slot.at());
  }

  @Override
  long at() {
    return slot.at() + field.offset();
  }

  @Override
  Scope scope() {
    return (Scope) slot.allocator();
  }
}
