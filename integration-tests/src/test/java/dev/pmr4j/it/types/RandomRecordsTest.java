package dev.pmr4j.it.types;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.processor.UsesAllocatorProcessor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.spi.ToolProvider;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles random declarations and stores random values of them. {@code -Dseeds=100} tries more.
 */
final class RandomRecordsTest {
  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyValueComesBackAndNoFailureLeaks(long seed) throws Exception {
    var random = new Random(new SplittableRandom(seed).nextLong());
    String source = new Declarations(random).source("Model");
    compile(source);
    URL[] classes = {directory.toUri().toURL()};
    try (var loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      var samples = new Samples(random, true);
      int failures = 0;
      for (int root = 0; root < Declarations.ROOTS; root++) {
        Class<?> record = loader.loadClass("Model$Root" + root);
        RoundTrip trip = RoundTrip.of(record, Dump::of);
        for (int i = 0; i < 8; i++) {
          failures +=
              assertDoesNotThrow(
                  () -> trip.check(samples.record(record)), record + " in\n" + source);
        }
      }
      assertTrue(failures > 0, "no allocation was made to fail");
    }
  }

  private void compile(String source) throws IOException {
    var output = new StringWriter();
    var writer = new PrintWriter(output);
    String[] arguments = {
      "-Xlint:all,-processing,-path",
      "-Werror",
      "-cp",
      System.getProperty("java.class.path"),
      "-processor",
      UsesAllocatorProcessor.class.getName(),
      "-d",
      directory.toString(),
      Files.writeString(directory.resolve("Model.java"), source).toString()
    };
    int status = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments);
    assertEquals(0, status, output + source);
  }
}
