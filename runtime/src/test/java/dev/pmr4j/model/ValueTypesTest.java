package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.resource.TestResource;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every built-in value type comes back equal, and works as a key. */
final class ValueTypesTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  private enum Operation {
    PLAIN,
    WITH_A_BODY {}
  }

  static Stream<Arguments> samples() {
    ZoneId paris = ZoneId.of("Europe/Paris");
    ZonedDateTime ambiguous = ZonedDateTime.of(2024, 10, 27, 2, 30, 0, 0, paris);
    BigInteger huge = BigInteger.TEN.pow(100);
    return Stream.of(
        of(boolean.class, false, true),
        of(byte.class, Byte.MIN_VALUE, (byte) -1, Byte.MAX_VALUE),
        of(short.class, Short.MIN_VALUE, (short) -1, Short.MAX_VALUE),
        of(char.class, '\0', '\ud800', '\uffff'),
        of(Integer.class, Integer.MIN_VALUE, 0, Integer.MAX_VALUE),
        of(Long.class, Long.MIN_VALUE, 0L, -1L, Long.MAX_VALUE),
        of(Float.class, 0f, -0f, Float.NaN, Float.MIN_VALUE, Float.NEGATIVE_INFINITY),
        of(Double.class, 0d, -0d, Double.NaN, Double.MIN_VALUE, Double.POSITIVE_INFINITY),
        Arguments.of(String.class, PmrStringTest.AWKWARD_TEXTS),
        of(Operation.class, Operation.PLAIN, Operation.WITH_A_BODY),
        of(UUID.class, new UUID(0, 0), new UUID(-1, Long.MIN_VALUE), new UUID(Long.MIN_VALUE, -1)),
        of(BigInteger.class, BigInteger.ZERO, BigInteger.valueOf(-1), huge, huge.negate()),
        of(
            BigDecimal.class,
            new BigDecimal("1.0"),
            new BigDecimal("1.00"),
            new BigDecimal("0E+9"),
            new BigDecimal(huge.negate(), Integer.MIN_VALUE)),
        of(Instant.class, Instant.MIN, Instant.ofEpochSecond(-1, 1), Instant.MAX),
        of(
            Duration.class,
            Duration.ofSeconds(Long.MIN_VALUE),
            Duration.ofNanos(-1),
            Duration.ofSeconds(Long.MAX_VALUE, 999_999_999)),
        of(
            Period.class,
            Period.of(1, 0, 0),
            Period.of(0, 12, 0),
            Period.of(-1, Integer.MIN_VALUE, -1)),
        of(LocalDate.class, LocalDate.MIN, LocalDate.of(2024, 2, 29), LocalDate.MAX),
        of(LocalTime.class, LocalTime.MIN, LocalTime.MAX),
        of(LocalDateTime.class, LocalDateTime.MIN, LocalDateTime.MAX),
        of(OffsetTime.class, OffsetTime.MIN, OffsetTime.MAX),
        of(OffsetDateTime.class, OffsetDateTime.MIN, OffsetDateTime.MAX),
        of(
            ZonedDateTime.class,
            ambiguous,
            ambiguous.withLaterOffsetAtOverlap(),
            ambiguous.withFixedOffsetZone(),
            LocalDateTime.MIN.atZone(paris),
            OffsetDateTime.MAX.toZonedDateTime()),
        of(ZoneOffset.class, ZoneOffset.MIN, ZoneOffset.ofTotalSeconds(1), ZoneOffset.MAX),
        of(
            ZoneId.class,
            ZoneOffset.UTC,
            ZoneId.of("UTC"),
            ZoneId.of("GMT+01:00"),
            ZoneId.of("America/Argentina/Buenos_Aires")),
        of(Year.class, Year.of(Year.MIN_VALUE), Year.of(Year.MAX_VALUE)),
        of(YearMonth.class, YearMonth.of(Year.MIN_VALUE, 1), YearMonth.of(Year.MAX_VALUE, 12)),
        of(MonthDay.class, MonthDay.of(2, 29), MonthDay.of(12, 31)),
        of(boolean[].class, new boolean[0], new boolean[] {false}, new boolean[] {true, false}),
        of(byte[].class, new byte[0], new byte[1], new byte[] {-128, 127}),
        of(short[].class, new short[0], new short[] {Short.MIN_VALUE, -1}),
        of(char[].class, new char[0], new char[] {'\udc00', '\0'}),
        of(int[].class, new int[0], new int[] {Integer.MIN_VALUE, -1}),
        of(long[].class, new long[0], new long[] {Long.MIN_VALUE, -1}),
        of(float[].class, new float[] {0f}, new float[] {-0f}, new float[] {Float.NaN}),
        of(double[].class, new double[] {0d}, new double[] {-0d}, new double[] {Double.NaN}));
  }

  private static Arguments of(Class<?> type, Object... distinctValues) {
    return Arguments.of(type, List.of(distinctValues));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void valuesComeBackEqualAndStayDistinct(Class<T> type, List<T> values) {
    TypeTraits<T> traits = TypeTraits.of(type);
    assertEquals(traits, TypeTraits.of(type));
    assertRoundTrip(traits, values);
    List<T> withNull = new ArrayList<>(values);
    withNull.add(1, null);
    assertRoundTrip(traits.nullable(), withNull);
    if (!type.isArray()) {
      assertRoundTrip(traits.optional(), withNull.stream().map(Optional::ofNullable).toList());
    }
  }

  private <T> void assertRoundTrip(TypeTraits<T> traits, List<T> values) {
    try (var list = new PmrArrayList<>(traits, allocator);
        var map = new PmrHashMap<>(traits, TypeTraits.INT, allocator)) {
      list.addAll(values);
      assertArrayEquals(values.toArray(), list.toArray());
      list.forEach(value -> map.put(value, map.size()));
      for (int i = 0; i < values.size(); i++) {
        assertEquals(i, list.indexOf(values.get(i)));
        assertEquals(i, map.get(values.get(i)));
      }
      assertNull(map.get(new Object()));
    }
  }

  @Test
  void everyNanIsOneKey() {
    try (var set = new PmrHashSet<>(TypeTraits.DOUBLE, allocator)) {
      set.addAll(List.of(Double.NaN, Double.longBitsToDouble(0x7ff8_0000_0000_0001L)));
      assertEquals(Set.of(Double.NaN), set);
    }
  }

  @Test
  void anArrayIsCopiedOnTheWayInAndOut() {
    try (var box = new PmrBox<>(TypeTraits.of(int[].class), allocator)) {
      int[] array = {1};
      box.set(array);
      array[0] = 2;
      box.get()[0] = 3;
      assertArrayEquals(new int[] {1}, box.get());
    }
  }

  @Test
  void aMappedTypeIsComparedByItsOwnEquals() {
    TypeTraits<URI> uris = TypeTraits.STRING.map(URI.class, Object::toString, URI::create);
    try (var set = new PmrHashSet<>(uris, allocator)) {
      set.add(URI.create("urn:isbn:1"));
      assertTrue(set.contains(URI.create("URN:isbn:1")));
    }
  }

  @Test
  void anUnknownTypeIsNamedWithTheRemedy() {
    var failure = assertThrows(IllegalArgumentException.class, () -> TypeTraits.of(String[].class));
    assertTrue(failure.getMessage().contains("java.lang.String[]"));
    assertTrue(failure.getMessage().contains("PmrArrayList.arrayTraits(String[].class"));
  }

  @Test
  void theRemedyFitsTheKindOfType() {
    assertTrue(refusalOf(List.class).contains("PmrArrayList.traits(element)"));
    assertTrue(refusalOf(Map.class).contains("PmrHashMap.traits(key, value)"));
    assertTrue(refusalOf(ValueTypesTest.class).contains("@UsesAllocator"));
    assertEquals(
        "No built-in traits for java.lang.Thread: map it onto a stored type with TypeTraits.map",
        refusalOf(Thread.class));
    assertTrue(refusalOf(URL.class).contains("store a URI"));
  }

  private static String refusalOf(Class<?> type) {
    return assertThrows(IllegalArgumentException.class, () -> TypeTraits.of(type)).getMessage();
  }
}
