package dev.pmr4j.internal.value;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.WrappingCodec;
import java.lang.foreign.MemorySegment;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stores a JDK value whose stored form will not do for a search, because equal values differ in it
 * or some values are refused. Such a value is read to be compared.
 *
 * @param toStored throws a {@link Refusal} for a value that would not come back whole
 * @param byContents compares values that have no {@code equals}, and is null for the others
 */
record ValueCodec<T, S>(
    Class<T> type,
    Codec<S> stored,
    Function<T, S> toStored,
    Function<S, ? extends T> fromStored,
    Hasher<? super T> hasher,
    @Nullable BiPredicate<T, T> byContents)
    implements WrappingCodec<T> {

  ValueCodec(
      Class<T> type,
      Codec<S> stored,
      Function<T, S> toStored,
      Function<S, ? extends T> fromStored,
      Hasher<? super T> hasher) {
    this(type, stored, toStored, fromStored, hasher, null);
  }

  /** Hashes all that {@code equals} sees of a value, and no more. It refuses none. */
  interface Hasher<T> {
    long hash(T value, long seed);
  }

  @Override
  public void write(T value, MemorySegment memory, long at, Scope scope) {
    S converted = toStored.apply(type.cast(value));
    scope.tenure().checkAlive();
    stored.write(converted, memory, at, scope);
  }

  @Override
  public T read(MemorySegment memory, long at, Scope scope) {
    return fromStored.apply(stored.read(memory, at, scope));
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return value != null && type.isInstance(value) ? hasher.hash(type.cast(value), seed) : 0;
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    if (value == null || !type.isInstance(value)) {
      return false;
    }
    long stamp = scope.tenure().stamp();
    boolean equal = equal(value, read(memory, at, scope));
    scope.tenure().checkUnchanged(stamp);
    return equal;
  }

  /** Compares two values of this type. */
  boolean equal(Object value, Object other) {
    return byContents == null
        ? value.equals(other)
        : byContents.test(type.cast(value), type.cast(other));
  }

  @Override
  public boolean seesBeyondEquals() {
    return byContents != null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueCodec<?, ?> codec && type.equals(codec.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  @Override
  public String toString() {
    return "TypeTraits.of(" + type.getSimpleName() + ".class)";
  }
}
