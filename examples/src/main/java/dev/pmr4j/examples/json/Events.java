package dev.pmr4j.examples.json;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.PoolResource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Reads a file of events, sums their purchases, and writes them out anonymized. Give it the two
 * files, or nothing for a sample of its own. It runs with {@code -Xmx16m}.
 */
final class Events {
  private static final int SAMPLE_SIZE = 400_000;

  private Events() {}

  static void main(String[] arguments) throws IOException {
    switch (arguments.length) {
      case 0 -> runOnSample();
      case 2 -> run(Path.of(arguments[0]), Path.of(arguments[1]));
      default -> {
        System.err.println("Usage: Events [input.json output.json]");
        System.exit(2);
      }
    }
  }

  private static void runOnSample() throws IOException {
    Path file = Files.createTempFile("events", ".json");
    try {
      SampleEvents.write(file, SAMPLE_SIZE);
      run(file, file);
    } finally {
      Files.delete(file);
    }
  }

  private static void run(Path input, Path output) throws IOException {
    try (var pool = new PoolResource();
        var log = new EventLog(Allocator.of(pool))) {
      log.read(input);
      print(
          "%nRead %,d events from %,d MiB of JSON, with a heap of %,d MiB",
          log.size(), Files.size(input) >> 20, Runtime.getRuntime().maxMemory() >> 20);
      log.centsByCountry().forEach((country, cents) -> print("  %s: %,d cents", country, cents));
      int erased = log.anonymize();
      log.write(output);
      print("  Wrote them back, less %,d addresses", erased);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static void print(String format, Object... arguments) {
    IO.println(String.format(Locale.ROOT, format, arguments));
  }
}
