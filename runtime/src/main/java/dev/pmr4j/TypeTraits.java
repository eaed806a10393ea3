package dev.pmr4j;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.codec.NullableCodec;
import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.codec.ValueCodecs;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Says how a container stores an element. Besides those here, an annotated type has {@code
 * <Name>Traits.INSTANCE}, and each container class has a {@code traits} method for nesting.
 *
 * <p>Traits are immutable, hold no memory, and may be shared by any threads for good.
 *
 * @param <T> the element type
 */
// The constants' classes are only ever loaded from here, so two threads cannot meet in the middle.
@SuppressWarnings("ClassInitializationDeadlock")
public sealed interface TypeTraits<T extends @Nullable Object> permits Codec {
  /** Stores a {@code boolean}. */
  TypeTraits<Boolean> BOOLEAN = new ScalarCodec<>(ScalarCodec.Kind.BOOLEAN);

  /** Stores a {@code byte}. */
  TypeTraits<Byte> BYTE = new ScalarCodec<>(ScalarCodec.Kind.BYTE);

  /** Stores a {@code short}. */
  TypeTraits<Short> SHORT = new ScalarCodec<>(ScalarCodec.Kind.SHORT);

  /** Stores a {@code char}. */
  TypeTraits<Character> CHAR = new ScalarCodec<>(ScalarCodec.Kind.CHAR);

  /** Stores an {@code int}. */
  TypeTraits<Integer> INT = new ScalarCodec<>(ScalarCodec.Kind.INT);

  /** Stores a {@code long}. */
  TypeTraits<Long> LONG = new ScalarCodec<>(ScalarCodec.Kind.LONG);

  /** Stores a {@code float}. */
  TypeTraits<Float> FLOAT = new ScalarCodec<>(ScalarCodec.Kind.FLOAT);

  /** Stores a {@code double}. */
  TypeTraits<Double> DOUBLE = new ScalarCodec<>(ScalarCodec.Kind.DOUBLE);

  /** Stores any string, with no allocation for up to 15 Latin-1 characters. */
  TypeTraits<String> STRING = new StringCodec();

  /**
   * Finds the traits of a JDK value type: a primitive or its box, a primitive array, {@code
   * String}, any enum, {@code UUID}, {@code BigInteger}, {@code BigDecimal}, or a date, time, zone
   * or amount from {@code java.time}.
   *
   * @param type the type
   * @param <T> the type
   * @return its traits
   * @throws IllegalArgumentException for any other type
   */
  static <T> TypeTraits<T> of(Class<T> type) {
    return ValueCodecs.of(type);
  }

  /** {@return the size of an element in its container, apart from any blocks that it owns} */
  long byteSize();

  /** {@return the alignment of an array of elements, at most 8} */
  long byteAlignment();

  /** {@return traits that also store null}, which other traits refuse. */
  default TypeTraits<@Nullable T> nullable() {
    return NullableCodec.of(Codec.of(this));
  }

  /** {@return traits for an {@code Optional} of this type} */
  default TypeTraits<Optional<@NonNull T>> optional() {
    return NullableCodec.optional(Codec.of(this));
  }

  /**
   * Stores another type by way of this one. Keys of that type are compared by their own {@code
   * equals} and {@code hashCode}.
   *
   * @param type the other type
   * @param toStored converts a value to what is stored
   * @param fromStored converts it back to an equal value
   * @param <U> the other type
   * @return its traits
   */
  default <U> TypeTraits<U> map(
      Class<? super U> type,
      Function<? super U, ? extends T> toStored,
      Function<? super T, ? extends U> fromStored) {
    return new MappedCodec<U, T>(type, Codec.of(this), toStored, fromStored, true);
  }
}
