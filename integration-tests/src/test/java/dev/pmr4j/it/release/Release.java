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
 * misbehave.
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

  /** Compiles the samples with today's processor, and keeps what it writes. */
  Jdk.Outcome compileAfresh(Path classes, Path generated) throws IOException {
    String processor =
        Jdk.path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class));
    return Jdk.javac(
        samples(),
        classes,
        List.of("--class-path", RUNTIME, "--processor-path", processor),
        List.of("-s", Files.createDirectories(generated)));
  }

  /** Compiles the samples with the sources that were generated for them at the time. */
  Jdk.Outcome compileFrozen(Path classes) {
    List<Path> sources =
        Stream.concat(samples().stream(), Checkout.files(generated(), ".java").stream()).toList();
    return Jdk.javac(sources, classes, "--class-path", RUNTIME, "-proc:none");
  }

  static Jdk.Outcome run(Path classes) throws IOException, InterruptedException {
    return Jdk.java(Jdk.HOME, "--class-path", Jdk.path(classes, RUNTIME), "samples.Main");
  }

  @Override
  public String toString() {
    return directory.getFileName().toString();
  }
}
