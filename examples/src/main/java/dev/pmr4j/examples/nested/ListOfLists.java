package dev.pmr4j.examples.nested;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MonotonicResource;
import java.util.List;

/**
 * Keeps a list of lists of strings wholly inside one arena. Only the outer list is given the
 * allocator, and it hands it down. The idea is from the C++ paper N2554, "The Scoped Allocator
 * Model".
 */
final class ListOfLists {
  private ListOfLists() {}

  static void main() {
    List<String> coastal;
    try (var arena = new MonotonicResource()) {
      List<List<String>> routes = routes(Allocator.of(arena));
      IO.println();
      IO.println("Routes in one arena");
      routes.forEach(route -> IO.println("  " + String.join(" > ", route)));
      coastal = routes.getFirst();
    } // One step frees all three levels.

    try {
      IO.println(coastal.getFirst());
    } catch (IllegalStateException e) {
      IO.println("Reading after the arena closed throws: " + e.getMessage());
    }
  }

  static List<List<String>> routes(Allocator allocator) {
    var routes = new PmrArrayList<>(PmrArrayList.traits(TypeTraits.STRING), allocator);
    routes.add(List.of("Lisbon", "Porto")); // A list from the heap is copied in.
    routes.add(List.of("Munich", "Garmisch-Partenkirchen"));

    List<String> coastal = routes.getFirst(); // An inner list comes back as a live view,
    coastal.add("Santiago de Compostela"); // which grows in the same allocator.
    return routes;
  }
}
