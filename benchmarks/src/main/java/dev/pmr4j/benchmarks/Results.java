package dev.pmr4j.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measured figures by name: nanoseconds, bytes or counts. One that is missing reads as NaN. */
final class Results {
  private final Map<String, Double> figures = new TreeMap<>();

  void put(String name, double value) {
    figures.put(name, value);
  }

  void put(String name, long count) {
    put(name, (double) count);
  }

  /**
   * Adds the median of each figure over some JVMs, with the least and the most if they are several.
   */
  void putMedians(String prefix, List<Results> forks) {
    for (String name : forks.getFirst().figures.keySet()) {
      double[] values = forks.stream().mapToDouble(fork -> fork.get(name)).sorted().toArray();
      put(prefix + name, values[values.length / 2]);
      if (values.length > 1) {
        putRange(prefix + name, values[0], values[values.length - 1]);
      }
    }
  }

  void putRange(String name, double least, double most) {
    put(name + ".least", least);
    put(name + ".most", most);
  }

  /** Returns the least and the greatest ratio of one figure to another over all pairs of JVMs. */
  String range(String name, String other) {
    double least = get(name + ".least") / get(other + ".most");
    double most = get(name + ".most") / get(other + ".least");
    return Double.isNaN(least) ? "" : Table.format(least) + " to " + Table.format(most);
  }

  void removeAll(String prefix) {
    figures.keySet().removeIf(name -> name.startsWith(prefix));
  }

  boolean hasAny(String prefix) {
    return figures.keySet().stream().anyMatch(name -> name.startsWith(prefix));
  }

  double get(String name) {
    return figures.getOrDefault(name, Double.NaN);
  }

  /** Adds the figures in some output of {@link #toText}, and ignores other lines. */
  void addAll(String text) {
    text.lines()
        .map(line -> line.split("\t", -1))
        .filter(fields -> fields.length == 2)
        .forEach(fields -> put(fields[0], Double.parseDouble(fields[1])));
  }

  String toText() {
    StringBuilder text = new StringBuilder();
    figures.forEach((name, value) -> text.append(name).append('\t').append(value).append('\n'));
    return text.toString();
  }
}
