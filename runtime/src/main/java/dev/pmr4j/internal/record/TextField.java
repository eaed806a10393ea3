package dev.pmr4j.internal.record;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A string component. Its calls are direct even where the JIT does not inline this field. */
public record TextField(
    String name, NullableCodec<String> codec, long offset, @Nullable PlacedField<?> previous)
    implements PlacedField<String> {
  private static final StringCodec TEXT = new StringCodec();

  @Override
  public void write(String value, MemorySegment memory, long at, Allocator allocator) {
    if (!(allocator instanceof Scope scope)) {
      ((Adopting) allocator).write(this, value, memory, at);
      return;
    }
    try {
      if (value != null) {
        TEXT.write(value, memory, at + offset, scope);
      }
      setPresent(memory, at, value != null);
    } catch (Throwable failure) {
      undoEarlierFields(failure, memory, at, scope);
      throw failure;
    }
  }

  @Override
  @SuppressWarnings("NullAway") // Any reference component may be null, as in the record itself.
  public String read(MemorySegment memory, long at, Allocator allocator) {
    return isPresent(memory, at) ? TEXT.read(memory, at + offset, (Scope) allocator) : null;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    if (isPresent(memory, at)) {
      TEXT.destroy(memory, at + offset, scope, remains);
    }
  }
}
