package dev.pmr4j;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.value.ValueCodecs;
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
  TypeTraits<Boolean> BOOLEAN = Codec.constant(Boolean.class);

  /** Stores a {@code byte}. */
  TypeTraits<Byte> BYTE = Codec.constant(Byte.class);

  /** Stores a {@code short}. */
  TypeTraits<Short> SHORT = Codec.constant(Short.class);

  /** Stores a {@code char}. */
  TypeTraits<Character> CHAR = Codec.constant(Character.class);

  /** Stores an {@code int}. */
  TypeTraits<Integer> INT = Codec.constant(Integer.class);

  /** Stores a {@code long}. */
  TypeTraits<Long> LONG = Codec.constant(Long.class);

  /** Stores a {@code float}. */
  TypeTraits<Float> FLOAT = Codec.constant(Float.class);

  /** Stores a {@code double}. */
  TypeTraits<Double> DOUBLE = Codec.constant(Double.class);

  /** Stores any string, with no allocation for up to 15 Latin-1 characters. */
  TypeTraits<String> STRING = Codec.constant(String.class);

  /**
   * Finds the traits of a JDK value type.
   *
   * <ul>
   *   <li>A primitive or its box, a primitive array, {@code String}, or any enum.
   *   <li>{@code BigInteger}, {@code BigDecimal}, {@code MathContext}, {@code BitSet}, {@code
   *       OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}.
   *   <li>A date, time, zone or amount from {@code java.time}; {@code Date} or {@code TimeZone}.
   *   <li>{@code UUID}, {@code Locale}, {@code Currency}, {@code Charset}, {@code Pattern} or
   *       {@code Runtime.Version}.
   *   <li>{@code URI}, {@code InetAddress} or either kind of it, {@code InetSocketAddress}, {@code
   *       Path}, {@code File} or {@code FileTime}. No name is looked up, and no file is touched.
   *   <li>{@code Object}, for what a JSON or YAML reader gives: null, the types above other than
   *       enums and arrays, {@code byte[]}, and any {@code List}, {@code Set}, {@code Map} or
   *       {@code Object[]} of those. Collections come back unmodifiable, in their order. {@code
   *       Number} stores the JDK's boxes and big numbers in the same way.
   * </ul>
   *
   * <p>Storing a value that would not come back whole, such as a {@code Timestamp} as a {@code
   * Date}, throws {@code IllegalArgumentException}.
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
    return Codec.of(this).orNull();
  }

  /** {@return traits for an {@code Optional} of this type} */
  default TypeTraits<Optional<@NonNull T>> optional() {
    return Codec.of(this).orEmpty();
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
    return Codec.of(this).<U>mapped(type, toStored, fromStored);
  }
}
