package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.it.snapshot.Model.Caseless;
import dev.pmr4j.it.snapshot.Model.Constant;
import dev.pmr4j.it.snapshot.Model.Expr;
import dev.pmr4j.it.snapshot.Model.Keyed;
import dev.pmr4j.it.snapshot.Model.Line;
import dev.pmr4j.it.snapshot.Model.Names;
import dev.pmr4j.it.snapshot.Model.Numbers;
import dev.pmr4j.it.snapshot.Model.Order;
import dev.pmr4j.it.snapshot.Model.Pair;
import dev.pmr4j.it.snapshot.Model.Primitives;
import dev.pmr4j.it.snapshot.Model.Sequences;
import dev.pmr4j.it.snapshot.Model.Side;
import dev.pmr4j.it.snapshot.Model.Sum;
import dev.pmr4j.it.snapshot.Model.Times;
import dev.pmr4j.it.snapshot.Model.Tree;
import dev.pmr4j.it.snapshot.Model.Unknown;
import dev.pmr4j.it.snapshot.Model.Vectors;
import dev.pmr4j.it.types.Dump;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import dev.pmr4j.snapshot.SnapshotWriter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A value under a name. The files of format 1 were saved from these lists, so change no sample. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate"})
record Sample<T>(String name, TypeTraits<T> traits, T value) {
  private static final TypeTraits<Order> ORDER = Model_OrderTraits.INSTANCE;
  private static final ZonedDateTime TIME =
      ZonedDateTime.of(2026, 10, 25, 2, 30, 15, 123_456_789, ZoneId.of("Europe/Paris"));

  private static final Numbers NUMBERS =
      new Numbers(
          BigInteger.TEN.pow(50).negate(),
          new BigDecimal("12.50"),
          MathContext.DECIMAL64,
          BitSet.valueOf(new long[] {5, 1}),
          OptionalInt.of(-1),
          OptionalLong.empty(),
          OptionalDouble.of(0.25),
          7L);

  private static final Times TIMES =
      new Times(
          TIME.toInstant(),
          Duration.ofMillis(-1500),
          Period.of(1, -2, 3),
          TIME.toLocalDate(),
          TIME.toLocalTime(),
          TIME.toLocalDateTime(),
          TIME.toOffsetDateTime().toOffsetTime(),
          TIME.toOffsetDateTime(),
          TIME,
          TIME.getZone(),
          TIME.getOffset(),
          Year.from(TIME),
          YearMonth.from(TIME),
          MonthDay.from(TIME),
          Date.from(TIME.toInstant()),
          TimeZone.getTimeZone("Asia/Tokyo"),
          FileTime.from(TIME.toInstant()));

  private static final Names NAMES =
      new Names(
          new UUID(1, -2),
          URI.create("https://example.org/a?b#c"),
          InetAddress.ofLiteral("192.0.2.1"),
          Inet4Address.ofLiteral("192.0.2.200"),
          (Inet6Address) Inet6Address.ofLiteral("2001:db8::1"),
          InetSocketAddress.createUnresolved("example.org", 8443),
          Path.of("report.txt"),
          new File("report.csv"),
          Locale.forLanguageTag("sr-Latn-RS-u-nu-latn"),
          Currency.getInstance("EUR"),
          UTF_8,
          Pattern.compile("a+b", Pattern.CASE_INSENSITIVE),
          Runtime.Version.parse("25.0.1"),
          "any text");

  static List<Sample<?>> values() {
    return List.of(
        new Sample<>("long", LONG, -5L),
        new Sample<>("empty", STRING, ""),
        new Sample<>("inline", STRING, "fifteen letters"),
        new Sample<>("narrow", STRING, "sixteen letters\u00ff"),
        new Sample<>("wide \u4e16", STRING, "\u4e16\ud800"),
        new Sample<>("enum", TypeTraits.of(Side.class), Side.SELL),
        new Sample<>("null", INT.nullable(), null),
        new Sample<>("not null", INT.nullable(), 3),
        new Sample<>("optional", STRING.optional(), Optional.of("there")),
        new Sample<>("mapped", INT.map(String.class, Integer::valueOf, String::valueOf), "42"),
        new Sample<>(
            "primitives",
            Model_PrimitivesTraits.INSTANCE,
            new Primitives(true, (byte) -1, (short) -2, '\u4e16', -4, -5, 0.5f, -0.0, 8)),
        new Sample<>("numbers", Model_NumbersTraits.INSTANCE, NUMBERS),
        new Sample<>("times", Model_TimesTraits.INSTANCE, TIMES),
        new Sample<>("names", Model_NamesTraits.INSTANCE, NAMES),
        new Sample<>("object", TypeTraits.of(Object.class), anything()),
        new Sample<>("nulls", ORDER, new Order(1, null, null, null)));
  }

