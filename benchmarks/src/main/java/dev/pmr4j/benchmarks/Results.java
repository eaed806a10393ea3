package dev.pmr4j.benchmarks;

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

  void putAll(String prefix, Results others) {
    others.figures.forEach((name, value) -> put(prefix + name, value));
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
