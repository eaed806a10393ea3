package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stores one type as another.
 *
 * @param opaque whether the mapping is a user's, which may store equal values differently and may
 *     expose parts that a container must not take over
 */
public record MappedCodec<T, S extends @Nullable Object>(
    Class<? super T> type,
    Codec<S> stored,
    Function<? super T, ? extends S> toStored,
    Function<? super S, ? extends T> fromStored,
    boolean opaque)
    implements WrappingCodec<T> {

  public MappedCodec {
    Objects.requireNonNull(type, "type");
    Objects.requireNonNull(toStored, "toStored");
    Objects.requireNonNull(fromStored, "fromStored");
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    S converted = toStored.apply(value);
    scope.tenure().checkAlive();
    Codec.checkNull(stored, converted);
    stored.write(converted, memory, at, scope);
  }

  @Override
  public void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    if (opaque) {
      write(value, memory, at, scope);
    } else {
      stored.adopt(toStored.apply(value), memory, at, scope, adoption);
    }
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    long stamp = scope.tenure().stamp();
    T value = fromStored.apply(stored.read(memory, at, scope));
    scope.tenure().checkUnchanged(stamp);
    return value;
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    if (value == null || !type.isInstance(value)) {
      return 0;
    }
    return opaque ? value.hashCode() : stored.hash(convert(value), seed, scope);
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    if (value == null || !type.isInstance(value)) {
      return false;
    }
    return opaque
        ? WrappingCodec.super.matches(value, memory, at, scope)
        : stored.matches(convert(value), memory, at, scope);
  }

  @SuppressWarnings("unchecked") // Callers have checked the class.
  private S convert(Object value) {
    return toStored.apply((T) value);
  }

  @Override
  public String toString() {
    return type.getSimpleName() + " as " + stored;
  }
}