  private static Object anything() {
    Map<Object, Object> all = new LinkedHashMap<>();
    all.put(null, Arrays.asList(true, (byte) 1, (short) 2, 'c', -4, 5L << 40, 6f, 7d, null));
    all.put("\u4e16", new Object[] {new byte[] {1, -1}, linked("b", "a")});
    for (Record group : List.of(NUMBERS, TIMES, NAMES)) {
      for (RecordComponent component : group.getClass().getRecordComponents()) {
        all.put(all.size(), List.of(Dump.call(component.getAccessor(), group)));
      }
    }
    return all;
  }

  static List<Sample<?>> records() {
    var line = new Line(7, 2);
    var leaf = new Tree(new Pair<>("leaf", null), null, List.of());
    var descending = new TreeSet<String>(Comparator.reverseOrder());
    descending.addAll(List.of("a", "b"));
    return List.of(
        new Sample<>("order", ORDER, Model.order(3)),
        new Sample<>(
            "arrays",
            Model_VectorsTraits.INSTANCE,
            new Vectors(
                new boolean[] {true, false},
                new byte[] {-1},
                new short[] {-2},
                new char[] {'c'},
                new int[0],
                new long[] {5, 6},
                new float[] {Float.NaN},
                new double[] {8},
                new String[][] {{"a", null}, null, {}},
                line,
                null)),
        new Sample<>(
            "sequences",
            Model_SequencesTraits.INSTANCE,
            new Sequences(
                List.of("b", "a"),
                List.of("a", "a"),
                linked("b", "a"),
                new ArrayDeque<>(List.of(2, 1)),
                new LinkedList<>(List.of(4, 3)),
                new ArrayList<>(List.of(line)),
                new LinkedList<>(List.of("y", "x")),
                new ArrayDeque<>(List.of(6L)),
                Optional.of(List.of("z")))),
        new Sample<>(
            "keyed",
            Model_KeyedTraits.INSTANCE,
            new Keyed(
                linked("b", "a"),
                linked(2L, 0L, 1L),
                new HashSet<>(Set.of(line)),
                linked("d", "c"),
                new TreeSet<>(Set.of("a", "b")),
                descending,
                EnumSet.allOf(Side.class),
                Map.of("k", List.of(1, 2)),
                new LinkedHashMap<>(Map.of("k", 1L)),
                new HashMap<>(Map.of(0L, 1L)),
                new LinkedHashMap<>(Map.of(Side.SELL, "s")),
                new TreeMap<>(Map.of(TIME.toLocalDate(), "d")),
                new EnumMap<>(Map.of(Side.BUY, line)))),
        new Sample<Expr>(
            "sealed",
            Model_ExprTraits.INSTANCE,
            new Sum(new Constant(1), new Sum(Unknown.Y, null))),
        new Sample<>(
            "recursive",
            Model_TreeTraits.INSTANCE,
            new Tree(new Pair<>("root", 1), leaf, List.of(leaf, leaf))));
  }

