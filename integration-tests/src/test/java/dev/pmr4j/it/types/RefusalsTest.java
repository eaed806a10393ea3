package dev.pmr4j.it.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.TestResource;
import java.sql.Timestamp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * A value that would not come back whole is refused by its class and its path, and leaks nothing.
 */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate", "ArrayRecordComponent", "NonApiType"})
final class RefusalsTest {
  private static final Date FINE = new Date(0);
  private static final Date LOSSY = new Timestamp(0);

  @UsesAllocator
  record Holder<T>(String before, T value) {}

  @UsesAllocator
  record Report(String title, List<Section> sections) {}

  record Section(int number, Map<String, Object> attributes, Optional<Part> part) {}

  sealed interface Part {}

  record Stamp(Date at) implements Part {}

  @UsesAllocator
  record Dates(
      Date[][] grid,
      Set<Date> set,
      Deque<Date> deque,
      LinkedList<Date> linked,
      SortedMap<Integer, Date> sorted) {}

  @UsesAllocator
  record Named(SortedSet<String> names, ArrayList<String> page) {}

  @UsesAllocator
  record Chain(Date at, Chain next) {}

  @Test
  void thePathLeadsThroughRecordsIntoAnObject() {
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put("fine", "text that needs a block");
    attributes.put("owner", Map.of("threads", List.of(1, Thread.State.NEW)));
    var sections =
        List.of(
            new Section(1, Map.of(), Optional.empty()),
            new Section(2, attributes, Optional.empty()));
    var report = new Report("a title that needs a block", sections);
    String expected = "java.lang.Thread$State at $.sections[1].attributes.owner.threads[1]:";
    assertRefused(expected, RefusalsTest_ReportTraits.INSTANCE, list -> list.add(report));
    assertRefused(expected, RefusalsTest_ReportTraits.INSTANCE, list -> list.adopt(report));
  }

  @Test
  void anOptionalAndASealedInterfaceAddNoStep() {
    var section = new Section(1, Map.of(), Optional.of(new Stamp(LOSSY)));
    assertRefused(
        "java.sql.Timestamp at $.sections[0].part.at:",
        RefusalsTest_ReportTraits.INSTANCE,
        list -> list.add(new Report("", List.of(section))));
  }

  @Test
  void everyCollectionAddsItsStep() {
    List<Date> both = List.of(FINE, LOSSY);
    Map.of(
            "grid[1][1]",
            new Dates(new Date[][] {null, {FINE, LOSSY}}, null, null, null, null),
            "set[0]",
            new Dates(null, Set.of(LOSSY), null, null, null),
            "deque[1]",
            new Dates(null, null, new ArrayDeque<>(both), null, null),
            "linked[1]",
            new Dates(null, null, null, new LinkedList<>(both), null),
            "sorted[7]",
            new Dates(null, null, null, null, new TreeMap<>(Map.of(3, FINE, 7, LOSSY))))
        .forEach(
            (path, dates) ->
                assertRefused(
                    "java.sql.Timestamp at $." + path + ":",
                    RefusalsTest_DatesTraits.INSTANCE,
                    list -> list.add(dates)));
  }

  @Test
  void aComparatorOrASubclassWouldBeLost() {
    var byLength = new TreeSet<String>(Comparator.comparingInt(String::length));
    assertRefused(
        "java.util.TreeSet at $.names: its comparator",
        RefusalsTest_NamedTraits.INSTANCE,
        list -> list.add(new Named(byLength, null)));
    assertRefused(
        Page.class.getName() + " at $.page: it would come back as a plain java.util.ArrayList",
        RefusalsTest_NamedTraits.INSTANCE,
        list -> list.add(new Named(null, new Page())));
  }

  @Test
  void aGenericRecordNamesItsComponent() {
    assertRefused(
        "java.sql.Timestamp at $.value:",
        RefusalsTest_HolderTraits.traits(TypeTraits.of(Date.class)),
        list -> list.add(new Holder<>("text that needs a block", LOSSY)));
  }

  @Test
  void aVeryLongPathShowsWhereItIsCut() {
    var chain = new Chain(LOSSY, null);
    for (int i = 0; i < 100; i++) {
      chain = new Chain(FINE, chain);
    }
    Chain first = chain;
    String message = refusal(RefusalsTest_ChainTraits.INSTANCE, list -> list.add(first));
    assertTrue(message.matches(".* at \\$(\\.next)+\\.{3}(\\.next)*\\.at: .*"), message);
  }

  private static final class Page extends ArrayList<String> {
    private static final long serialVersionUID = 1;
  }

  private static <T> void assertRefused(
      String expected, TypeTraits<T> traits, Consumer<PmrArrayList<T>> store) {
    String message = refusal(traits, store);
    assertTrue(message.startsWith("Cannot store a " + expected), message);
  }

  private static <T> String refusal(TypeTraits<T> traits, Consumer<PmrArrayList<T>> store) {
    try (var resource = new TestResource();
        var list = new PmrArrayList<>(traits, Allocator.of(resource))) {
      list.ensureCapacity(1);
      long bytes = resource.bytesInUse();
      var refusal = assertThrows(IllegalArgumentException.class, () -> store.accept(list));
      assertEquals(bytes, resource.bytesInUse());
      assertEquals(0, list.size());
      return refusal.getMessage();
    }
  }
}
