package dev.pmr4j.it.types;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.resource.MonotonicResource;
import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Jackson writes a container, and all that comes out of one, as it writes the JDK's equivalent. */
@ParameterizedClass
@EnumSource(JacksonTest.Jackson.class)
@SuppressWarnings({"JdkObsolete", "NonApiType"})
final class JacksonTest {
  private static final com.fasterxml.jackson.databind.ObjectMapper SECOND =
      new com.fasterxml.jackson.databind.ObjectMapper()
          .registerModules(new Jdk8Module(), new JavaTimeModule())
          // It has no way of its own for these classes of the JDK.
          .registerModule(
              new SimpleModule()
                  .addSerializer(FileTime.class, ToStringSerializer.instance)
                  .addSerializer(Runtime.Version.class, ToStringSerializer.instance));
  private static final tools.jackson.databind.ObjectMapper THIRD =
      new tools.jackson.databind.ObjectMapper();

  enum Jackson {
    TWO,
    THREE
  }

  @UsesAllocator
  record Parts(
      String name,
      CharSequence text,
      Collection<String> some,
      Queue<Integer> queue,
      Deque<Integer> deque,
      HashMap<String, ArrayList<Integer>> groups,
      Optional<TreeSet<String>> sorted) {}

  @AutoClose private final MonotonicResource arena = new MonotonicResource();
  private final Allocator allocator = Allocator.of(arena);
  private final Jackson jackson;

  JacksonTest(Jackson jackson) {
    this.jackson = jackson;
  }

  @Test
  void everyCollectionAndItsViews() throws IOException {
    assertCollection(new ArrayList<>(), new PmrArrayList<>(STRING, allocator));
    assertCollection(new LinkedList<>(), new PmrLinkedList<>(STRING, allocator));
    assertCollection(new ArrayDeque<>(), new PmrArrayDeque<>(STRING, allocator));
    assertCollection(new PriorityQueue<>(), new PmrPriorityQueue<>(STRING, allocator));
    assertCollection(new LinkedHashSet<>(), new PmrHashSet<>(STRING, allocator));
    assertCollection(new LinkedHashSet<>(), new PmrLinkedHashSet<>(STRING, allocator));
    assertCollection(new TreeSet<>(), new PmrTreeSet<>(STRING, allocator));
  }

  private void assertCollection(Collection<String> jdk, Collection<String> stored)
      throws IOException {
    assertSameJson(jdk, stored);
    for (String word : List.of("pool", "arena", "slab")) {
      jdk.add(word);
      stored.add(word);
    }
    assertSameJson(jdk, stored);
    assertSameJson(jdk.iterator(), stored.iterator());
    if (stored instanceof SequencedCollection<String> sequence) {
      assertSameJson(((SequencedCollection<String>) jdk).reversed(), sequence.reversed());
    }
    if (stored instanceof List<String> list) {
      assertSameJson(List.of("arena"), list.subList(1, 2));
    }
    if (stored instanceof NavigableSet<String> set) {
      assertSameJson(List.of("arena", "pool"), set.headSet("q"));
    }
  }

  @Test
  void everyMapAndItsViews() throws IOException {
    assertMap(new LinkedHashMap<>(), new PmrHashMap<>(STRING, INT, allocator), 3);
    assertMap(new LinkedHashMap<>(), new PmrLinkedHashMap<>(STRING, INT, allocator), 3);
    assertMap(new TreeMap<>(), new PmrTreeMap<>(STRING, INT, allocator), 3);
    // These two have no order.
    try (var concurrent = new PmrConcurrentHashMap<>(STRING, INT)) {
      assertMap(new HashMap<>(), concurrent, 1);
    }
    var longs = new PmrHashMap<>(LONG, LONG, allocator);
    longs.put(1L, 2L);
    assertSameJson(Map.of(1L, 2L), longs);
  }

