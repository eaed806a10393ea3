package dev.pmr4j.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.FeatureSpecificTestSuiteBuilder;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Runs guava-testlib's suites, with no test suppressed. Each suite is reported as one test. */
class GuavaSuitesTest {
  @TestFactory
  Stream<DynamicNode> flatElementsKeepTheContractsAndLeakNothing() {
    var suites = new Suites<>(ElementKind.STRINGS, false);
    return Stream.concat(suites.unsorted(), suites.sorted());
  }

  @TestFactory
  Stream<DynamicNode> elementsHeldByReferenceKeepTheContracts() {
    var suites = new Suites<>(ElementKind.TOKENS, false);
    return Stream.concat(suites.unsorted(), suites.sorted());
  }

  @TestFactory
  Stream<DynamicNode> nullableElementsKeepTheContractsAndLeakNothing() {
    return new Suites<>(ElementKind.LONGS, true).unsorted();
  }

  @TestFactory
  Stream<DynamicNode> tablesOfPlainLongsKeepTheContractsAndLeakNothing() {
    return new Suites<>(ElementKind.LONGS, false).plainTables();
  }

  private static final class Suites<T extends Comparable<T>> {
    private static final int FAILURES_SHOWN = 10;

    private final SuiteGenerators<T> generators;
    private final TypeTraits<T> traits;
    private final T filler;
    private final boolean nullable;
    private final List<PmrContainer<?>> open = new ArrayList<>();
    private Allocator allocator;

    Suites(ElementKind<T> kind, boolean nullable) {
      this.generators = new SuiteGenerators<>(kind);
      this.traits = nullable ? kind.traits().nullable() : kind.traits();
      this.filler = kind.of(0);
      this.nullable = nullable;
    }

    Stream<DynamicNode> unsorted() {
      return Stream.of(
          lists("PmrArrayList", () -> opened(new PmrArrayList<>(traits, allocator))),
          lists("PmrLinkedList", this::linkedList),
          queue("PmrLinkedList as a queue", this::linkedList),
          queue("PmrLinkedList as a reversed queue", () -> linkedList().reversed()),
          queue("PmrArrayDeque", this::deque),
          queue("PmrArrayDeque reversed", () -> deque().reversed()),
          set("PmrHashSet", () -> opened(new PmrHashSet<>(traits, allocator))),
          set(
              "PmrLinkedHashSet",
              () -> opened(new PmrLinkedHashSet<>(traits, allocator)),
              CollectionFeature.KNOWN_ORDER),
          map("PmrHashMap", () -> opened(new PmrHashMap<>(traits, traits, allocator))),
          map(
              "PmrLinkedHashMap",
              () -> opened(new PmrLinkedHashMap<>(traits, traits, allocator)),
              CollectionFeature.KNOWN_ORDER));
    }

    Stream<DynamicNode> plainTables() {
      return Stream.of(
          set("PmrHashSet", () -> opened(new PmrHashSet<>(traits, allocator))),
          map("PmrHashMap", () -> opened(new PmrHashMap<>(traits, traits, allocator))));
    }

    private DynamicNode set(String name, Supplier<Set<T>> empty, Feature<?>... more) {
      return suite(
          name,
          SetTestSuiteBuilder.using(generators.sets(empty)).withFeatures(more),
          CollectionFeature.GENERAL_PURPOSE,
          nulls());
    }

    private DynamicNode map(String name, Supplier<Map<T, T>> empty, Feature<?>... more) {
      return suite(
          name,
          MapTestSuiteBuilder.using(generators.maps(empty))
              .withFeatures(more)
              .withFeatures(
                  nullable
                      ? List.of(MapFeature.ALLOWS_NULL_KEYS, MapFeature.ALLOWS_NULL_VALUES)
                      : List.of()),
          MapFeature.GENERAL_PURPOSE,
          MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
          MapFeature.ALLOWS_ANY_NULL_QUERIES);
    }

