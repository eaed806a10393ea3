package dev.pmr4j.internal.record;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.spi.Field;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The hidden side of a field. Each kind is a record, so that the JIT folds a constant one away. */
public sealed interface PlacedField<T extends @Nullable Object> extends Field<T>
    permits AnyField, TextField {
  @SuppressWarnings("unchecked") // That codec stores strings.
  static <T extends @Nullable Object> PlacedField<T> of(
      String name, NullableCodec<T> codec, long offset, @Nullable PlacedField<?> previous) {
    return codec.stored() instanceof StringCodec
        ? (PlacedField<T>) new TextField(name, (NullableCodec<String>) codec, offset, previous)
        : new AnyField<>(name, codec, offset, previous);
  }

  /** What a {@link Refusal} calls the component. */
  String name();

  NullableCodec<T> codec();

  long offset();

  @Nullable PlacedField<?> previous();

  /** Frees what the component of a record owns. */
  void destroy(MemorySegment memory, long at, Scope scope, Remains remains);

  /** Returns the codec of the component itself, with any deferral resolved. */
  default Codec<T> target() {
    return codec().stored() instanceof RecursiveCodec<T> recursive
        ? recursive.target().get()
        : codec().stored();
  }

  default boolean isPresent(MemorySegment memory, long at) {
    return codec().isPresent(memory, at + offset());
  }

  default void setPresent(MemorySegment memory, long at, boolean present) {
    memory.set(JAVA_BOOLEAN, at + offset() + codec().flagOffset(), present);
  }

  default void undoEarlierFields(Throwable failure, MemorySegment memory, long at, Scope scope) {
    Refusal.atKey(failure, name());
    for (PlacedField<?> field = previous(); field != null; field = field.previous()) {
      Elements.undo(field.codec(), memory, at + field.offset(), scope, failure);
    }
  }

  @Override
  default long hash(T value, Allocator allocator) {
    return hash(value, Hashing.FIXED_SEED, allocator);
  }

  @Override
  default long hash(T value, long seed, Allocator allocator) {
    return codec().hash(value, seed, (Scope) allocator);
  }

  @Override
  default boolean matches(T value, MemorySegment memory, long at, Allocator allocator) {
    return codec().matches(value, memory, at + offset(), (Scope) allocator);
  }
}
