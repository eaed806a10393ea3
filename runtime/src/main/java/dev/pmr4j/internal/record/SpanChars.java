package dev.pmr4j.internal.record;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.spi.ListSpan;
import java.lang.foreign.MemorySegment;

/** A string component of one record of a span. */
public final class SpanChars extends StoredChars {
  private final ListSpan<?> span;
  private final PlacedField<String> field;
  private final long recordAt;

  public SpanChars(ListSpan<?> span, PlacedField<String> field, long recordAt) {
    this.span = span;
    this.field = field;
    this.recordAt = recordAt;
  }

  @Override
  MemorySegment memory() {
    span.revalidate(span.staleness() != 0);
    return holding(field, span.memory(), recordAt);
  }

  @Override
  long at() {
    return recordAt + field.offset();
  }

  @Override
  Scope scope() {
    return (Scope) span.allocator();
  }
}
