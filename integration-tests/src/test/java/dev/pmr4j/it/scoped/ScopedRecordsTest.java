package dev.pmr4j.it.scoped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Generic records stand for pairs and tuples: every part gets the inner allocator, as in C++. */
final class ScopedRecordsTest {
  @UsesAllocator
  record Pair<A, B>(A first, B second) {}

  @UsesAllocator
  record Triple<A, B, C>(A first, B second, C third) {}

  private static final String TEXT = "a text that needs a block";
  private static final TypeTraits<CharSequence> STRING = PmrString.traits();
  private static final TypeTraits<List<CharSequence>> LIST = PmrArrayList.traits(STRING);

  private final Map<String, TestResource> resources = new HashMap<>();

  /** The parts that were built last, and are the test's to close unless they were adopted. */
  private final List<AllocatorAware> parts = new ArrayList<>();

  @AfterEach
  void nothingLeaked() {
    resources.values().forEach(TestResource::close);
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = "/conformance/scoped_records.tsv",
      delimiter = '\t',
      numLinesToSkip = 1)
  void everyPartIsStoredWhereCppPutsIt(
      String shape,
      int allocators,
      String insertion,
      String builtOn,
      String levels,
      String takenOver) {
    Allocator[] inner =
        IntStream.range(1, allocators).mapToObj(i -> level("" + i)).toArray(Allocator[]::new);
    var row = new Row(Allocator.scoped(level("0"), inner), insertion, builtOn, levels, takenOver);
    switch (shape) {
      case "vector<pair<string,vector<string>>>" ->
          check(row, pair(STRING, LIST), a -> new Pair<>(string(a), list(a)));
      case "vector<pair<pair<string,int>,vector<string>>>" ->
          check(
              row,
              pair(pair(STRING, TypeTraits.INT), LIST),
              a -> new Pair<>(new Pair<>(string(a), 1), list(a)));
      case "vector<tuple<string,int,vector<string>>>" ->
          check(
              row,
              ScopedRecordsTest_TripleTraits.traits(STRING, TypeTraits.INT, LIST),
              a -> new Triple<>(string(a), 1, list(a)));
      default -> throw new IllegalArgumentException(shape);
    }
  }

  private record Row(
      Allocator adaptor, String insertion, String builtOn, String levels, String takenOver) {}

  private <E> void check(Row row, TypeTraits<E> traits, Function<Allocator, E> build) {
    try (var vector = new PmrArrayList<>(traits, row.adaptor())) {
      if (row.insertion().equals("emplace")) {
        vector.emplace(build::apply);
        assertEquals(4, allocations());
      } else {
        E value =
            build.apply(row.builtOn().equals("foreign") ? level("foreign") : row.adaptor().inner());
        long before = allocations();
        if (row.insertion().equals("copy")) {
          vector.add(value);
          parts.forEach(AllocatorAware::close);
        } else {
          vector.adopt(value);
        }
        assertEquals(1 + count("no", row.takenOver()), allocations() - before);
      }
      resources.forEach(
          (name, resource) ->
              assertEquals(count(name, row.levels()), resource.blocksInUse(), name));
      assertTrue(vector.toString().contains("[" + TEXT + "]"));
    }
  }

  private static <A, B> TypeTraits<Pair<A, B>> pair(TypeTraits<A> first, TypeTraits<B> second) {
    return ScopedRecordsTest_PairTraits.traits(first, second);
  }

  private CharSequence string(Allocator allocator) {
    var string = new PmrString(TEXT, allocator);
    parts.add(string);
    return string;
  }

  private List<CharSequence> list(Allocator allocator) {
    var list = new PmrArrayList<>(STRING, allocator);
    list.add(TEXT);
    parts.add(list);
    return list;
  }

  private Allocator level(String name) {
    return Allocator.of(resources.computeIfAbsent(name, _ -> new TestResource()));
  }

  private long allocations() {
    return resources.values().stream().mapToLong(TestResource::allocations).sum();
  }

  private static int count(String item, String list) {
    return Collections.frequency(List.of(list.split(",", -1)), item);
  }
}
