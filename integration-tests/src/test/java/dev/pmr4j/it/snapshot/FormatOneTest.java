package dev.pmr4j.it.snapshot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens files that were saved in format 1. They are never saved again: if this test fails, so would
 * a user's data.
 */
final class FormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/snapshots/format-1");

  static Stream<Map.Entry<String, List<Sample<?>>>> files() {
    return Stream.of(
        Map.entry("values.pmr", Sample.values()),
        Map.entry("records.pmr", Sample.records()),
        Map.entry("keys.pmr", Sample.keys()),
        Map.entry("empty.pmr", Sample.containers(0)),
        Map.entry("small.pmr", Sample.containers(3)),
        Map.entry("indexed.pmr", Sample.containers(70)),
        Map.entry(
            "paged.pmr",
            Sample.containers(3073).stream()
                .filter(sample -> sample.name().matches("(long|linked) set.*"))
                .toList()));
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyValueOpensWhole(Map.Entry<String, List<Sample<?>>> file) throws IOException {
    try (var snapshot = Snapshot.open(FILES.resolve(file.getKey()))) {
      assertEquals(
          file.getValue().stream().map(Sample::name).toList(), List.copyOf(snapshot.names()));
      for (Sample<?> sample : file.getValue()) {
        sample.assertIn(snapshot);
      }
    }
  }
}
