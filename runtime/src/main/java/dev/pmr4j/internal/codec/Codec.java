package dev.pmr4j.internal.codec;

import dev.pmr4j.TypeTraits;
import java.lang.foreign.MemorySegment;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.NonNull;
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

  /** Makes the codec of a box or of {@code String}, for the constant that all others then use. */
  @SuppressWarnings("unchecked") // The class is checked.
  static <T> Codec<T> constant(Class<T> type) {
    return type == String.class
        ? (Codec<T>) new StringCodec()
        : new ScalarCodec<>(ScalarCodec.Kind.of(type));
  }

  @SuppressWarnings("NullAway") // A codec that accepts null is already one of @Nullable T.
  default Codec<@Nullable T> orNull() {
    return acceptsNull() ? this : new NullableCodec<>(this, byteSize());
  }

  /** Stores an empty {@code Optional} as null. */
  @SuppressWarnings("NullAway") // It cannot follow T through @Nullable and back.
  default Codec<Optional<@NonNull T>> orEmpty() {
    return new OptionalCodec<>(orNull(), false);
  }

  default <U> Codec<U> mapped(
      Class<? super U> type,
      Function<? super U, ? extends T> to,
      Function<? super T, ? extends U> from) {
    return new MappedCodec<U, T>(type, this, to, from, true);
  }

  /** Returns a class of which every value that is read is an instance: the narrowest known. */
  default Class<?> type() {
    return Object.class;
  }

  /** Returns the codec of the values other than null. */
  default Codec<?> present() {
    return this instanceof NullableCodec<?> nullable ? nullable.stored() : this;
  }

  /** Rounds an offset up to a power of two. */
  static long align(long offset, long alignment) {
    return (offset + alignment - 1) & -alignment;
  }

  /** Fills an empty slot with a copy of a value. If it throws, it has leaked nothing. */
  void write(T value, MemorySegment memory, long at, Scope scope);

  /** Like {@link #write}, but offers an adoption the containers and objects in the value. */
  default void adopt(T value, MemorySegment memory, long at, Scope scope, Adoption adoption) {
    write(value, memory, at, scope);
  }

  /** Returns a heap copy. Objects that are held by reference are not copied. */
  T read(MemorySegment memory, long at, Scope scope);

  /** Returns what a container's {@code get} does: a live view if there is one, or else a copy. */
  default T lend(Owner owner, MemorySegment memory, long at, Scope scope) {
    return read(memory, at, scope);
  }

  /** Returns whether {@link #lend} gives a view, for values other than null. */
  default boolean lendsViews() {
    return false;
  }

  /** Frees what a slot owns. It runs no user code, but leaves that to {@code remains}. */
  default void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {}

  /** Returns the way to copy and free many slots of a scope, or null if only values will do. */
  default @Nullable OwnedBlocks ownedBlocks(Scope scope) {
    return owns() ? null : OwnedFields.NONE;
  }

  /** Shows a visitor the slots directly inside one. */
  default void forEachPart(MemorySegment memory, long at, Scope scope, Parts visitor) {}

  /** Returns the codecs of the slots that may be directly inside one. */
  default List<Codec<?>> parts() {
    return List.of();
  }

  /** Returns the size of a slot's text or array, which a heap copy has too. */
  default long payloadBytes(MemorySegment memory, long at) {
    return 0;
  }

  /** Closes a value if it is of a class that is held by reference. */
  default void dispose(T value) {}

  /**
   * Hashes any object by its contents, consistently with {@link #matches}. What fits in the result
   * needs no mixing; anything longer is {@linkplain Hashing#combine combined} under the seed.
   */
  long hash(@Nullable Object value, long seed, Scope scope);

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

  /** Compares the values in two slots. The comparator may end the memory, so the caller checks. */
  default int compare(
      Comparator<? super T> order, MemorySegment memory, long left, long right, Scope scope) {
    return order.compare(read(memory, left, scope), read(memory, right, scope));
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

  /** Returns whether {@link #matches} may see contents where {@code equals} would not. */
  default boolean seesBeyondEquals() {
    return anyPart(Codec::seesBeyondEquals);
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

  /** Throws if a value is null and its codec does not store null. */
  static void checkNull(Codec<?> codec, @Nullable Object value) {
    if (value == null && !codec.acceptsNull()) {
      throw new NullPointerException(
          "Cannot store null: use nullable() traits, or @Nullable on a record's element type");
    }
  }
}
