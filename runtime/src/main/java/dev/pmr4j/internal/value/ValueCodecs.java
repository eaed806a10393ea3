package dev.pmr4j.internal.value;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.ArrayCodec;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.EnumCodec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.MappedCodec;
import dev.pmr4j.internal.codec.PairCodec;
import dev.pmr4j.internal.codec.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The codecs of the JDK's value types, each made on first use. The processor's {@code JdkValues}
 * lists the same types.
 */
public final class ValueCodecs {
  private static final Codec<Integer> INT = Codec.of(TypeTraits.INT);
  private static final Codec<Long> LONG = Codec.of(TypeTraits.LONG);
  private static final Codec<String> STRING = Codec.of(TypeTraits.STRING);

  private ValueCodecs() {}

  /** Implements {@link TypeTraits#of}. */
  @SuppressWarnings("unchecked") // Each case below stores the class that it names.
  public static <T> Codec<T> of(Class<T> type) {
    if (type.isEnum()) {
      return new EnumCodec<>(type);
    }
    TypeTraits<?> traits = type.isArray() ? array(type.getSimpleName()) : value(type.getName());
    if (traits == null) {
      throw new IllegalArgumentException(
          "No built-in traits for " + type.getTypeName() + ": " + remedy(type));
    }
    return (Codec<T>) traits;
  }

  /** Returns a codec for {@code Void}, or for a type of which no value should ever be stored. */
  public static Codec<?> onlyNull() {
    return new MappedCodec<Object, Boolean>(
            Object.class,
            Codec.of(TypeTraits.BOOLEAN),
            value -> {
              throw new Refusal(
                  value,
                  "no such value was stored when the traits were generated. Recompile the types"
                      + " that lead to it");
            },
            flag -> flag,
            false)
        .orNull();
  }

  private static String remedy(Class<?> type) {
    String mapIt = "map it onto a stored type with TypeTraits.map";
    if (type.getName().equals("java.net.URL")) {
      return "store a URI, since a set or a map of URLs looks their hosts up";
    }
    if (Map.class.isAssignableFrom(type)) {
      return "use a container's, such as PmrHashMap.traits(key, value), or " + mapIt;
    }
    if (type.isArray()) {
      return "use PmrArrayList.arrayTraits(%s.class, element)".formatted(type.getSimpleName());
    }
    if (Collection.class.isAssignableFrom(type)) {
      return "use a container's, such as PmrArrayList.traits(element), or " + mapIt;
    }
    return type.getName().startsWith("java.")
        ? mapIt
        : "use the <Name>Traits.INSTANCE that @UsesAllocator generates for it, or " + mapIt;
  }