    Stream<DynamicNode> sorted() {
      return Stream.of(
          suite(
              "PmrPriorityQueue",
              QueueTestSuiteBuilder.using(
                  generators.queues(() -> opened(new PmrPriorityQueue<>(traits, allocator)))),
              CollectionFeature.GENERAL_PURPOSE,
              nulls()),
          suite(
              "PmrTreeSet",
              NavigableSetTestSuiteBuilder.using(
                  generators.sortedSets(() -> opened(new PmrTreeSet<>(traits, allocator)))),
              CollectionFeature.GENERAL_PURPOSE,
              CollectionFeature.KNOWN_ORDER),
          suite(
              "PmrTreeMap",
              NavigableMapTestSuiteBuilder.using(
                  generators.sortedMaps(() -> opened(new PmrTreeMap<>(traits, traits, allocator)))),
              MapFeature.GENERAL_PURPOSE,
              MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
              MapFeature.ALLOWS_NULL_VALUE_QUERIES,
              CollectionFeature.KNOWN_ORDER));
    }

    private PmrLinkedList<T> linkedList() {
      return opened(new PmrLinkedList<>(traits, allocator));
    }

    private PmrArrayDeque<T> deque() {
      return opened(new PmrArrayDeque<>(traits, allocator));
    }

    private <C extends PmrContainer<C>> C opened(C container) {
      open.add(container);
      return container;
    }

    private DynamicNode lists(String name, Supplier<List<T>> empty) {
      return dynamicContainer(
          name,
          List.of(
              list(name, empty),
              list(name + " reversed", () -> empty.get().reversed()),
              list(name + " subList", () -> middleOf(empty.get()))));
    }

    private List<T> middleOf(List<T> list) {
      list.addAll(Collections.nCopies(2, filler));
      return list.subList(1, 1);
    }

    private DynamicNode list(String name, Supplier<List<T>> empty) {
      return suite(
          name,
          ListTestSuiteBuilder.using(generators.lists(empty)),
          ListFeature.GENERAL_PURPOSE,
          nulls());
    }

    private DynamicNode queue(String name, Supplier<Queue<T>> empty) {
      return suite(
          name,
          QueueTestSuiteBuilder.using(generators.queues(empty)),
          CollectionFeature.GENERAL_PURPOSE,
          CollectionFeature.KNOWN_ORDER,
          nulls());
    }

    private Feature<?> nulls() {
      return nullable
          ? CollectionFeature.ALLOWS_NULL_VALUES
          : CollectionFeature.ALLOWS_NULL_QUERIES;
    }

    private DynamicNode suite(
        String name, FeatureSpecificTestSuiteBuilder<?, ?> builder, Feature<?>... features) {
      builder
          .named(name)
          .withFeatures(features)
          .withFeatures(
              CollectionSize.ANY,
              CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
              CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION)
          .withTearDown(this::closeContainers);
      // The suites provoke a great many exceptions, which cost far less on a short stack.
      return dynamicTest(name, () -> CompletableFuture.runAsync(() -> run(builder)).join());
    }

    private void closeContainers() {
      open.forEach(PmrContainer::close);
      open.clear();
    }

    private void run(FeatureSpecificTestSuiteBuilder<?, ?> builder) {
      try (var pool = new PoolResource();
          var counter = new TrackingResource("suite", Long.MAX_VALUE, pool)) {
        allocator = Allocator.of(counter);
        TestResult result = new TestResult();
        builder.createTestSuite().run(result);
        closeContainers();
        report(result);
        // The suites drop the objects that they are handed, so only flat elements can be counted.
        if (!(filler instanceof Token)) {
          assertEquals(0, counter.bytesInUse(), "leaked bytes");
        }
      }
    }

    private static void report(TestResult result) {
      assertTrue(result.runCount() > 100, "the suite is nearly empty");
      List<TestFailure> failures = Collections.list(result.errors());
      failures.addAll(Collections.list(result.failures()));
      if (!failures.isEmpty()) {
        var message = new StringBuilder(failures.size() + " of " + result.runCount() + " failed:");
        failures.stream().limit(FAILURES_SHOWN).forEach(next -> message.append("\n").append(next));
        throw new AssertionError(message.toString(), failures.getFirst().thrownException());
      }
    }
  }
}