  /** Returns each container with so many elements. */
  static List<Sample<?>> containers(int size) {
    List<Order> orders = some(size, Model::order);
    List<String> words = some(size, i -> Model.order(i).symbol());
    List<Long> longs = some(size, i -> i * -7919L);
    var descending = new TreeSet<Long>(Comparator.reverseOrder());
    descending.addAll(longs);
    Comparator<String> byLength =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    var sortedByUser = new TreeSet<>(byLength);
    sortedByUser.addAll(words);
    return List.of(
        new Sample<>("list of " + size, PmrArrayList.traits(ORDER), orders),
        new Sample<>("linked list of " + size, PmrLinkedList.traits(STRING), words),
        new Sample<>("deque of " + size, PmrArrayDeque.traits(STRING), new ArrayDeque<>(words)),
        new Sample<>(
            "queue of " + size,
            PmrPriorityQueue.traits(LONG),
            new PriorityQueue<>(longs.reversed())),
        new Sample<>("text of " + size, PmrString.traits(), "\u00e9".repeat(size)),
        new Sample<>("wide text of " + size, PmrString.traits(), "\u4e16".repeat(size)),
        new Sample<>("set of " + size, PmrHashSet.traits(STRING), new LinkedHashSet<>(words)),
        new Sample<>("map of " + size, PmrHashMap.traits(STRING, ORDER), zip(words, orders)),
        new Sample<>("long set of " + size, PmrHashSet.traits(LONG), Set.copyOf(longs)),
        new Sample<>(
            "long map of " + size,
            PmrHashMap.traits(LONG, INT),
            Map.copyOf(zip(longs, some(size, i -> i)))),
        new Sample<>(
            "linked set of " + size, PmrLinkedHashSet.traits(LONG), new LinkedHashSet<>(longs)),
        new Sample<>(
            "linked map of " + size, PmrLinkedHashMap.traits(STRING, LONG), zip(words, longs)),
        new Sample<>(
            "set hashed by its keys of " + size,
            PmrHashSet.traits(Model_CaselessTraits.INSTANCE),
            new LinkedHashSet<>(words.stream().map(Caseless::new).toList())),
        new Sample<>(
            "tree map of " + size,
            PmrTreeMap.traits(STRING, ORDER),
            new TreeMap<>(zip(words, orders))),
        new Sample<>(
            "reversed tree of " + size,
            PmrTreeSet.traits(LONG, Comparator.reverseOrder()),
            descending),
        new Sample<>(
            "tree with a comparator of " + size,
            PmrTreeSet.traits(STRING, byLength),
            sortedByUser));
  }

  /** Returns a table for each type of key, whose hash a file fixes along with its bytes. */
  static List<Sample<?>> keys() {
    List<Sample<?>> keys = all(1);
    keys.add(new Sample<>("flag", TypeTraits.BOOLEAN, true));
    keys.add(new Sample<>("float", TypeTraits.FLOAT, 0.5f));
    keys.add(new Sample<>("double", TypeTraits.DOUBLE, -0.0));
    return keys.stream().<Sample<?>>map(Sample::asKey).toList();
  }

  private Sample<Set<T>> asKey() {
    return new Sample<>(name, PmrHashSet.traits(traits), Collections.singleton(value));
  }

  static List<Sample<?>> all(int... sizes) {
    List<Sample<?>> all = new ArrayList<>(values());
    all.addAll(records());
    IntStream.of(sizes).forEach(size -> all.addAll(containers(size)));
    return all;
  }

  private static <E> List<E> some(int size, IntFunction<E> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  private static <E> LinkedHashSet<E> linked(E... elements) {
    return new LinkedHashSet<>(Arrays.asList(elements));
  }

  private static <K, V> Map<K, V> zip(List<K> keys, List<V> values) {
    Map<K, V> map = new LinkedHashMap<>();
    IntStream.range(0, keys.size()).forEach(i -> map.put(keys.get(i), values.get(i)));
    return map;
  }

  static Path save(Path file, List<Sample<?>> samples) throws IOException {
    try (var out = Snapshot.create(file)) {
      for (Sample<?> sample : samples) {
        sample.putInto(out);
      }
      out.commit();
    }
    return file;
  }

  void putInto(SnapshotWriter out) throws IOException {
    out.put(name, traits, value);
  }

  T getFrom(Snapshot snapshot) throws SnapshotException {
    return snapshot.get(name, traits);
  }

  /** Asserts that a snapshot lists this value, and finds each of its keys. */
  void assertIn(Snapshot snapshot) throws SnapshotException {
    T saved = getFrom(snapshot);
    assertEquals(Dump.of(value), Dump.of(saved), name);
    if (saved instanceof AllocatorAware
        && (value instanceof Set<?> || value instanceof Map<?, ?>)) {
      assertTrue(saved.equals(value), name);
      assertTrue(keysOf(saved).containsAll(keysOf(value)), name);
    }
  }

  private static Set<?> keysOf(Object container) {
    return container instanceof Map<?, ?> map ? map.keySet() : (Set<?>) container;
  }

  @Override
  public String toString() {
    return name;
  }
}
