package dev.pmr4j.internal.codec;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The working side of {@link TypeTraits}. A value occupies a slot of {@link #byteSize} bytes, at an
 * offset {@code at} of a segment, and may own further blocks from its {@code scope}. A slot may be
 * moved by copying its bytes, and may be unaligned.
 *
 * <p>Codecs are records where possible. The JIT trusts their fields, so a constant codec folds into
 * straight-line code; and equal codecs lay values out alike.
 */
public non-sealed interface Codec<T extends @Nullable Object> extends TypeTraits<T> {
  static <T extends @Nullable Object> Codec<T> of(TypeTraits<T> traits) {
    return (Codec<T>) Objects.requireNonNull(traits, "traits");
  }

  /** Rounds an offset up to a power of two. */
  static long align(long offset, long alignment) {
    return (offset + alignment - 1) & -alignment;
  }

  /** Fills an empty slot with a copy of a value. If it throws, it has leaked nothing. */
  void write(T value, MemorySegment memory, long at, Scope scope);

  /** Returns a heap copy. Objects that are held by reference are not copied. */
  T read(MemorySegment memory, long at, Scope scope);

  /** Returns what a container's {@code get} does: a live view if there is one, or else a copy. */
  default T lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return read(memory, at, scope);
  }

  /** Frees what a slot owns. It runs no user code, but leaves that to {@code remains}. */
  default void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {}

  /** Calls the same on every part of a slot, so that a traversal can find the recursive ones. */
  default void survey(MemorySegment memory, long at, Scope scope) {}

  /** Closes a value if it is of a class that is held by reference. */
  default void dispose(T value) {}

  /** Hashes any object by its contents, consistently with {@link #matches}. Bits need no mixing. */
  long hash(@Nullable Object value, Scope scope);

  /** Returns whether a slot holds a value equal to any given object. */
  default boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    return value != null && value.equals(read(memory, at, scope));
  }

  /** Compares a value with a slot's in their natural order, in place where the codec can. */
  @SuppressWarnings({"unchecked", "NullAway"}) // As in TreeMap, what has no such order throws.
  default int compare(Object value, MemorySegment memory, long at, Scope scope) {
    return ((Comparable<Object>) value).compareTo(read(memory, at, scope));
  }

  /** Returns whether a slot may own something. If not, its bytes alone are a copy of it. */
  default boolean owns() {
    return false;
  }

  /** Returns whether a slot owns nothing and {@link #write} fails only before it starts. */
  default boolean isScalar() {
    return false;
  }

  /** Returns whether views or references may point into a slot. */
  default boolean isAddressable() {
    return false;
  }

  /** Returns whether the type alone puts no bound on how deep a value nests. */
  default boolean isRecursive() {
    return false;
  }

  /** Returns whether a slot is one object held by reference, which a copy need not equal. */
  default boolean isByReference() {
    return false;
  }

  default boolean acceptsNull() {
    return false;
  }
}
