package dev.pmr4j.it.types;

import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.StoredWith;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.resource.TestResource;
import java.net.URI;
import java.time.DayOfWeek;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a component's declared type promises, beyond the round trip of its contents. */
@SuppressWarnings({"JdkObsolete", "ArrayRecordComponent", "NonApiType"})
final class DeclaredTypesTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @UsesAllocator
  record Concrete(
      ArrayList<String> list,
      LinkedList<String> linked,
      ArrayDeque<String> deque,
      HashSet<String> set,
      EnumSet<DayOfWeek> days,
      EnumMap<DayOfWeek, TreeSet<String>> byDay,
      HashMap<String, ArrayList<String>> groups,
      Optional<LinkedHashMap<String, Integer>> optional,
      List<? extends Number> numbers) {}

  @Test
  void aWriteToAConcreteCollectionReachesTheStoredOne() {
    try (var list = new PmrArrayList<>(DeclaredTypesTest_ConcreteTraits.INSTANCE, allocator)) {
      list.add(
          new Concrete(
              new ArrayList<>(),
              new LinkedList<>(),
              new ArrayDeque<>(),
              new HashSet<>(),
              EnumSet.noneOf(DayOfWeek.class),
              new EnumMap<>(Map.of(DayOfWeek.MONDAY, new TreeSet<String>())),
              new HashMap<>(),
              Optional.of(new LinkedHashMap<>()),
              List.<Integer>of()));
      var ref = DeclaredTypesTest_ConcreteTraits.ref(list, 0);
      ref.list().add("a");
      ref.linked().addFirst("b");
      ref.deque().push("c");
      ref.set().add("d");
      ref.days().addAll(List.of(DayOfWeek.FRIDAY, DayOfWeek.MONDAY));
      ref.byDay().get(DayOfWeek.MONDAY).add("e");
      ref.groups().computeIfAbsent("f", _ -> new LinkedList<>()).add("g");
      ref.optional().orElseThrow().put("h", 1);
      ref.numbers().add(0.5);
      assertEquals(
          "Concrete[list=[a], linked=[b], deque=[c], set=[d], days=[MONDAY, FRIDAY],"
              + " byDay={MONDAY=[e]}, groups={f=[g]}, optional=Optional[{h=1}], numbers=[0.5]]",
          list.getFirst().toString());
    }
  }

  @UsesAllocator
  record Loose(Collection<String> some, Queue<Integer> queue) {}

  @Test
  void aCollectionStaysAListOrASet() {
    var traits = DeclaredTypesTest_LooseTraits.INSTANCE;
    assertEquals(List.of("a", "a"), copy(traits, new Loose(List.of("a", "a"), null)).some());
    assertEquals(Set.of("a"), copy(traits, new Loose(Set.of("a"), null)).some());
    assertEquals(List.of("a"), copy(traits, new Loose(Map.of(1, "a").values(), null)).some());
  }

  @Test
  void aPriorityQueueIsKeptInTheOrderThatItPolls() {
    var heap = new PriorityQueue<Integer>(Comparator.reverseOrder());
    heap.addAll(List.of(1, 2, 3, 4));
    Loose copy = copy(DeclaredTypesTest_LooseTraits.INSTANCE, new Loose(null, heap));
    assertEquals(List.of(4, 3, 2, 1), List.copyOf(copy.queue()));
  }

  @UsesAllocator
  record Sorted(SortedSet<String> set, NavigableMap<Integer, String> map) {}

  @Test
  void aReversedCollectionStaysReversedAsItGrows() {
    try (var list = new PmrArrayList<>(DeclaredTypesTest_SortedTraits.INSTANCE, allocator)) {
      list.add(
          new Sorted(
              new TreeSet<>(Comparator.<String>naturalOrder().reversed()),
              new TreeMap<>(Map.of(1, "a")).descendingMap()));
      var ref = DeclaredTypesTest_SortedTraits.ref(list, 0);
      ref.set().addAll(List.of("a", "b"));
      ref.map().put(2, "b");
      assertEquals("Sorted[set=[b, a], map={2=b, 1=a}]", list.getFirst().toString());
      ref.setSet(new TreeSet<>(List.of("b", "a")));
      assertEquals("a", ref.set().first());
    }
  }

  @UsesAllocator
  record Plain(Set<String> set, Map<Long, String> map) {}

  @Test
  void aPlainSetOrMapKeepsItsOrderAtAnySize() {
    var plain = new Plain(new LinkedHashSet<>(), new LinkedHashMap<>());
    var random = new Random(1);
    for (int size : new int[] {3, 9, 20_000}) {
      while (plain.map().size() < size) {
        plain.set().add("" + random.nextLong());
        plain.map().put(random.nextLong(), "");
      }
      assertEquals(
          plain.toString(), copy(DeclaredTypesTest_PlainTraits.INSTANCE, plain).toString());
    }
  }

  record Link(URI to, String[] labels) {}

  @UsesAllocator
  record Whole(Link link) {}

  @UsesAllocator
  @StoredWith(Lossy.class)
  record Lossy(Link link, ArrayList<String> names, Object any) {
    static final TypeTraits<URI> HOSTS = STRING.map(URI.class, URI::getHost, URI::create);
    static final TypeTraits<String[]> FIRST =
        STRING.map(String[].class, all -> all[0], first -> new String[] {first});
    static final TypeTraits<ArrayList<String>> JOINED =
        STRING.map(
            ArrayList.class, all -> String.join("", all), one -> new ArrayList<>(List.of(one)));
    static final TypeTraits<Object> TEXT = STRING.map(Object.class, Object::toString, text -> text);
  }

  @Test
  void aMappingWinsOnlyBelowTheRecordThatNamesIt() {
    var link = new Link(URI.create("https://example.org/a"), new String[] {"a", "b"});
    Lossy lossy =
        copy(
            DeclaredTypesTest_LossyTraits.INSTANCE,
            new Lossy(link, new ArrayList<>(List.of("c", "d")), DayOfWeek.MONDAY));
    assertEquals("Lossy[Link[URI(example.org), String[]['a']], ['cd'], 'MONDAY']", Dump.of(lossy));
    assertEquals(
        Dump.of(link),
        Dump.of(copy(DeclaredTypesTest_WholeTraits.INSTANCE, new Whole(link)).link()));
  }

  record Ranked<T extends Comparable<T>>(TreeSet<T> all, T[] best) {}

  record Flags<E extends Enum<E>>(EnumSet<E> on, EnumMap<E, E> next) {}

  record Doubling<T>(T value, Doubling<List<T>> next) {}

  @UsesAllocator
  record Generic(Ranked<String> ranked, Flags<DayOfWeek> flags, Doubling<Integer> doubling) {}

  @Test
  void typeVariablesMayBeBoundedOrGrow() {
    var generic =
        new Generic(
            new Ranked<>(new TreeSet<>(Set.of("a")), new String[] {"b", null}),
            new Flags<>(EnumSet.noneOf(DayOfWeek.class), new EnumMap<>(DayOfWeek.class)),
            new Doubling<>(
                1, new Doubling<>(List.of(2), new Doubling<>(List.of(List.of(3)), null))));
    Generic copy = copy(DeclaredTypesTest_GenericTraits.INSTANCE, generic);
    assertEquals(Dump.of(generic), Dump.of(copy));
    assertEquals(7, EnumSet.complementOf(copy.flags().on()).size());
  }

  record Percent(int value, List<String> notes) {
    Percent {
      if (value > 100) {
        throw new IllegalArgumentException();
      }
    }
  }

  @UsesAllocator
  record Progress(Percent done) {}

  @Test
  void aRecordWithNoAnnotationStillValidates() {
    try (var list = new PmrArrayList<>(DeclaredTypesTest_ProgressTraits.INSTANCE, allocator)) {
      list.add(new Progress(new Percent(1, List.of())));
      var done = DeclaredTypesTest_ProgressTraits.ref(list, 0).doneRef();
      assertThrows(IllegalArgumentException.class, () -> done.setValue(101));
      assertThrows(UnsupportedOperationException.class, () -> done.notes().add(""));
      done.setValue(2);
      assertEquals(2, list.getFirst().done().value());
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // These traits define it.
  void anArrayIsAnElementOrAKeyByItsContents() {
    var rows = PmrArrayList.arrayTraits(String[].class, STRING);
    try (var set = new PmrHashSet<>(PmrArrayList.arrayTraits(String[][].class, rows), allocator)) {
      set.add(new String[][] {{"a", null}, null});
      assertTrue(set.contains(new String[][] {{"a", null}, null}));
      String[][] copy = assertInstanceOf(String[][].class, set.toArray()[0]);
      assertArrayEquals(new String[][] {{"a", null}, null}, copy);
    }
  }

  private <T> T copy(TypeTraits<T> traits, T value) {
    try (var list = new PmrArrayList<>(traits, allocator)) {
      list.add(value);
      return list.getFirst();
    }
  }
}
