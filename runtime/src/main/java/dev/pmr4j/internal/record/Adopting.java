package dev.pmr4j.internal.record;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Adoption;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.resource.MemoryResource;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** What a mapper passes on to its fields in place of a scope, when their values are adopted. */
public record Adopting(Scope scope, Adoption adoption) implements Allocator {
  @Override
  public MemoryResource resource() {
    return scope.resource();
  }

  /** An emplaced record has no other owner, so after a failure its later parts are still found. */
  <T extends @Nullable Object> void write(
      PlacedField<T> field, T value, MemorySegment memory, long at) {
    try {
      field.codec().adopt(value, memory, at + field.offset(), scope, adoption);
    } catch (Throwable failure) {
      if (adoption.isEmplacing() && failure instanceof RuntimeException cause) {
        Refusal.atKey(cause, field.name());
        adoption.defer(cause);
        field.setPresent(memory, at, false);
      } else {
        field.undoEarlierFields(failure, memory, at, scope);
        throw failure;
      }
    }
  }
}
