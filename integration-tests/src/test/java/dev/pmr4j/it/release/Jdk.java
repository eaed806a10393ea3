package dev.pmr4j.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the tools of the JDK that runs the tests. */
public final class Jdk {
  static final Path HOME = Path.of(System.getProperty("java.home"));

  /** A tool's exit status, and all that it wrote to either stream. */
  public record Outcome(int status, String output) {
    void assertPrintsOnly(String... lines) {
      assertEquals(List.of(lines), output.lines().toList(), output);
      assertEquals(0, status);
    }

    void assertFailsWith(String text) {
      assertTrue(status != 0 && output.contains(text), toString());
    }
  }

  private Jdk() {}

  static String path(Path... entries) {
    return Stream.of(entries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Compiles under every lint, with warnings as errors. */
  public static Outcome javac(List<Path> sources, Path classes, Object... options) {
    return tool("javac", "-Xlint:all", "-Werror", "-d", classes, List.of(options), sources);
  }

  /** Runs a tool in this JVM. A list among the arguments stands for its elements. */
  static Outcome tool(String name, Object... arguments) {
    var output = new StringWriter();
    var writer = new PrintWriter(output);
    String[] words = words(arguments).toArray(String[]::new);
    int status = ToolProvider.findFirst(name).orElseThrow().run(writer, writer, words);
    return new Outcome(status, output.toString());
  }

  /** Runs the {@code java} of a run-time image, with native access and {@code Unsafe} denied. */
  static Outcome java(Path image, Object... arguments) throws IOException, InterruptedException {
    Stream<String> command =
        words(
            image.resolve("bin/java"),
            "--illegal-native-access=deny",
            "--sun-misc-unsafe-memory-access=deny",
            List.of(arguments));
    Path log = Files.createTempFile("pmr4j", ".log");
    var builder = new ProcessBuilder(command.toList());
    // A JVM would announce these, and they could grant what the test withholds.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(Duration.ofMinutes(2)), "the program did not end");
      return new Outcome(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  private static Stream<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(it -> it instanceof List<?> list ? words(list.toArray()) : Stream.of("" + it));
  }
}
