package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Maps of lists and of counts, which stand for {@code multimap} and {@code multiset}. */
final class MapOfContainersTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "LINKED_HASH_MAP", "TREE_MAP"})
  void appendingToAValueIsSeenByTheNextLookup(Kind kind) {
    try (var subject = kind.create(PmrArrayList.traits(TypeTraits.INT), allocator)) {
      Map<String, List<Integer>> multimap = subject.as(Map.class);
      multimap.computeIfAbsent("key", _ -> List.of()).add(1);
      multimap.get("key").add(2);
      multimap.getOrDefault("key", List.of()).add(3);
      multimap.putIfAbsent("key", List.of()).add(4);
      multimap.compute("key", (_, old) -> old).add(5);
      multimap.merge("key", List.of(), (old, _) -> old).add(6);
      multimap.forEach((_, values) -> values.add(7));
      multimap.values().forEach(values -> values.add(8));
      multimap.compute("other", (_, _) -> List.of(1)).add(2);
      assertEquals(
          Map.of("key", List.of(1, 2, 3, 4, 5, 6, 7, 8), "other", List.of(1, 2)), multimap);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "LINKED_HASH_MAP", "TREE_MAP"})
  void aMapOfCountsDropsAKeyAtZero(Kind kind) {
    try (var subject = kind.create(TypeTraits.INT, allocator)) {
      Map<String, Integer> multiset = subject.as(Map.class);
      Stream.of("a", "b", "a").forEach(word -> multiset.merge(word, 1, Integer::sum));
      Stream.of("a", "b", "c")
          .forEach(word -> multiset.computeIfPresent(word, (_, n) -> n == 1 ? null : n - 1));
      assertEquals(Map.of("a", 1), multiset);
    }
  }

  @Test
  void aMapSizedForTenTakesAHundredThousandOfUnevenSize() {
    IntFunction<String> value = i -> "x".repeat(i % 1000 == 0 ? 50_000 : i % 40);
    try (var pool = new PoolResource(resource);
        var map = new PmrHashMap<>(TypeTraits.INT, TypeTraits.STRING, Allocator.of(pool))) {
      map.ensureCapacity(10);
      IntStream.range(0, 100_000).forEach(i -> map.put(i, value.apply(i)));
      IntStream.range(0, 100_000).forEach(i -> assertEquals(value.apply(i), map.get(i)));
    }
  }
}
