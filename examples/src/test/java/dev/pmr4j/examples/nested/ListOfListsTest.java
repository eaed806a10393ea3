package dev.pmr4j.examples.nested;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.examples.Run;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ListOfListsTest {
  @Test
  void theRoutesEndWithTheirArena() throws Exception {
    assertLinesMatch(
        List.of(
            "",
            "Routes in one arena",
            "  Lisbon > Porto > Santiago de Compostela",
            "  Munich > Garmisch-Partenkirchen",
            "Reading after the arena closed throws: .+"),
        Run.java(ListOfLists.class.getName()).cleanOutput());
  }

  @Test
  void everyLevelIsInTheArena() {
    try (var arena = new MonotonicResource()) {
      Resources.withDefault(
          Resources.nullResource(),
          () -> {
            List<List<String>> routes = ListOfLists.routes(Allocator.of(arena));
            assertEquals(2, routes.size());
            for (List<String> route : routes) {
              assertSame(arena, ((AllocatorAware) route).allocator().resource());
            }
          });
    }
  }
}
