package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.lang.foreign.Arena;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each collector beside the JDK's. */
@SuppressWarnings("UndefinedEquals") // These collectors compare keys as their traits do.
final class PmrCollectorsTest {
  private static final TypeTraits<byte[]> BYTES = TypeTraits.of(byte[].class);
  private static final List<String> WORDS =
      new Random(1)
          .longs(3000)
          .mapToObj(n -> Long.toHexString(n) + "-".repeat((int) (n & 7)))
          .toList();

  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  record Pair(
      String name,
      Collector<String, ?, ?> jdk,
      Function<Allocator, Collector<String, ?, ? extends PmrContainer<?>>> ours) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Pair> pairs() {
    Function<String, String> initial = word -> word.substring(0, 1).repeat(20);
    return Stream.of(
        new Pair("toList", Collectors.toList(), to -> PmrCollectors.toList(STRING, to)),
        new Pair(
            "toSet",
            Collectors.mapping(initial, Collectors.toSet()),
            to -> Collectors.mapping(initial, PmrCollectors.toSet(STRING, to))),
        new Pair(
            "toMap",
            Collectors.toMap(word -> word, String::length),
            to -> PmrCollectors.toMap(word -> word, String::length, STRING, INT, to)),
        new Pair(
            "toMap that merges",
            Collectors.toMap(initial, word -> word, String::concat),
            to -> PmrCollectors.toMap(initial, word -> word, String::concat, STRING, STRING, to)),
        new Pair(
            "groupingBy",
            Collectors.groupingBy(String::length),
            to -> PmrCollectors.groupingBy(String::length, INT, STRING, to)));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void theResultIsTheJdksEachTime(Pair pair) {
    var collector = pair.ours.apply(allocator);
    for (List<String> words : List.of(WORDS, List.<String>of(), WORDS.subList(0, 1))) {
      try (var result = words.stream().collect(collector)) {
        assertEquals(words.stream().collect(pair.jdk), result);
        assertEquals(allocator, result.allocator());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aParallelStreamCollectsIntoMemoryThatIsForOneThread(Pair pair) {
    try (var confined = Arena.ofConfined();
        var arena = new MonotonicResource(Resources.adapt(confined));
        var result = WORDS.parallelStream().collect(pair.ours.apply(Allocator.of(arena)))) {
      assertEquals(WORDS.stream().collect(pair.jdk), result);
    }
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aStreamThatFailsHasTakenNothing(Pair pair) {
    for (Stream<String> words : List.of(WORDS.stream(), WORDS.parallelStream())) {
      Stream<String> failing = words.map(word -> word.equals(WORDS.getLast()) ? fail() : word);
      assertThrows(ArithmeticException.class, () -> failing.collect(pair.ours.apply(allocator)));
    }
    assertEquals(0, resource.allocations());
  }

  private static String fail() {
    throw new ArithmeticException();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aFailedAllocationLeaksNothing(Pair pair) {
    long failures =
        TestResource.failEachAllocation(
            failing ->
                WORDS.stream().limit(12).collect(pair.ours.apply(Allocator.of(failing))).close());
    assertTrue(failures > 2);
  }

  @Test
  void aDuplicateKeyIsReportedAsTheJdkDoes() {
    List<String> words = List.of("ab", "c", "de");
    var expected =
        assertThrows(
            IllegalStateException.class,
            () -> {
              var _ = words.stream().collect(Collectors.toMap(String::length, word -> word));
            });
    var ours = PmrCollectors.toMap(String::length, (String word) -> word, INT, STRING, allocator);
    assertEquals(
        expected.getMessage(),
        assertThrows(IllegalStateException.class, () -> words.stream().collect(ours)).getMessage());
    assertThrows(IllegalStateException.class, () -> words.parallelStream().collect(ours));
    assertEquals(0, resource.allocations());
  }

  @Test
  void keysThatAreEqualByTheirContentsAreOneKeyInTheOrderOfTheStream() {
    List<byte[]> keys = List.of(new byte[] {1}, new byte[] {1}, new byte[] {1});
    Function<Integer, byte[]> key = n -> keys.get(n % keys.size());
    List<Integer> numbers = IntStream.range(0, 100).boxed().toList();
    try (var set = keys.stream().collect(PmrCollectors.toSet(BYTES, allocator));
        var groups =
            numbers.parallelStream()
                .collect(PmrCollectors.groupingBy(key, BYTES, INT, allocator))) {
      assertEquals(1, set.size());
      assertEquals(List.of(numbers), List.copyOf(groups.values()));
    }
    var unique = PmrCollectors.toMap(key, (Integer n) -> n, BYTES, INT, allocator);
    assertThrows(IllegalStateException.class, () -> Stream.of(0, 1).collect(unique));
  }

  @Test
  void aMergeIsGivenTheValuesThatCameAndMayRemoveTheKey() {
    List<Integer> first = new ArrayList<>(List.of(1));
    Collector<List<Integer>, ?, PmrHashMap<byte[], List<Integer>>> collector =
        PmrCollectors.toMap(
            _ -> "key".getBytes(UTF_8),
            list -> list,
            (earlier, _) -> {
              assertSame(first, earlier);
              return null;
            },
            BYTES,
            PmrArrayList.traits(INT),
            allocator);
    try (var map = Stream.of(first, List.of(2), List.of(3)).collect(collector)) {
      assertEquals(List.of(List.of(3)), List.copyOf(map.values()));
    }
  }

  @Test
  void theFirstOfEqualElementsIsKept() {
    Stream<URI> uris = Stream.of("URN:a", "urn:a", "Urn:a").parallel().map(URI::create);
    try (var set = uris.collect(PmrCollectors.toSet(TypeTraits.of(URI.class), allocator))) {
      assertEquals("[URN:a]", set.toString());
    }
  }

  @Test
  void theTraitsSayWhetherNullIsStored() {
    List<String> words = Arrays.asList("a word too long for its slot", null);
    TypeTraits<String> nullable = STRING.nullable();
    Function<String, String> same = word -> word;
    try (var list = words.stream().collect(PmrCollectors.toList(nullable, allocator));
        var set = words.stream().collect(PmrCollectors.toSet(nullable, allocator));
        var map =
            words.stream().collect(PmrCollectors.toMap(same, same, nullable, nullable, allocator));
        var groups =
            words.stream().collect(PmrCollectors.groupingBy(same, nullable, nullable, allocator))) {
      assertEquals(words, list);
      assertEquals(set, map.keySet());
      assertTrue(map.entrySet().containsAll(Collections.singletonMap(null, null).entrySet()));
      assertEquals(Collections.singletonList(null), groups.get(null));
    }
    for (Collector<String, ?, ?> refusing :
        List.<Collector<String, ?, ?>>of(
            PmrCollectors.toList(STRING, allocator),
            PmrCollectors.toSet(STRING, allocator),
            PmrCollectors.toMap(same, same, nullable, STRING, allocator),
            PmrCollectors.toMap(same, same, String::concat, nullable, nullable, allocator),
            PmrCollectors.groupingBy(same, STRING, nullable, allocator))) {
      assertThrows(NullPointerException.class, () -> words.stream().collect(refusing));
    }
  }

  @Test
  void viewsOfAnotherContainerAreCopied() {
    var source = new PmrArrayList<>(PmrString.traits(), allocator);
    source.addAll(List.of("a", "b", "a"));
    try (var set = source.stream().collect(PmrCollectors.toSet(PmrString.traits(), allocator))) {
      source.close();
      assertEquals(
          Set.of("a", "b"), set.stream().map(Object::toString).collect(Collectors.toSet()));
    }
  }

  @Test
  void theManualsSamples() {
    Stream<String> words = Stream.of("pool", "arena", "slab");
    try (var byLength =
        words.collect(PmrCollectors.groupingBy(String::length, INT, STRING, allocator))) {
      print(byLength.get(4)); // [pool, slab]
    }
    assertEquals(List.of("[pool, slab]"), printed);

    Stream<String> lines = WORDS.stream();
    try (var all = new PmrArrayList<>(STRING, allocator)) {
      lines.map(String::strip).forEachOrdered(all::add);
      print(all.size());
    }
    assertEquals("3000", printed.getLast());
  }

  private final List<String> printed = new ArrayList<>();

  private void print(Object value) {
    printed.add(value.toString());
  }
}
