package dev.pmr4j.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The outcome of running an example as a user does, in a JVM of its own. */
public record Run(int status, List<String> out, List<String> err) {
  /** Runs {@code java} with the examples on its class path. */
  public static Run java(String... arguments) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command = new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Path err = Files.createTempFile("example", ".err");
    try {
      var builder = new ProcessBuilder(command).redirectError(err.toFile());
      builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
      Process process = builder.start();
      List<String> out = process.inputReader().readAllLines();
      return new Run(process.waitFor(), out, Files.readAllLines(err));
    } finally {
      Files.delete(err);
    }
  }

  /** Returns the output of a run that must have succeeded with no warning. */
  public List<String> cleanOutput() {
    assertEquals(List.of(), err);
    assertEquals(0, status);
    return out;
  }
}
