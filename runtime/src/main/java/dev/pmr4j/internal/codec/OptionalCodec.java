package dev.pmr4j.internal.codec;

import java.lang.foreign.MemorySegment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stores an empty {@code Optional} as null.
 *
 * @param stored a codec that accepts null
 * @param lendsViews whether it holds a live view in place, as it must where a copy could be changed
 */
public record OptionalCodec<T>(Codec<@Nullable T> stored, boolean lendsViews)
    implements WrappingCodec<Optional<T>> {
  @Override
  public Class<?> type() {
    return Optional.class;
  }

  @Override
  public void write(Optional<T> value, MemorySegment memory, long at, Scope scope) {
    stored.write(value.orElse(null), memory, at, scope);
  }

  @Override
  public void adopt(
      Optional<T> value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    stored.adopt(value.orElse(null), memory, at, scope, adoption);
  }

  @Override
  public Optional<T> read(MemorySegment memory, long at, Scope scope) {
    return Optional.ofNullable(stored.read(memory, at, scope));
  }

  @Override
  public Optional<T> lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return lendsViews
        ? Optional.ofNullable(stored.lend(owner, memory, at, scope))
        : read(memory, at, scope);
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof Optional<?> optional
        ? stored.hash(optional.orElse(null), seed, scope)
        : 0;
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return value instanceof Optional<?> optional
        && stored.matches(optional.orElse(null), memory, at, scope);
  }

  @Override
  public boolean isAddressable() {
    return lendsViews;
  }

  @Override
  public String toString() {
    return stored.present() + ".optional()";
  }
}
