package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Starts the JVMs of the measurements that JMH does not run. */
final class Jvm {
  private static final long SPARE_HEAP_MIB = 128;

  private Jvm() {}

  /** Returns the options for compact headers and a fixed, touched heap with room for some data. */
  static List<String> options(String collector, long dataBytes, String... others) {
    long heap = SPARE_HEAP_MIB + (dataBytes >> 20);
    List<String> options =
        new ArrayList<>(
            List.of(
                "-XX:+Use" + collector + "GC",
                "-XX:+UseCompactObjectHeaders",
                "-Xms" + heap + "m",
                "-Xmx" + heap + "m",
                "-XX:+AlwaysPreTouch"));
    options.addAll(List.of(others));
    return options;
  }

  /** Runs another JVM, and returns what it prints. It is an error if that fails or overruns. */
  static String run(Duration limit, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home", ""), "bin", "java").toString());
    command.addAll(arguments);
    Path output = Files.createTempFile("measurement", ".tsv");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      if (!process.waitFor(limit)) {
        throw new IOException(arguments.getLast() + " took over " + limit.toSeconds() + " s");
      }
      if (process.exitValue() != 0) {
        throw new IOException(arguments.getLast() + " failed with status " + process.exitValue());
      }
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
      Files.delete(output);
    }
  }
}
