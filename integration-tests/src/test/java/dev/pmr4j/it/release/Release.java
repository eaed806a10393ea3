package dev.pmr4j.it.release;

import static dev.pmr4j.it.release.Checkout.locationOf;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.Allocator;
import dev.pmr4j.processor.UsesAllocatorProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one release left behind: sample types in {@code samples/}, and in {@code generated/} the
 * sources that its processor wrote for them. {@code samples.Main} uses both, and throws if they
 * misbehave. {@code built.jar} has the classes that it compiled, of the samples and of its
 * examples, and the examples' sources.
 */
record Release(Path directory) {
  static final Path HOME = Checkout.MODULE.resolve("src/test/resources/compatibility");
  static final Path RUNTIME = locationOf(Allocator.class);

  static List<Release> all() {
    return Checkout.directories(HOME).stream().map(Release::new).toList();
  }

  List<Path> samples() {
    return Checkout.files(directory.resolve("samples"), ".java");
  }

  Path generated() {
    return directory.resolve("generated");
  }

  Path built() {
    return directory.resolve("built.jar");
  }

  /** Compiles some sources with today's processor. New findings may warn, and must not fail. */
  static Jdk.Outcome compileExamples(List<Path> sources, Path classes, Path generated) {
    String libraries = System.getProperty("java.class.path");
    return Jdk.tool(
        "javac",
        "-d",
        classes,
        "-s",
        generated,
        "-cp",
        libraries,
        "--processor-path",
        processor(),
        sources);
  }

  private static String processor() {
    return Jdk.path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class));
  }

  /** Compiles the samples with today's processor, and keeps what it writes. */
  Jdk.Outcome compileAfresh(Path classes, Path generated) throws IOException {
    return Jdk.javac(
        samples(),
        classes,
        List.of("--class-path", RUNTIME, "--processor-path", processor()),
        List.of("-s", Files.createDirectories(generated)));
  }

  /** Compiles the samples with the sources that were generated for them at the time. */
  Jdk.Outcome compileFrozen(Path classes) {
    List<Path> sources =
        Stream.concat(samples().stream(), Checkout.files(generated(), ".java").stream()).toList();
    return Jdk.javac(sources, classes, "--class-path", RUNTIME, "-proc:none");
  }

  static Jdk.Outcome run(Path classes) throws IOException, InterruptedException {
    return run(classes, "samples.Main");
  }

  static Jdk.Outcome run(Path classes, String main) throws IOException, InterruptedException {
    return Jdk.java(Jdk.HOME, "--class-path", Jdk.path(classes, RUNTIME), main);
  }

  @Override
  public String toString() {
    return directory.getFileName().toString();
  }
}
