package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Every kind of component comes back equal, and works in a key. */
final class ComponentsTest extends OnTestResource {
  @UsesAllocator
  record Primitives(boolean z, byte b, short s, char c, int i, long j, float f, double d) {}

  @UsesAllocator
  record Boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long j, Float f, Double d) {}

  @UsesAllocator
  record Values(
      UUID id,
      BigDecimal amount,
      BigInteger count,
      Instant at,
      Duration took,
      LocalDate day,
      ZonedDateTime zoned,
      Shop.Side side) {}

  @UsesAllocator
  record Containers(
      Set<String> set,
      Map<Integer, List<String>> map,
      Optional<List<Long>> optional,
      List<@Nullable String> holes) {}

  @UsesAllocator
  record Sorted(
      SortedSet<String> set,
      NavigableSet<Long> navigable,
      SortedMap<String, Shop.Line> map,
      NavigableMap<LocalDate, String> days) {}

  @UsesAllocator
  @SuppressWarnings("ArrayRecordComponent")
  record Samples(byte[] raw, double[] values, boolean[] flags) {}

  @UsesAllocator
  record Empty() {}

  @UsesAllocator
  record Pair<A, B>(A first, B second) {}

  @UsesAllocator
  record Scored<T extends Comparable<T>>(int score, List<Pair<T, String>> labels) {}

  static final class Uris {
    static final TypeTraits<URI> TRAITS =
        TypeTraits.STRING.map(URI.class, URI::toString, URI::create);

    private Uris() {}
  }

  @UsesAllocator
  @StoredWith(Uris.class)
  record Page(URI address, List<URI> links) {}

  @UsesAllocator
  record Name(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Name name && text.equalsIgnoreCase(name.text);
    }

    @Override
    public int hashCode() {
      return text.toLowerCase(Locale.ROOT).hashCode();
    }
  }

  /** Stores values that all differ, and finds each one again as an element and as a key. */
  @SafeVarargs
  private <T> void assertStores(TypeTraits<T> traits, T... values) {
    var list = list(traits);
    var positions = map(traits, TypeTraits.INT);
    for (T value : values) {
      positions.put(value, list.size());
      list.add(value);
    }
    assertEquals(values.length, positions.size());
    try (var copy = new PmrArrayList<>(list, allocator)) {
      list.clear();
      for (int i = 0; i < values.length; i++) {
        assertEquals(values[i], copy.get(i));
        assertEquals(i, copy.indexOf(values[i]));
        assertEquals(i, positions.get(values[i]));
      }
    }
  }

  @Test
  void primitivesKeepEveryBit() {
    assertStores(
        ComponentsTest_PrimitivesTraits.INSTANCE,
        new Primitives(
            true,
            Byte.MIN_VALUE,
            Short.MIN_VALUE,
            '\uffff',
            -1,
            Long.MIN_VALUE,
            Float.NaN,
            Double.NaN),
        new Primitives(false, (byte) 0, (short) 0, '\0', 0, 0, 0f, 0d),
        new Primitives(false, (byte) 0, (short) 0, '\0', 0, 0, -0f, 0d),
        new Primitives(false, (byte) 0, (short) 0, '\0', 0, 0, 0f, -0d));
  }

  @Test
  void smallComponentsFillThePadding() {
    assertEquals(32, ComponentsTest_PrimitivesTraits.INSTANCE.byteSize());
    assertEquals(16, Shop_LineTraits.INSTANCE.byteSize());
    assertEquals(56, Shop_OrderTraits.INSTANCE.byteSize());
  }

  @Test
  void boxesMayBeNull() {
    assertStores(
        ComponentsTest_BoxesTraits.INSTANCE,
        new Boxes(null, null, null, null, null, null, null, null),
        new Boxes(false, (byte) 0, (short) 0, '\0', 0, 0L, 0f, 0d),
        new Boxes(true, null, (short) -1, null, -1, null, Float.NaN, -0d));
  }

  @Test
  void anyStringSurvives() {
    assertStores(
        Shop_AddressTraits.INSTANCE,
        Arrays.stream(
                new String[] {
                  null,
                  "",
                  "\0",
                  "\0\0",
                  "\ud800",
                  "x\udc00y",
                  "ÿ".repeat(8),
                  "ÿ".repeat(15),
                  "a".repeat(15),
                  "a".repeat(16),
                  "日本語"
                })
            .map(text -> new Shop.Address(text, 0))
            .toArray(Shop.Address[]::new));
  }

  @Test
  void valueTypesKeepScaleAndZone() {
    ZonedDateTime overlap = LocalDateTime.of(2025, 10, 26, 2, 30).atZone(ZoneId.of("Europe/Paris"));
    assertStores(
        ComponentsTest_ValuesTraits.INSTANCE,
        new Values(null, null, null, null, null, null, null, null),
        new Values(null, new BigDecimal("1.0"), null, null, null, null, overlap, null),
        new Values(null, new BigDecimal("1.00"), null, null, null, null, overlap, null),
        new Values(
            new UUID(-1, 7),
            new BigDecimal("-1E+400"),
            BigInteger.TEN.pow(80).negate(),
            Instant.MIN,
            Duration.ofNanos(-1),
            LocalDate.MAX,
            overlap.withLaterOffsetAtOverlap(),
            Shop.Side.SELL));
  }

  @Test
  @SuppressWarnings("NullOptional") // Even that must come back as it went in.
  void collectionsNest() {
    assertStores(
        ComponentsTest_ContainersTraits.INSTANCE,
        new Containers(null, null, null, null),
        new Containers(null, null, Optional.empty(), null),
        new Containers(Set.of(), Map.of(), Optional.of(List.of()), List.of()),
        new Containers(
            Set.of("a", LONG_TEXT),
            Map.of(1, List.of(LONG_TEXT), 2, List.of()),
            Optional.of(List.of(5L)),
            Arrays.asList("x", null)));
    assertStores(Shop_CustomerTraits.INSTANCE, Shop.customer(1), Shop.customer(2));
  }

  @Test
  void sortedCollectionsKeepTheirOrder() {
    var sorted =
        new Sorted(
            Collections.unmodifiableSortedSet(new TreeSet<>(Set.of("b", "a", LONG_TEXT))),
            new TreeSet<>(Set.of(3L, -1L)),
            Collections.unmodifiableSortedMap(new TreeMap<>(Map.of("k", new Shop.Line(1, 2, 3)))),
            new TreeMap<>(Map.of(LocalDate.EPOCH, LONG_TEXT)));
    assertStores(ComponentsTest_SortedTraits.INSTANCE, sorted, new Sorted(null, null, null, null));
    var list = list(ComponentsTest_SortedTraits.INSTANCE, sorted);
    assertEquals(List.of("a", "b", LONG_TEXT), List.copyOf(list.getFirst().set()));
    assertEquals(3L, ComponentsTest_SortedTraits.ref(list, 0).navigable().higher(0L));
  }

  @Test
  void copiesCannotBeWrittenInVain() {
    Shop.Customer copy = list(Shop_CustomerTraits.INSTANCE, Shop.customer(1)).getFirst();
    assertThrows(UnsupportedOperationException.class, () -> copy.orders().clear());
    assertThrows(UnsupportedOperationException.class, () -> copy.notes().clear());
    assertThrows(UnsupportedOperationException.class, () -> copy.notes().get("b").add("lost"));
  }

  @Test
  void aNullElementIsRefusedUnlessItsTypeAllowsIt() {
    var orders = list(Shop_OrderTraits.INSTANCE);
    var order = new Shop.Order(1, LONG_TEXT, Arrays.asList(new Shop.Line(1, 1, 1), null));
    var refusal = assertThrows(NullPointerException.class, () -> orders.add(order));
    assertTrue(refusal.getMessage().contains("@Nullable"), refusal.getMessage());
    assertEquals(0, resource.bytesInUse());
  }

  @Test
  void arraysComeBackAsCopies() {
    var samples = new Samples(new byte[] {1, -1}, new double[] {Double.NaN, -0d}, new boolean[0]);
    var list = list(ComponentsTest_SamplesTraits.INSTANCE, samples);
    Samples copy = list.getFirst();
    assertNotSame(samples.raw(), copy.raw());
    assertArrayEquals(samples.raw(), copy.raw());
    assertArrayEquals(samples.values(), copy.values());
    assertArrayEquals(samples.flags(), copy.flags());
    assertTrue(list.contains(copy));
  }

  @Test
  void aRecordMayBeEmpty() {
    assertStores(ComponentsTest_EmptyTraits.INSTANCE, new Empty());
  }

  @Test
  void genericRecordsTakeTraits() {
    assertStores(
        ComponentsTest_PairTraits.traits(TypeTraits.BYTE, Shop_OrderTraits.INSTANCE),
        new Pair<>((byte) 1, Shop.order(1)),
        new Pair<>(null, null));
    var traits = ComponentsTest_ScoredTraits.traits(TypeTraits.LONG);
    var scored = new Scored<>(3, List.of(new Pair<>(4L, LONG_TEXT)));
    assertStores(traits, scored);
    assertEquals(traits, ComponentsTest_ScoredTraits.traits(TypeTraits.LONG));

    var list = list(traits, scored);
    ComponentsTest_ScoredTraits.ref(list, 0).labelsCursor().append(5L, "five").setFirst(6L);
    assertEquals(
        List.of(new Pair<>(4L, LONG_TEXT), new Pair<>(6L, "five")), list.getFirst().labels());
  }

  @Test
  void anyOtherTypeCanBeMapped() {
    URI home = URI.create("https://example.org/a/long/enough/path");
    assertStores(
        ComponentsTest_PageTraits.INSTANCE,
        new Page(home, List.of(home, URI.create("b"))),
        new Page(null, null));
  }

  @Test
  void aKeysOwnEqualityIsHonouredEvenWhenEmbedded() {
    var ages =
        map(
            ComponentsTest_PairTraits.traits(ComponentsTest_NameTraits.INSTANCE, TypeTraits.INT),
            TypeTraits.INT);
    ages.put(new Pair<>(new Name("Ada"), 1), 36);
    assertEquals(36, ages.put(new Pair<>(new Name("ADA"), 1), 37));
    assertEquals("Ada", ages.keySet().iterator().next().first().text());
    assertFalse(ages.containsKey(new Pair<>(new Name("Ada"), 2)));
  }
}
