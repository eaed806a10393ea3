package dev.pmr4j.benchmarks;

import java.util.List;
import java.util.Locale;

/** A Markdown table that drops each row with a missing figure. */
final class Table {
  private final List<String> titles;
  private final StringBuilder rows = new StringBuilder();

  Table(String... titles) {
    this.titles = List.of(titles);
  }

  void add(Object... cells) {
    addRow(List.of(cells));
  }

  void addRow(List<Object> cells) {
    if (!cells.contains(Double.NaN)) {
      for (Object cell : cells) {
        rows.append("| ").append(cell instanceof Double n ? format(n) : cell).append(' ');
      }
      rows.append("|\n");
    }
  }

  static String format(double number) {
    boolean whole = number >= 100 || number == Math.rint(number);
    return String.format(Locale.ROOT, whole ? "%,.0f" : "%.3g", number);
  }

  String toMarkdown() {
    return rows.isEmpty()
        ? ""
        : "\n| %s |\n|%s\n%s"
            .formatted(String.join(" | ", titles), "---|".repeat(titles.size()), rows);
  }
}
