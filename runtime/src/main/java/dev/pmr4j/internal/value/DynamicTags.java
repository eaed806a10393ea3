package dev.pmr4j.internal.value;

import dev.pmr4j.internal.codec.Codec;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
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
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an {@code Object} may hold. The numbers are stored: add to the end, and change none. */
final class DynamicTags {
  static final int UNKNOWN = -1;
  static final int END = 0;
  static final int LIST = 1;
  static final int SET = 2;
  static final int MAP = 3;
  static final int ARRAY = 4;
  static final int NULL = 5;

  /** The tag of the first of {@link #VALUES}. */
  private static final int FIRST_VALUE = 16;

  private static final List<Class<?>> VALUES =
      List.of(
          Boolean.class, // 16
          Byte.class,
          Short.class,
          Character.class,
          Integer.class, // 20
          Long.class,
          Float.class,
          Double.class,
          String.class,
          byte[].class, // 25
          BigInteger.class,
          BigDecimal.class,
          MathContext.class,
          UUID.class,
          Instant.class, // 30
          Duration.class,
          Period.class,
          LocalDate.class,
          LocalTime.class,
          LocalDateTime.class, // 35
          OffsetTime.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          ZoneId.class,
          Year.class, // 40
          YearMonth.class,
          MonthDay.class,
          Date.class,
          TimeZone.class,
          URI.class, // 45
          InetAddress.class,
          InetSocketAddress.class,
          Path.class,
          File.class,
          FileTime.class, // 50
          Locale.class,
          Currency.class,
          Charset.class,
          BitSet.class,
          OptionalInt.class, // 55
          OptionalLong.class,
          OptionalDouble.class,
          Pattern.class,
          Runtime.Version.class);

  private static final List<Codec<?>> CODECS =
      VALUES.stream().<Codec<?>>map(ValueCodecs::of).toList();

  private static final ClassValue<Integer> TAGS =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return find(type);
        }
      };

  private DynamicTags() {}

  private static int find(Class<?> type) {
    for (int i = 0; i < VALUES.size(); i++) {
      if (VALUES.get(i).isAssignableFrom(type)) {
        return FIRST_VALUE + i;
      }
    }
    if (List.class.isAssignableFrom(type)) {
      return LIST;
    }
    if (Set.class.isAssignableFrom(type)) {
      return SET;
    }
    if (Map.class.isAssignableFrom(type)) {
      return MAP;
    }
    return type.equals(Object[].class) ? ARRAY : UNKNOWN;
  }

  static int of(@Nullable Object value) {
    return value == null ? NULL : TAGS.get(value.getClass());
  }

  static boolean isCollection(int tag) {
    return tag >= LIST && tag <= ARRAY;
  }

  /** Returns the type of a tag that is neither null's nor a collection's. */
  static Class<?> type(int tag) {
    return VALUES.get(tag - FIRST_VALUE);
  }

  /** Returns the codec of that type. */
  static Codec<?> codec(int tag) {
    return CODECS.get(tag - FIRST_VALUE);
  }
}