  @SuppressWarnings({
    "JavaUtilDate",
    "JavaInstantGetSecondsGetNano",
    "JavaDurationGetSecondsToToSeconds"
  })
  private static @Nullable TypeTraits<?> value(String name) {
    return switch (name) {
      case "boolean", "java.lang.Boolean" -> TypeTraits.BOOLEAN;
      case "byte", "java.lang.Byte" -> TypeTraits.BYTE;
      case "short", "java.lang.Short" -> TypeTraits.SHORT;
      case "char", "java.lang.Character" -> TypeTraits.CHAR;
      case "int", "java.lang.Integer" -> INT;
      case "long", "java.lang.Long" -> LONG;
      case "float", "java.lang.Float" -> TypeTraits.FLOAT;
      case "double", "java.lang.Double" -> TypeTraits.DOUBLE;
      case "java.lang.String" -> STRING;
      case "java.util.UUID" ->
          pair(
              UUID.class,
              LONG,
              UUID::getMostSignificantBits,
              LONG,
              UUID::getLeastSignificantBits,
              UUID::new);
      // As Latin-1 text, so that numbers of up to 15 bytes need no block.
      case "java.math.BigInteger" ->
          mapped(
              BigInteger.class,
              STRING,
              number -> new String(number.toByteArray(), ISO_8859_1),
              bytes -> new BigInteger(bytes.getBytes(ISO_8859_1)));
      case "java.math.BigDecimal" ->
          pair(
              BigDecimal.class,
              INT,
              BigDecimal::scale,
              of(BigInteger.class),
              BigDecimal::unscaledValue,
              (scale, unscaled) -> new BigDecimal(unscaled, scale));
      case "java.time.Instant" ->
          pair(
              Instant.class,
              LONG,
              Instant::getEpochSecond,
              INT,
              Instant::getNano,
              (seconds, nanos) -> Instant.ofEpochSecond(seconds, nanos));
      case "java.time.Duration" ->
          pair(
              Duration.class,
              LONG,
              Duration::getSeconds,
              INT,
              Duration::getNano,
              (seconds, nanos) -> Duration.ofSeconds(seconds, nanos));
      case "java.time.Period" ->
          pair(
              Period.class,
              LONG,
              period -> (long) period.getYears() << 32 | Integer.toUnsignedLong(period.getMonths()),
              INT,
              Period::getDays,
              (both, days) -> Period.of((int) (both >> 32), both.intValue(), days));
      case "java.time.LocalDate" ->
          mapped(LocalDate.class, LONG, LocalDate::toEpochDay, LocalDate::ofEpochDay);
      case "java.time.LocalTime" ->
          mapped(LocalTime.class, LONG, LocalTime::toNanoOfDay, LocalTime::ofNanoOfDay);
      case "java.time.LocalDateTime" ->
          pair(
              LocalDateTime.class,
              of(LocalDate.class),
              LocalDateTime::toLocalDate,
              of(LocalTime.class),
              LocalDateTime::toLocalTime,
              LocalDateTime::of);
      case "java.time.OffsetTime" ->
          pair(
              OffsetTime.class,
              of(LocalTime.class),
              OffsetTime::toLocalTime,
              of(ZoneOffset.class),
              OffsetTime::getOffset,
              OffsetTime::of);
      case "java.time.OffsetDateTime" ->
          pair(
              OffsetDateTime.class,
              of(LocalDateTime.class),
              OffsetDateTime::toLocalDateTime,
              of(ZoneOffset.class),
              OffsetDateTime::getOffset,
              OffsetDateTime::of);
      case "java.time.ZonedDateTime" ->
          pair(
              ZonedDateTime.class,
              of(OffsetDateTime.class),
              ZonedDateTime::toOffsetDateTime,
              of(ZoneId.class),
              ZonedDateTime::getZone,
              (time, zone) ->
                  ZonedDateTime.ofLocal(time.toLocalDateTime(), zone, time.getOffset()));
      case "java.time.ZoneOffset" ->
          mapped(ZoneOffset.class, INT, ZoneOffset::getTotalSeconds, ZoneOffset::ofTotalSeconds);
      case "java.time.ZoneId" -> mapped(ZoneId.class, STRING, ZoneId::getId, ZoneId::of);
      case "java.time.Year" -> mapped(Year.class, INT, Year::getValue, Year::of);
      case "java.time.YearMonth" ->
          pair(
              YearMonth.class,
              INT,
              YearMonth::getYear,
              INT,
              YearMonth::getMonthValue,
              YearMonth::of);
      case "java.time.MonthDay" ->
          pair(
              MonthDay.class,
              INT,
              MonthDay::getMonthValue,
              INT,
              MonthDay::getDayOfMonth,
              MonthDay::of);
      case "java.math.MathContext" ->
          pair(
              MathContext.class,
              INT,
              MathContext::getPrecision,
              STRING,
              context -> context.getRoundingMode().name(),
              (precision, mode) -> new MathContext(precision, RoundingMode.valueOf(mode)));
      case "java.util.Date" ->
          new ValueCodec<>(
              Date.class,
              LONG,
              date -> Refusal.unlessSubclass(date, Date.class).getTime(),
              Date::new,
              (date, _) -> date.getTime());
      case "java.util.BitSet" ->
          new ValueCodec<>(
              BitSet.class,
              of(long[].class),
              bits -> Refusal.unlessSubclass(bits, BitSet.class).toLongArray(),
              BitSet::valueOf,
              ValueCodecs::hashBits);
      case "java.util.Currency" ->
          mapped(Currency.class, STRING, Currency::getCurrencyCode, Currency::getInstance);
      case "java.util.OptionalInt" ->
          optional(
              OptionalInt.class,
              INT,
              number -> number.isPresent() ? number.getAsInt() : null,
              number -> number == null ? OptionalInt.empty() : OptionalInt.of(number));
      case "java.util.OptionalLong" ->
          optional(
              OptionalLong.class,
              LONG,
              number -> number.isPresent() ? number.getAsLong() : null,
              number -> number == null ? OptionalLong.empty() : OptionalLong.of(number));
      case "java.util.OptionalDouble" ->
          optional(
              OptionalDouble.class,
              Codec.of(TypeTraits.DOUBLE),
              number -> number.isPresent() ? number.getAsDouble() : null,
              number -> number == null ? OptionalDouble.empty() : OptionalDouble.of(number));
      case "java.lang.Runtime$Version" ->
          mapped(Runtime.Version.class, STRING, Runtime.Version::toString, Runtime.Version::parse);
      case "java.util.Locale" -> LocaleValues.locale();
      case "java.util.TimeZone" -> LocaleValues.timeZone();
      case "java.nio.charset.Charset" -> LocaleValues.charset();
      case "java.util.regex.Pattern" -> PatternValues.pattern();
      case "java.net.URI" -> NetworkValues.uri();
      case "java.net.InetAddress" -> NetworkValues.address(InetAddress.class);
      case "java.net.Inet4Address" -> NetworkValues.address(Inet4Address.class);
      case "java.net.Inet6Address" -> NetworkValues.address(Inet6Address.class);
      case "java.net.InetSocketAddress" -> NetworkValues.socketAddress();
      case "java.nio.file.Path" -> FileValues.path();
      case "java.io.File" -> FileValues.file();
      case "java.nio.file.attribute.FileTime" -> FileValues.time();
      case "java.lang.Object" -> new DynamicCodec();
      case "java.lang.Number" ->
          new MappedCodec<Number, @Nullable Object>(
              Number.class, new DynamicCodec(), number -> number, ValueCodecs::toNumber, false);
      default -> null;
    };
  }

