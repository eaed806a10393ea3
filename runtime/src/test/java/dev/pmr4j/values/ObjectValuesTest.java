package dev.pmr4j.values;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.TestResource;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DayOfWeek;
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
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code TypeTraits.of(Object.class)} beside the JDK's collections. */
final class ObjectValuesTest {
  private static final TypeTraits<Object> OBJECT = TypeTraits.of(Object.class);

  /** The container itself is the first of the 512 levels. */
  private static final int DEEPEST = 511;

  private static final List<Object> LEAVES =
      Stream.concat(
              Samples.all().<Object>flatMap(samples -> samples.values().stream()),
              Stream.of(
                  null,
                  true,
                  false,
                  Byte.MIN_VALUE,
                  Short.MIN_VALUE,
                  '\uffff',
                  Integer.MIN_VALUE,
                  Long.MIN_VALUE,
                  Long.MAX_VALUE,
                  -0f,
                  -0d,
                  Double.NaN,
                  "",
                  "\0ÿ".repeat(100),
                  "\ud800 日本",
                  BigInteger.TEN.pow(50).negate(),
                  new BigDecimal("-1E+400"),
                  new UUID(-1, 1),
                  Instant.MIN,
                  Duration.ofNanos(-1),
                  Period.of(-1, -2, -3),
                  LocalDate.MIN,
                  LocalTime.MAX,
                  LocalDateTime.MAX,
                  OffsetTime.MIN,
                  OffsetDateTime.MAX,
                  Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")),
                  ZoneOffset.UTC,
                  ZoneId.of("UTC"),
                  Year.of(-1),
                  YearMonth.of(1, 12),
                  MonthDay.of(2, 29)))
          .toList();

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);
  private final PmrArrayList<Object> list = new PmrArrayList<>(OBJECT, allocator);

  @AfterEach
  void closeBeforeTheResource() {
    list.close();
  }

  private static Object document(Random random, int depth, List<?> leaves) {
    int kind = depth == 0 ? 0 : random.nextInt(4);
    if (kind == 0) {
      return leaves.get(random.nextInt(leaves.size()));
    }
    List<Object> items = new ArrayList<>();
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      items.add(document(random, depth - 1, leaves));
      map.put(document(random, depth / 2, leaves), items.getLast());
    }
    return kind == 1 ? items : kind == 2 ? new LinkedHashSet<>(items) : map;
  }

  /** Shows the order of each collection and the class of each leaf. */
  private static String shape(Object value) {
    return switch (value) {
      case null -> "null";
      case Map<?, ?> map -> "map" + map.entrySet().stream().map(ObjectValuesTest::shape).toList();
      case Map.Entry<?, ?> entry -> shape(entry.getKey()) + "=" + shape(entry.getValue());
      case Collection<?> items ->
          (items instanceof Set<?> ? "set" : "list")
              + items.stream().map(ObjectValuesTest::shape).toList();
      default -> value.getClass().getSimpleName() + ":" + value;
    };
  }

  @Test
  void eachValueKeepsItsTypeAndEachCollectionItsOrder() {
    var random = new Random(1);
    List<Object> documents = new ArrayList<>(LEAVES);
    Stream.generate(() -> document(random, 4, LEAVES)).limit(500).forEach(documents::add);
    list.addAll(documents);
    assertEquals(documents, new ArrayList<>(list));
    assertEquals(list, documents);
    assertEquals(documents.hashCode(), list.hashCode());
    assertEquals(shape(documents), shape(list));
  }

  @Test
  void keysAreEqualWhenTheJdkSaysSo() {
    var random = new Random(2);
    List<Object> few = Arrays.asList(null, 1, 1L, "1");
    Map<Object, Integer> expected = new HashMap<>();
    try (var map = new PmrHashMap<>(OBJECT, INT, allocator)) {
      for (int i = 0; i < 5000; i++) {
        Object key = document(random, 2, few);
        assertEquals(expected.merge(key, 1, Integer::sum), map.merge(key, 1, Integer::sum));
      }
      assertEquals(expected, map);
      assertEquals(map, expected);
      List<Object> keys = new ArrayList<>(expected.keySet()).subList(0, 200);
      list.addAll(keys);
      for (int i = 0; i < keys.size(); i++) {
        assertEquals(i, list.indexOf(keys.get(i)));
      }
    }
  }

  @Test
  void valuesOfOneTypeSortAndOthersAreRefusedAsInATreeSet() {
    try (var set = new PmrTreeSet<>(OBJECT, allocator)) {
      set.addAll(List.of("b", "a"));
      assertThrows(ClassCastException.class, () -> set.add(1));
      assertEquals(List.of("a", "b"), List.copyOf(set));
    }
  }

  @Test
  void arraysAndPatternsCountByTheirContents() {
    try (var set = new PmrHashSet<>(OBJECT, allocator)) {
      for (int i = 0; i < 2; i++) {
        set.add(Map.of(new byte[] {1}, Pattern.compile("a"), new byte[] {-1}, new Object[] {1}));
        set.add(Map.of(new byte[] {1}, Pattern.compile("b"), new byte[] {-1}, new Object[] {1}));
      }
      assertEquals(2, set.size());
    }
    Object[] pair = {"key", new byte[] {0, -128}, null, new Object[0]};
    list.add(pair);
    assertArrayEquals(pair, (Object[]) list.getFirst());
    assertFalse(list.contains(Arrays.asList(pair)));
  }

  @Test
  void whatComesOutIsUnmodifiableAndOutlivesItsContainer() {
    try (var source = new PmrLinkedHashMap<>(STRING, PmrArrayList.traits(INT), allocator)) {
      source.put("a", List.of(1));
      list.add(source);
    }
    list.add(list);
    List<?> copy = (List<?>) list.getLast();
    list.close();
    assertEquals(List.of(Map.of("a", List.of(1))), copy);
    assertThrows(UnsupportedOperationException.class, copy::clear);
    assertThrows(UnsupportedOperationException.class, ((Map<?, ?>) copy.getFirst())::clear);
  }

  @Test
  void smallValuesNeedNoBlockAndOthersOne() {
    list.ensureCapacity(10);
    long blocks = resource.blocksInUse();
    list.addAll(Arrays.asList(null, Long.MIN_VALUE, Math.PI, "thirteen char", List.of(1, 2)));
    assertEquals(blocks, resource.blocksInUse());
    list.add(Map.of("leaves", LEAVES));
    assertEquals(blocks + 1, resource.blocksInUse());
  }

  @Test
  void anythingElseIsRefusedByItsPathAndClass() {
    record Point(int x) {}
    assertRefused("java.lang.Object:", new Object());
    assertRefused("java.lang.Class at $[1]:", List.of("a", String.class));
    assertRefused("java.time.DayOfWeek at $.<key>:", Map.of(DayOfWeek.MONDAY, 1));
    assertRefused("java.util.Optional at $[7][0]:", Map.of(7, Set.of(Optional.empty())));
    assertRefused("java.util.ArrayDeque at $[\"a b\"]:", Map.of("a b", new ArrayDeque<>()));
    assertRefused("int[] at $[0]:", new Object[] {new int[0]});
    assertRefused("java.lang.String[]:", new String[0]);
    assertRefused("Point at $[null]:", Collections.singletonMap(null, new Point(1)));
    assertRefused(
        "java.sql.Timestamp at $.orders[1].placed:",
        Map.of("orders", List.of(LEAVES, Map.of("placed", new Timestamp(1)))));
    assertRefused("Money:", new Money());
  }

  @Test
  void keysThatWouldComeBackAsOneAreRefused() {
    var byIdentity = new IdentityHashMap<Object, Object>();
    byIdentity.put(new ArrayList<>(), 1);
    byIdentity.put(new ArrayList<>(), 2);
    assertRefused("java.util.IdentityHashMap at $[0]: it has equal keys", List.of(byIdentity));
    assertRefused("equal keys", byIdentity.keySet());
  }

  private void assertRefused(String expected, Object value) {
    list.clear();
    list.add("a string too long for its slot");
    long bytes = resource.bytesInUse();
    String message =
        assertThrows(IllegalArgumentException.class, () -> list.set(0, value)).getMessage();
    assertTrue(message.contains(expected), message);
    assertEquals(bytes, resource.bytesInUse());
    assertEquals(List.of("a string too long for its slot"), list);
    assertFalse(list.contains(value));
  }

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
  enum Nest {
    LISTS(inner -> List.of(1, inner)),
    SETS(inner -> new HashSet<>(List.of(1, inner))),
    VALUES(inner -> Map.of("a", 1, "b", inner)),
    KEYS(inner -> Map.of("key", 1, inner, 2)),
    ARRAYS(inner -> new Object[] {inner});

    private final UnaryOperator<Object> wrap;

    Nest(UnaryOperator<Object> wrap) {
      this.wrap = wrap;
    }

    Object levels(int levels, Object leaf) {
      Object value = leaf;
      for (int i = 0; i < levels; i++) {
        value = wrap.apply(value);
      }
      return value;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aValueMayNestToTheLimitOnASmallStack(Nest nest) throws Exception {
    Object deepest = nest.levels(DEEPEST, "a");
    Object other = nest.levels(DEEPEST, "b");
    Object tooDeep = nest.levels(DEEPEST + 1, "a");
    Runnable use =
        () -> {
          try (var set = new PmrHashSet<>(OBJECT, allocator)) {
            list.add(deepest);
            set.addAll(list);
            assertTrue(set.contains(deepest));
            assertFalse(list.contains(other));
            assertRefused("512 levels", tooDeep);
          }
        };
    try (var thread =
        Executors.newSingleThreadExecutor(Thread.ofPlatform().stackSize(512 << 10).factory())) {
      thread.submit(use).get();
    }
  }

  @Test
  void theLevelsAroundAValueCountTooEvenWhenItIsOnlyMoved() {
    try (var outer = new PmrArrayList<>(PmrArrayList.traits(OBJECT), allocator)) {
      list.add(Nest.LISTS.levels(DEEPEST, 1));
      assertThrows(IllegalArgumentException.class, () -> outer.add(list));
      assertThrows(IllegalArgumentException.class, () -> outer.adopt(list));
      list.set(0, Nest.LISTS.levels(DEEPEST - 1, 1));
      assertEquals(1, outer.adopt(list).size());
    }
  }

  @Test
  void aCycleIsRefusedAndASharedPartIsNot() {
    Map<String, Object> cyclic = new HashMap<>();
    cyclic.put("twice", List.of(cyclic, cyclic));
    assertRefused("cyclic", cyclic);
    try (var set = new PmrHashSet<>(OBJECT, allocator)) {
      assertThrows(IllegalArgumentException.class, () -> set.add(cyclic));
    }
    List<Object> shared = List.of("a");
    list.add(List.of(shared, shared));
    assertEquals(List.of(shared, shared), list.getLast());
    list.add(Map.of("twice", List.of(Map.of(), Map.of())));
    assertFalse(list.contains(cyclic));
  }

  private static List<Object> listThatRuns(Runnable action) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        action.run();
        return 1;
      }

      @Override
      public int size() {
        return 1;
      }
    };
  }

  @Test
  void aCollectionThatMeddlesWithItsContainerIsStopped() {
    list.add(List.of(1));
    assertThrows(ConcurrentModificationException.class, () -> list.add(listThatRuns(list::clear)));
    assertThrows(
        ConcurrentModificationException.class, () -> list.contains(listThatRuns(list::clear)));
    try (var arena = new MonotonicResource();
        var box = new PmrBox<>(OBJECT, Allocator.of(arena))) {
      assertThrows(IllegalStateException.class, () -> box.set(listThatRuns(arena::reset)));
    }
  }

  @Test
  void aFailedAllocationLeaksNothing() {
    long failures =
        TestResource.failEachAllocation(
            failing -> {
              try (var map = new PmrHashMap<>(OBJECT, OBJECT, Allocator.of(failing))) {
                map.put(List.of("a key too long for its slot"), LEAVES);
                map.put(null, null);
                assertNull(map.get(null));
              }
            });
    assertTrue(failures >= 3);
  }

  @Test
  void theEncodingIsFixed() {
    assertEquals("05", encodingOf(null));
    assertEquals("14d804", encodingOf(300));
    assertEquals("17000000000000f03f", encodingOf(1d));
    assertEquals("1803e565", encodingOf("日"));
    assertEquals("1b0202f1", encodingOf(new BigDecimal("-1.5")));
    assertEquals("0318026101100200000200", encodingOf(Map.of("a", List.of(true))));
    assertEquals("3b043235", encodingOf(Runtime.Version.parse("25")));
  }

  private String encodingOf(Object value) {
    MemorySegment slot = MemorySegment.ofArray(new long[2]);
    Scope scope = Scope.of(allocator);
    Codec.of(OBJECT).write(value, slot, 0, scope);
    return HexFormat.of().formatHex(Codec.of(STRING).read(slot, 0, scope).getBytes(ISO_8859_1));
  }

  private static final class Money extends BigDecimal {
    private static final long serialVersionUID = 1;

    Money() {
      super(1);
    }
  }
}
