package dev.pmr4j.internal.codec;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The working side of {@link TypeTraits}. A value occupies a slot of {@link #byteSize} bytes, at an
 * offset {@code at} of a segment, and may own further blocks from its {@code scope}. A slot may be
 * moved by copying its bytes, and may be unaligned. A codec that calls user code asks the scope's
 * tenure before it touches memory again, or returns.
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

  /** Shows a visitor the slots directly inside one. */
  default void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {}

  /** Returns the codecs of the slots that may be directly inside one. */
  default List<Codec<?>> parts() {
    return List.of();
  }

  /** Returns whether a slot counts as a level of nesting, even an empty one. */
  default boolean isLevel() {
    return false;
  }

  /** Closes a value if it is of a class that is held by reference. */
  default void dispose(T value) {}

  /** Hashes any object by its contents, consistently with {@link #matches}. Bits need no mixing. */
  long hash(@Nullable Object value, Scope scope);

  /** Returns whether a slot holds a value equal to any given object. */
  default boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    long stamp = scope.tenure().stamp();
    boolean equal = value != null && value.equals(read(memory, at, scope));
    scope.tenure().checkUnchanged(stamp);
    return equal;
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
    return anyPart(Codec::isRecursive);
  }

  /** Returns whether a slot may hold objects by reference, so that a copy need not equal it. */
  default boolean holdsObjects() {
    return owns() && anyPart(Codec::holdsObjects);
  }

  private boolean anyPart(Predicate<Codec<?>> test) {
    List<Codec<?>> parts = parts();
    for (int i = 0; i < parts.size(); i++) {
      if (test.test(parts.get(i))) {
        return true;
      }
    }
    return false;
  }

  default boolean acceptsNull() {
    return false;
  }
}
