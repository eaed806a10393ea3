package dev.pmr4j.resource;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
final class LeakFinderTest {
  @AutoClose private final PoolResource pool = new PoolResource();
  @AutoClose private final LeakFinder finder = LeakFinder.start(1);

  private PmrArrayList<Long> filledList(MemoryResource resource) {
    var list = new PmrArrayList<>(LONG, Allocator.of(resource));
    list.add(1L);
    return list;
  }

  /** Collects until nothing is listed as open. */
  private void collect() {
    while (finder.report().contains(" open: ")) {
      System.gc();
    }
  }

  @Test
  void reportsWhereLostContainersAndResourcesWereMade() {
    for (int i = 0; i < 3; i++) {
      filledList(pool);
    }
    new MonotonicResource(pool).allocate(8);
    collect();
    assertEquals(4, finder.lostCount());
    List<String> lines = finder.report().lines().toList();
    assertEquals("3 lost: PmrArrayList.traits(TypeTraits.LONG)", lines.getFirst());
    assertTrue(
        lines.get(1).contains("LeakFinderTest.filledList(LeakFinderTest.java:"), lines.get(1));
    assertTrue(lines.contains("1 lost: MonotonicResource"), lines.toString());
  }

  @Test
  void findsEveryKindOfContainer() {
    Allocator allocator = Allocator.of(pool);
    List<Runnable> leaks =
        List.of(
            () -> new PmrLinkedList<>(LONG, allocator).add(1L),
            () -> new PmrArrayDeque<>(LONG, allocator).add(1L),
            () -> new PmrPriorityQueue<>(LONG, allocator).add(1L),
            () -> new PmrHashSet<>(LONG, allocator).add(1L),
            () -> new PmrLinkedHashMap<>(STRING, LONG, allocator).put("a", 1L),
            () -> new PmrTreeSet<>(LONG, allocator).add(1L),
            () -> new PmrConcurrentHashMap<>(STRING, LONG).put("a", 1L),
            () -> new PmrString(allocator).append("more than fifteen letters"),
            () -> new PmrBox<>(LONG, allocator).set(1L),
            () -> filledList(pool).move());
    leaks.forEach(Runnable::run);
    collect();
    assertEquals(leaks.size(), finder.lostCount(), finder.report());
  }

  @Test
  void whatHoldsNoMemoryIsNotLost() {
    try (var arena = new MonotonicResource();
        var released = new PoolResource()) {
      filledList(pool).close();
      filledList(pool).move().close();
      filledList(arena);
      filledList(released);
      released.release();
      new PoolResource(pool).close();
      assertTrue(new PmrArrayList<>(LONG).isEmpty());
    }
    collect();
    assertEquals("Nothing that is watched is lost or open\n", finder.report());
  }

  @Test
  void aContainerThatAViewKeepsAliveIsOpen() {
    var rows = new PmrArrayList<>(PmrArrayList.traits(LONG), Allocator.of(pool));
    rows.add(List.of(1L));
    List<Long> view = rows.getFirst();
    rows = null;
    System.gc();
    assertEquals(0, finder.lostCount());
    assertTrue(finder.report().startsWith("1 open: PmrArrayList"), finder.report());
    assertEquals(List.of(1L), view);
  }

  @Test
  void oneFinderRunsAtATimeAndMaySample() {
    assertThrows(IllegalStateException.class, () -> LeakFinder.start(1));
    assertThrows(IllegalArgumentException.class, () -> LeakFinder.start(0));
    finder.close();
    try (var sampling = LeakFinder.start(10)) {
      var lists = Stream.generate(() -> filledList(pool)).limit(2000).toList();
      int watched = Integer.parseInt(sampling.report().split(" ", 2)[0]);
      assertTrue(watched > 100 && watched < 300, "watched: " + watched);
      lists.forEach(PmrArrayList::close);
    }
    assertEquals(0, finder.lostCount());
  }
}
