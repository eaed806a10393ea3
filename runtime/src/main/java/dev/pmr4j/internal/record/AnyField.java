package dev.pmr4j.internal.record;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.list.ListCodec;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A component of any type.
 *
 * @param listed the elements' codec, where this is a list of records that does not lead back here
 */
public record AnyField<T extends @Nullable Object>(
    String name,
    NullableCodec<T> codec,
    long offset,
    @Nullable PlacedField<?> previous,
    @Nullable RecordCodec<?> listed)
    implements PlacedField<T> {
  AnyField(String name, NullableCodec<T> codec, long offset, @Nullable PlacedField<?> previous) {
    this(
        name,
        codec,
        offset,
        previous,
        codec.stored() instanceof ListCodec<?> list
                && list.element() instanceof RecordCodec<?> records
            ? records
            : null);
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

  @Override
  @SuppressWarnings("NullAway") // Any reference component may be null, as in the record itself.
  public T read(MemorySegment memory, long at, Allocator allocator) {
    return isPresent(memory, at)
        ? codec.stored().read(memory, at + offset, (Scope) allocator)
        : null;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (isPresent(memory, at)) {
      codec.stored().destroy(memory, at + offset, scope, remains);
    }
  }
}