  private static @Nullable TypeTraits<?> array(String name) {
    return switch (name) {
      case "byte[]" ->
          new ArrayCodec<>(byte[].class, JAVA_BYTE, byte[]::new, a -> a.length, (a, i) -> a[i]);
      case "short[]" ->
          new ArrayCodec<>(
              short[].class, JAVA_SHORT_UNALIGNED, short[]::new, a -> a.length, (a, i) -> a[i]);
      case "char[]" ->
          new ArrayCodec<>(
              char[].class, JAVA_CHAR_UNALIGNED, char[]::new, a -> a.length, (a, i) -> a[i]);
      case "int[]" ->
          new ArrayCodec<>(
              int[].class, JAVA_INT_UNALIGNED, int[]::new, a -> a.length, (a, i) -> a[i]);
      case "long[]" ->
          new ArrayCodec<>(
              long[].class, JAVA_LONG_UNALIGNED, long[]::new, a -> a.length, (a, i) -> a[i]);
      case "float[]" ->
          new ArrayCodec<>(
              float[].class,
              JAVA_FLOAT_UNALIGNED,
              float[]::new,
              a -> a.length,
              (a, i) -> Float.floatToIntBits(a[i]));
      case "double[]" ->
          new ArrayCodec<>(
              double[].class,
              JAVA_DOUBLE_UNALIGNED,
              double[]::new,
              a -> a.length,
              (a, i) -> Double.doubleToLongBits(a[i]));
      // MemorySegment cannot copy a boolean[] in bulk.
      case "boolean[]" ->
          mapped(boolean[].class, of(byte[].class), ValueCodecs::toBytes, ValueCodecs::toBooleans);
      default -> null;
    };
  }

  private static byte[] toBytes(boolean[] flags) {
    byte[] bytes = new byte[flags.length];
    for (int i = 0; i < flags.length; i++) {
      bytes[i] = (byte) (flags[i] ? 1 : 0);
    }
    return bytes;
  }

  private static boolean[] toBooleans(byte[] bytes) {
    boolean[] flags = new boolean[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      flags[i] = bytes[i] != 0;
    }
    return flags;
  }

  private static Number toNumber(@Nullable Object stored) {
    return (Number) Objects.requireNonNull(stored);
  }

  private static long hashBits(BitSet bits, long seed) {
    long hash = 0;
    for (long word : bits.toLongArray()) {
      hash = Hashing.combine(hash, word, seed);
    }
    return hash;
  }

  /** Returns a text that is the same for all that are equal but for case. */
  static String foldCase(String text) {
    var folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  private static <T, S> Codec<T> optional(
      Class<T> type,
      Codec<S> content,
      Function<T, @Nullable S> toStored,
      Function<@Nullable S, T> fromStored) {
    return new MappedCodec<T, @Nullable S>(type, content.orNull(), toStored, fromStored, false);
  }

  private static <T, S> Codec<T> mapped(
      Class<T> type, Codec<S> stored, Function<T, S> toStored, Function<S, T> fromStored) {
    return new MappedCodec<>(type, stored, toStored, fromStored, false);
  }

  private static <T, A, B> Codec<T> pair(
      Class<T> type,
      Codec<A> first,
      Function<T, A> getFirst,
      Codec<B> second,
      Function<T, B> getSecond,
      BiFunction<A, B, T> join) {
    return new PairCodec<>(type, first, getFirst, second, getSecond, join);
  }
}
