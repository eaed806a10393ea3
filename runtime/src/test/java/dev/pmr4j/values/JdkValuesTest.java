package dev.pmr4j.values;

import static dev.pmr4j.TypeTraits.INT;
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
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.resource.TestResource;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The JDK's values come back whole or are refused, and as keys behave as they do on the heap. */
@SuppressWarnings({"JavaUtilDate", "UndefinedEquals"}) // It is under test.
final class JdkValuesTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  static Stream<Samples<?>> samples() {
    return Samples.all();
  }

  static Stream<Samples<?>> comparableSamples() {
    return Samples.all().filter(samples -> Comparable.class.isAssignableFrom(samples.type()));
  }

  /** Shows what equals leaves out, by methods that look no name up. */
  private static List<String> carriedBy(Iterable<?> values) {
    List<String> carried = new ArrayList<>();
    for (Object value : values) {
      String host =
          value instanceof InetAddress address
              ? new InetSocketAddress(address, 0).getHostString()
              : "";
      carried.add(value.getClass().getName() + " " + value + " " + host);
    }
    return carried;
  }

  @ParameterizedTest
  @MethodSource("samples")
  <T> void aValueComesBackWithAllThatItCarried(Samples<T> samples) {
    assertEquals(TypeTraits.of(samples.type()), TypeTraits.of(samples.type()));
    assertComesBack(TypeTraits.of(samples.type()), samples.values());
    assertComesBack(TypeTraits.of(Object.class), samples.values());
  }

  private <T> void assertComesBack(TypeTraits<T> traits, List<? extends T> values) {
    try (var list = new PmrArrayList<>(traits.nullable(), allocator);
        var box = new PmrBox<>(traits.optional(), allocator)) {
      list.addAll(values);
      assertEquals(values, new ArrayList<>(list));
      assertEquals(carriedBy(values), carriedBy(list));
      for (T value : values) {
        assertEquals(values.indexOf(value), list.indexOf(value));
        box.set(Optional.of(value));
        assertEquals(Optional.of(value), box.get());
      }
      list.set(0, null);
      assertNull(list.getFirst());
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  <T> void hashKeysAreEqualWhenTheJdkSaysSo(Samples<T> samples) {
    assertSameKeys(TypeTraits.of(samples.type()), samples.values());
    assertSameKeys(TypeTraits.of(Object.class), samples.values());
  }

  private <T> void assertSameKeys(TypeTraits<T> traits, List<? extends T> keys) {
    Map<T, Integer> expected = new LinkedHashMap<>();
    try (var map = new PmrLinkedHashMap<>(traits, INT, allocator)) {
      for (T key : keys) {
        assertEquals(expected.merge(key, 1, Integer::sum), map.merge(key, 1, Integer::sum));
      }
      assertEquals(expected, map);
      assertEquals(carriedBy(expected.keySet()), carriedBy(map.keySet()));
      assertNull(map.get(new Object()));
      assertNull(map.get(null));
    }
  }

  @ParameterizedTest
  @MethodSource("comparableSamples")
  <T> void treeKeysAreInTheJdksOrder(Samples<T> samples) {
    try (var set = new PmrTreeSet<>(TypeTraits.of(samples.type()), allocator)) {
      set.addAll(samples.values());
      assertEquals(carriedBy(new TreeSet<>(samples.values())), carriedBy(set));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  <T> void aFailedAllocationLeaksNothing(Samples<T> samples) {
    TypeTraits<T> traits = TypeTraits.of(samples.type());
    long failures =
        TestResource.failEachAllocation(
            failing -> {
              try (var map = new PmrHashMap<>(traits, traits, Allocator.of(failing))) {
                samples.values().forEach(value -> map.put(value, value));
              }
            });
    assertTrue(failures > 0);
  }

  @Test
  void everyLocaleCurrencyAndCharsetOfTheJdkComesBack() {
    assertAllComeBack(Locale.class, List.of(Locale.getAvailableLocales()));
    assertAllComeBack(Currency.class, List.copyOf(Currency.getAvailableCurrencies()));
    assertAllComeBack(Charset.class, List.copyOf(Charset.availableCharsets().values()));
  }

  private <T> void assertAllComeBack(Class<T> type, List<T> values) {
    try (var list = new PmrArrayList<>(TypeTraits.of(type), allocator)) {
      list.addAll(values);
      assertEquals(values, new ArrayList<>(list));
    }
  }

  @Test
  void keysWithOneHashCodeOrOneLowerCaseDoNotCollide() {
    assertSpread(URI.class, name -> URI.create("https://example.test/" + name));
    assertSpread(File.class, File::new);
    assertSpread(Path.class, Path::of);
    assertSpread(Locale.class, name -> Locale.of("", "", name));
    assertSpread(Object.class, name -> Map.of(name, name));
  }

  private <T> void assertSpread(Class<T> type, Function<String, T> make) {
    Codec<T> codec = Codec.of(TypeTraits.of(type));
    long seed = Hashing.newSeed();
    List<T> keys =
        IntStream.range(256, 512)
            .mapToObj(Integer::toBinaryString)
            .flatMap(
                bits ->
                    Stream.of(
                        bits.replace("0", "Aa").replace("1", "BB"),
                        bits.replace("0", "c").replace("1", "C")))
            .map(make)
            .distinct()
            .toList();
    Scope scope = Scope.of(allocator);
    assertEquals(
        keys.size(), keys.stream().map(key -> codec.hash(key, seed, scope)).distinct().count());
  }

  @Test
  void aMutableValueIsCopiedOnTheWayInAndOut() {
    try (var box = new PmrBox<>(TypeTraits.of(Date.class), allocator)) {
      var date = new Date(1);
      box.set(date);
      date.setTime(2);
      box.get().setTime(3);
      assertEquals(1, box.get().getTime());
    }
  }

  @Test
  void aSubclassIsRefused() {
    assertRefused(Date.class, new Date(5), new Timestamp(7), "plain java.util.Date");
    assertRefused(Date.class, new Date(5), new java.sql.Date(7), "plain java.util.Date");
    assertRefused(BitSet.class, BitSet.valueOf(new long[] {1}), new Bits(), "plain");
    assertRefused(File.class, new File("a"), new TaggedFile(), "plain java.io.File");
    assertRefused(
        InetSocketAddress.class,
        InetSocketAddress.createUnresolved("one.test", 1),
        new TaggedSocket(),
        "plain");
    assertRefused(Number.class, 1, new AtomicInteger(1), "Convert it");
  }

  @Test
  void aSubclassFindsWhatItEquals() {
    try (var set = new PmrHashSet<>(TypeTraits.of(Date.class), allocator)) {
      set.add(new Date(7));
      assertTrue(set.contains(new java.sql.Date(7)));
      assertFalse(set.contains(new Timestamp(7)));
    }
  }

  @Test
  void aPathOfAnotherFileSystemIsRefused(@TempDir Path directory) throws IOException {
    try (var zip = FileSystems.newFileSystem(directory.resolve("a.zip"), Map.of("create", true))) {
      assertRefused(Path.class, Path.of("/a"), zip.getPath("/a"), "default file system");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPathWhoseBytesAreNotTextIsRefused() {
    Path undecodable = Path.of(URI.create("file:///a%FF"));
    assertRefused(Path.class, Path.of("/a"), undecodable, "encoding");
  }

  @Test
  void aValueThatCannotBeMadeAgainIsRefused() {
    TimeZone utc = TimeZone.getTimeZone("UTC");
    TimeZone shifted = TimeZone.getTimeZone("Europe/Paris");
    shifted.setRawOffset(1);
    TimeZone abbreviated = TimeZone.getTimeZone("America/Los_Angeles");
    abbreviated.setID("PST");
    assertRefused(TimeZone.class, utc, shifted, "rules");
    assertRefused(TimeZone.class, utc, abbreviated, "America/Los_Angeles");
    assertRefused(TimeZone.class, utc, new SimpleTimeZone(0, "UTC"), "getTimeZone");
    assertRefused(Locale.class, Locale.US, Locale.of("en\0US"), "fields");
    assertRefused(Charset.class, Charset.defaultCharset(), new Morse(), "name()");
    assertRefused(
        FileTime.class,
        FileTime.fromMillis(0),
        FileTime.from(Long.MAX_VALUE, TimeUnit.DAYS),
        "Instant");
  }

  @Test
  void aPatternKeepsItsFlagsAndIsComparedByItsContents() {
    try (var set = new PmrHashSet<>(TypeTraits.of(Pattern.class), allocator)) {
      set.add(Pattern.compile("(?s)a.(?i:b)#:", Pattern.COMMENTS));
      assertTrue(set.iterator().next().matcher("a\nB").matches());
      assertFalse(set.iterator().next().matcher("A\nB").matches());
      assertTrue(set.contains(Pattern.compile("(?s)a.(?i:b)#:", Pattern.COMMENTS)));
      assertFalse(set.contains(Pattern.compile("(?s)a.(?i:b)#:")));
      assertTrue(set.add(Pattern.compile("a(?i)b", Pattern.LITERAL)));
    }
  }

  @Test
  void aPatternWhoseFirstFlagsAreLostIsRefused() {
    Pattern midway = Pattern.compile("a(?i)b");
    assertTrue(Pattern.compile(midway.pattern(), midway.flags()).matcher("AB").matches());
    try (var list = new PmrArrayList<>(TypeTraits.of(Pattern.class), allocator)) {
      var refusal = assertThrows(IllegalArgumentException.class, () -> list.add(midway));
      assertTrue(refusal.getMessage().contains("(?i:...)"));
    }
  }

  private <T> void assertRefused(Class<T> type, T good, T bad, String reason) {
    assertRefused(TypeTraits.of(type), good, bad, reason);
    assertRefused(TypeTraits.of(Object.class), good, bad, reason);
  }

  private <T> void assertRefused(TypeTraits<T> traits, T good, T bad, String reason) {
    try (var list = new PmrArrayList<>(traits, allocator);
        var map = new PmrHashMap<>(TypeTraits.LONG, traits, allocator);
        var set = new PmrHashSet<>(traits, allocator)) {
      list.add(good);
      set.add(good);
      map.put(1L, good);
      String message =
          assertThrows(IllegalArgumentException.class, () -> list.set(0, bad)).getMessage();
      assertTrue(message.contains(bad.getClass().getName()) && message.contains(reason), message);
      assertThrows(IllegalArgumentException.class, () -> map.put(1L, bad));
      assertThrows(IllegalArgumentException.class, () -> map.put(2L, bad));
      assertThrows(IllegalArgumentException.class, () -> set.add(bad));
      assertEquals(List.of(good), list);
      assertEquals(Map.of(1L, good), map);
      assertEquals(-1, list.indexOf(bad));
      assertFalse(set.contains(bad));
    }
  }

  private static final class Bits extends BitSet {
    private static final long serialVersionUID = 1;
  }

  private static final class TaggedFile extends File {
    private static final long serialVersionUID = 1;

    TaggedFile() {
      super("b");
    }
  }

  private static final class TaggedSocket extends InetSocketAddress {
    private static final long serialVersionUID = 1;

    TaggedSocket() {
      super(Samples.v4(null, "c0000201"), 1);
    }
  }

  private static final class Morse extends Charset {
    Morse() {
      super("x-morse", null);
    }

    @Override
    public boolean contains(Charset other) {
      return false;
    }

    @Override
    public CharsetDecoder newDecoder() {
      throw new UnsupportedOperationException();
    }

    @Override
    public CharsetEncoder newEncoder() {
      throw new UnsupportedOperationException();
    }
  }
}
