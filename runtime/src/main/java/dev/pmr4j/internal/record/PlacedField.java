package dev.pmr4j.internal.record;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.list.ListCodec;
import dev.pmr4j.spi.Field;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The only kind of field. It is a record so that the JIT folds a constant one away. */
public record PlacedField<T extends @Nullable Object>(
    NullableCodec<T> codec, long offset, @Nullable PlacedField<?> previous) implements Field<T> {

  /** Returns the codec of the component itself, with any deferral resolved. */
  public Codec<T> target() {
    return codec.stored() instanceof RecursiveCodec<T> recursive
        ? recursive.target().get()
        : codec.stored();
  }

  public boolean isPresent(MemorySegment memory, long at) {
    return codec.isPresent(memory, at + offset);
  }

  public void setPresent(MemorySegment memory, long at, boolean present) {
    memory.set(JAVA_BOOLEAN, at + offset + codec.flagOffset(), present);
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Allocator allocator) {
    if (!(allocator instanceof Scope scope)) {
      ((Adopting) allocator).write(this, value, memory, at);
      return;
    }
    try {
      // Not through the wrapper: its profile is shared by every type, and it would not be inlined.
      if (codec.stored() instanceof ListCodec<?> && Policies.same(value, List.of())) {
        // How a cursor starts a list. The codec's own write is too large to be inlined.
        ListCodec.writeEmpty(memory, at + offset, scope);
      } else if (value != null) {
        codec.stored().write(value, memory, at + offset, scope);
      }
      setPresent(memory, at, value != null);
    } catch (Throwable failure) {
      undoEarlierFields(failure, memory, at, scope);
      throw failure;
    }
  }

  void undoEarlierFields(Throwable failure, MemorySegment memory, long at, Scope scope) {
    for (PlacedField<?> field = previous; field != null; field = field.previous) {
      Elements.undo(field.codec, memory, at + field.offset, scope, failure);
    }
  }

  @Override
  @SuppressWarnings("NullAway") // Any reference component may be null, as in the record itself.
  public T read(MemorySegment memory, long at, Allocator allocator) {
    return isPresent(memory, at)
        ? codec.stored().read(memory, at + offset, (Scope) allocator)
        : null;
  }

  @Override
  public long hash(T value, Allocator allocator) {
    return hash(value, Hashing.FIXED_SEED, allocator);
  }

  @Override
  public long hash(T value, long seed, Allocator allocator) {
    return codec.hash(value, seed, (Scope) allocator);
  }

  @Override
  public boolean matches(T value, MemorySegment memory, long at, Allocator allocator) {
    return codec.matches(value, memory, at + offset, (Scope) allocator);
  }
}
