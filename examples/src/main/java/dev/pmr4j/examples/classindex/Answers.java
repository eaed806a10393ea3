package dev.pmr4j.examples.classindex;

import static java.util.Comparator.comparingInt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an index says, as small heap values that outlive it.
 *
 * @param contentHash covers every stored record, including those that no other answer shows
 */
record Answers(
    int classes,
    int methods,
    int calls,
    List<Count> mostCalled,
    List<Count> mostInherited,
    List<String> exits,
    int contentHash) {
  private static final int SHOWN = 5;

  record Count(String name, int count) {}

  static Answers of(Index index) {
    int[] calls = index.callCounts();
    return new Answers(
        index.classes().size(),
        index.classes().stream().mapToInt(type -> type.methods().size()).sum(),
        Arrays.stream(calls).sum(),
        top(
            index.callees().entrySet().stream()
                .map(e -> new Count(e.getKey(), calls[e.getValue()]))),
        top(
            index.subtypeCounts().entrySet().stream()
                .map(e -> new Count(e.getKey(), e.getValue()))),
        index.callSitesOf("java/lang/System.exit(I)V").stream().distinct().toList(),
        List.of(index.classes(), index.callees()).hashCode());
  }

  private static List<Count> top(Stream<Count> counts) {
    return counts
        .sorted(comparingInt(Count::count).reversed().thenComparing(Count::name))
        .limit(SHOWN)
        .toList();
  }

  void print() {
    IO.println(
        "%nIndexed %,d classes, %,d methods and %,d calls".formatted(classes, methods, calls));
    print("Most-called methods", mostCalled);
    print("Types with the most direct subtypes", mostInherited);
    IO.println("%nLines that call System.exit: %,d".formatted(exits.size()));
    exits.stream().limit(SHOWN).forEach(site -> IO.println("  " + site));
    if (exits.size() > SHOWN) {
      IO.println("  ...");
    }
  }

  private static void print(String title, List<Count> counts) {
    IO.println();
    IO.println(title);
    counts.forEach(each -> IO.println("%,9d  %s".formatted(each.count(), each.name())));
  }
}