  private void assertMap(Map<String, Integer> jdk, Map<String, Integer> stored, int size)
      throws IOException {
    assertSameJson(jdk, stored);
    for (String word : List.of("pool", "arena", "slab").subList(0, size)) {
      jdk.put(word, word.length());
      stored.put(word, word.length());
    }
    assertSameJson(jdk, stored);
    assertSameJson(jdk.keySet(), stored.keySet());
    assertSameJson(jdk.values(), stored.values());
    assertSameJson(jdk.entrySet(), stored.entrySet());
    if (stored instanceof SequencedMap<String, Integer> sequence) {
      var expected = (SequencedMap<String, Integer>) jdk;
      assertSameJson(expected.reversed(), sequence.reversed());
      assertSameJson(expected.firstEntry(), sequence.firstEntry());
    }
    if (stored instanceof NavigableMap<String, Integer> map) {
      assertSameJson(Map.of("slab", 4), map.tailMap("q"));
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // These traits compare keys by their characters.
  void textIsAString() throws IOException {
    assertEquals("\"a \\\"b\\\"\"", json(new PmrString("a \"b\"", allocator)));
    var texts = new PmrHashMap<>(PmrString.traits(), PmrString.traits(), allocator);
    texts.put("key", "");
    assertEquals("{\"key\":\"\"}", json(texts));
  }

  @Test
  void aBoxShowsItsValue() throws IOException {
    var box = new PmrBox<>(PmrArrayList.traits(INT), allocator);
    assertEquals(THIRD.readTree("{\"empty\":true,\"value\":null}"), THIRD.readTree(json(box)));
    box.set(List.of(1, 2));
    assertEquals(THIRD.readTree("{\"empty\":false,\"value\":[1,2]}"), THIRD.readTree(json(box)));
  }

  @Test
  void theViewsOfARecordInPlace() throws IOException {
    var parts =
        new Parts(
            "name",
            "text",
            new LinkedHashSet<>(List.of("b", "a")),
            new LinkedList<>(List.of(2, 1)),
            new ArrayDeque<>(List.of(4, 3)),
            new HashMap<>(Map.of("odd", new ArrayList<>(List.of(5)))),
            Optional.of(new TreeSet<>(List.of("d", "c"))));
    var list = new PmrArrayList<>(JacksonTest_PartsTraits.INSTANCE, allocator);
    list.add(parts);
    assertSameJson(List.of(parts), list);
    var ref = JacksonTest_PartsTraits.ref(list, 0);
    assertEquals(
        "[\"name\",\"text\",[\"b\",\"a\"],[2,1],[4,3],{\"odd\":[5]},[\"c\",\"d\"]]",
        json(
            List.of(
                ref.nameChars(),
                ref.text(),
                ref.some(),
                ref.queue(),
                ref.deque(),
                ref.groups(),
                ref.sorted())));
  }

  @Test
  void everyValueOfTheJdk() throws IOException {
    var random = new Random(1);
    for (Class<?> type : Samples.VALUES.keySet()) {
      if (type != CharSequence.class) {
        assertValue(type, Samples.VALUES.get(type).apply(random));
      }
    }
  }

  private <T> void assertValue(Class<T> type, Object value) throws IOException {
    var list = new PmrArrayList<>(TypeTraits.of(type), allocator);
    list.add(type.cast(value));
    assertSameJson(List.of(value), list);
  }

  @Test
  void theRecordsOfApplications() throws Exception {
    var samples = new Samples(new Random(1), false);
    for (Class<?> record : ApplicationsTest.records().toList()) {
      Object value = samples.record(record);
      var list = new PmrArrayList<>(RoundTrip.of(record, Dump::of).traits(), allocator);
      list.add(value);
      assertSameJson(List.of(value), list);
    }
  }

  @Test
  void whatJacksonReadsIsStoredAndWrittenAsItWas() throws IOException {
    String text =
        """
        {"z":[1,12345678901,123456789012345678901,0.5,null],"a":{"é€":true,"":{}},"m":[]}\
        """;
    Object read =
        jackson == Jackson.TWO
            ? SECOND.readValue(text, Object.class)
            : THIRD.readValue(text, Object.class);
    var list = new PmrArrayList<>(TypeTraits.of(Object.class), allocator);
    list.add(read);
    assertTrue(list.contains(read));
    assertEquals(text, json(list.getFirst()));
  }

  private void assertSameJson(Object expected, Object stored) throws IOException {
    assertEquals(json(expected), json(stored));
  }

  private String json(Object value) throws IOException {
    return jackson == Jackson.TWO
        ? SECOND.writeValueAsString(value)
        : THIRD.writeValueAsString(value);
  }
}
