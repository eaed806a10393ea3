package dev.pmr4j.it.release;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Promises, one a line, indented under the name of what makes them. */
final class Listing {
  private static final String INDENT = "  ";

  private final SortedMap<String, Set<String>> sections = new TreeMap<>();

  /** Reads what {@link #toString} wrote, skipping comments that start with {@code #}. */
  static Listing parse(String text) {
    var listing = new Listing();
    String section = "";
    for (String line : text.lines().filter(it -> !it.isBlank() && !it.startsWith("#")).toList()) {
      if (line.startsWith(INDENT)) {
        listing.add(section, line.strip());
      } else {
        section = line;
      }
    }
    return listing;
  }

  void add(String section, String promise) {
    sections.computeIfAbsent(section, _ -> new LinkedHashSet<>()).add(promise);
  }

  /** Returns the promises of this listing that the other does not make. */
  List<String> missingFrom(Listing other) {
    return sections.entrySet().stream()
        .flatMap(
            section ->
                section.getValue().stream()
                    .filter(promise -> !other.promises(section.getKey()).contains(promise))
                    .map(promise -> section.getKey() + ": " + promise))
        .toList();
  }

  private Set<String> promises(String section) {
    return sections.getOrDefault(section, Set.of());
  }

  @Override
  public String toString() {
    var text = new StringBuilder();
    for (Map.Entry<String, Set<String>> section : sections.entrySet()) {
      text.append('\n').append(section.getKey()).append('\n');
      section.getValue().forEach(promise -> text.append(INDENT).append(promise).append('\n'));
    }
    return text.toString();
  }
}
