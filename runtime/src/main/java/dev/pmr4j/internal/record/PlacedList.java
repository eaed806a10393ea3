package dev.pmr4j.internal.record;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.list.ListCodec;
import dev.pmr4j.spi.ListField;
import dev.pmr4j.spi.RecordMapper;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The only kind of list field. It is a record so that the JIT folds a constant one away. */
public record PlacedList<E extends @Nullable Object>(
    PlacedField<List<E>> field, Codec<E> element, RecordMapper<E> elements)
    implements ListField<E> {

  /** A lazy record stays so, since its initializer may be waiting for this one's. */
  @SuppressWarnings("unchecked") // The codec of a list of E.
  public static <E extends @Nullable Object> PlacedList<E> of(PlacedField<List<E>> field) {
    Codec<E> element = ((ListCodec<E>) (Codec<?>) field.codec().stored()).element();
    return new PlacedList<>(
        field,
        element,
        element instanceof RecordCodec<E> record && !record.isLazy()
            ? record.mapper()
            : new AsMapper<>(element));
  }

  private record AsMapper<E extends @Nullable Object>(Codec<E> codec) implements RecordMapper<E> {
    @Override
    public void write(E value, MemorySegment memory, long at, Allocator allocator) {
      codec.write(value, memory, at, (Scope) allocator);
    }

    @Override
    public E read(MemorySegment memory, long at, Allocator allocator) {
      return codec.read(memory, at, (Scope) allocator);
    }
  }
}
