package dev.pmr4j.model;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrPromise;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the samples of docs/containers.md. */
final class ContainersSamplesTest {
  @AutoClose private final PoolResource pool = new PoolResource();
  private final Allocator allocator = Allocator.of(pool);
  private final List<String> printed = new ArrayList<>();

  private void print(Object value) {
    printed.add(value.toString());
  }

  @Test
  void aMapOfListsInAnArena() {
    try (var arena = new MonotonicResource()) {
      var scores = new PmrHashMap<>(STRING, PmrArrayList.traits(INT), Allocator.of(arena));
      scores.put("ada", List.of(90, 85)); // stores a copy in the arena
      scores.get("ada").add(99); // a nested container is a live view
      print(scores); // {ada=[90, 85, 99]}
    }
    assertEquals(List.of("{ada=[90, 85, 99]}"), printed);
  }

  @Test
  void aLinkedMapAsACache() {
    var recent = new PmrLinkedHashMap<>(STRING, INT, allocator);
    for (String word : List.of("pool", "arena", "pool", "slab")) {
      recent.putLast(word, word.length());
      if (recent.size() > 2) {
        recent.pollFirstEntry();
      }
    }
    print(recent); // {pool=4, slab=4}
    assertEquals(List.of("{pool=4, slab=4}"), printed);
  }

  @Test
  void aMultimapAndAMultiset() {
    var pages = new PmrTreeMap<>(STRING, PmrArrayList.traits(INT), allocator);
    pages.computeIfAbsent("arena", _ -> List.of()).add(12); // returns the stored list

    var counts = new PmrHashMap<>(STRING, INT, allocator);
    counts.merge("arena", 1, Integer::sum);
    assertEquals(Map.of("arena", List.of(12)), pages);
    assertEquals(Map.of("arena", 1), counts);
  }

  @Test
  void aMappedType() {
    TypeTraits<Timestamp> timestamps =
        TypeTraits.of(Instant.class).map(Timestamp.class, Timestamp::toInstant, Timestamp::from);
    var logins = new PmrArrayList<>(timestamps.nullable(), allocator);
    List<Timestamp> values = Arrays.asList(Timestamp.from(Instant.ofEpochSecond(1, 1)), null);
    logins.addAll(values);
    assertEquals(values, logins);
  }

  @Test
  void threeWaysIn() {
    var lines = new PmrArrayList<>(PmrString.traits(), allocator);
    lines.add("copied");
    lines.adopt(new PmrString("taken over, with no second block", allocator));
    lines.emplace(inner -> new PmrString(inner).append("built in ").append(2).append(" steps"));
    assertEquals("[copied, taken over, with no second block, built in 2 steps]", lines.toString());
  }

  @Test
  void anAllocatorForEachLevel() {
    try (var arena = new TestResource()) {
      Allocator levels = Allocator.scoped(Allocator.of(pool), Allocator.of(arena));
      var names = new PmrArrayList<>(STRING, levels); // slots in the pool, text in the arena
      names.add("x".repeat(20));
      assertEquals(20, arena.bytesInUse());
      names.close();
    }
  }

  record Census(MemoryResource resource, AtomicLong alive) implements Allocator {
    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      T element = Allocator.super.construct(traits, construction);
      alive.incrementAndGet();
      return element;
    }

    @Override
    public <T> void destroy(TypeTraits<T> traits, T element) {
      alive.decrementAndGet();
      Allocator.super.destroy(traits, element);
    }
  }

  @Test
  void anAllocatorThatCountsElements() {
    var census = new Census(pool, new AtomicLong());
    try (var numbers = new PmrArrayList<>(INT, census)) {
      numbers.addAll(List.of(1, 2));
      assertEquals(numbers.size(), census.alive().get());
    }
    assertEquals(0, census.alive().get());
  }

  @Test
  void aViewEnds() {
    var rows = new PmrArrayList<>(PmrArrayList.traits(INT), allocator);
    rows.add(List.of(1));
    List<Integer> first = rows.get(0);
    rows.add(List.of(2)); // ends first: call get again
    assertThrows(ConcurrentModificationException.class, first::size);
    assertThrows(ConcurrentModificationException.class, () -> Collections.fill(rows, rows.get(0)));
  }

  @Test
  void aPromiseOutlivesTheWorkersArena() throws Exception {
    try (var executor = Executors.newSingleThreadExecutor()) {
      var promise = new PmrPromise<>(PmrString.traits(), allocator);
      executor.execute(
          () -> {
            try (var scratch = new MonotonicResource()) {
              promise.complete(new PmrString("built in the worker's arena", Allocator.of(scratch)));
            } catch (RuntimeException e) {
              promise.fail(e);
            }
          });
      print(promise.get()); // lives until the promise is closed
    }
    assertEquals(List.of("built in the worker's arena"), printed);
  }
}
