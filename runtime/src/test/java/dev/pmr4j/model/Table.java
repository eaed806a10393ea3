package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a table of what C++ does. */
final class Table {
  private Table() {}

  /** Runs a check on each row, given by column name, and names the row if it fails. */
  static void replay(String name, int expectedRows, Consumer<Map<String, String>> check) {
    List<String> lines = read(name).lines().filter(line -> !line.startsWith("#")).toList();
    assertEquals(expectedRows, lines.size() - 1);
    String[] columns = lines.getFirst().split("\t", -1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < columns.length; i++) {
        row.put(columns[i], cells[i]);
      }
      labelled(row, () -> check.accept(row));
    }
  }

  /** Runs one of many cases in a test, and names it if it fails. */
  static void labelled(Object label, Runnable check) {
    try {
      check.run();
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(label + ": " + e, e);
    }
  }

  static List<String> list(String cell) {
    return List.of(cell.split(",", -1));
  }

  private static String read(String name) {
    try (InputStream in = Table.class.getResourceAsStream("/conformance/" + name + ".tsv")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
