package dev.pmr4j.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles {@code fixtures/body}. javac starts the plugin by itself, as it does for a user. */
final class BodyChecksTest {
  private static final List<Source> SUPPORT = Source.fixtures("body/support");
  private static final List<Source> CORRECT = Source.fixtures("body/good");
  private static final List<Source> FAULTY = Source.fixtures("body/bad");

  @Test
  void correctProgramsAndTheCodeGeneratedForThemDrawNoFinding() {
    Compiled.of(Stream.concat(SUPPORT.stream(), CORRECT.stream()).toList()).assertClean();
  }

  @TestFactory
  Stream<DynamicTest> eachFaultIsReportedOnceOnItsLine() {
    List<Source> sources = Stream.concat(SUPPORT.stream(), FAULTY.stream()).toList();
    return asMarked(sources, Compiled.of(sources, "-Xmaxerrs", "1000"));
  }

  @TestFactory
  Stream<DynamicTest> typesFromAJarAreCheckedTheSameWay(@TempDir Path directory)
      throws IOException {
    String classPath = BodyFixtures.classPathWithSupportJar(directory);
    List<Source> sources =
        Stream.concat(CORRECT.stream().map(BodyChecksTest::withCanary), FAULTY.stream()).toList();
    return asMarked(sources, Compiled.of(sources, "-Xmaxerrs", "1000", "-cp", classPath));
  }

  @Test
  void theRuntimesOwnModuleDrawsNoFinding(@TempDir Path directory) throws IOException {
    Path patch = directory.resolve("patch");
    Source canary =
        withCanary(new Source("dev.pmr4j.Canary", "package dev.pmr4j; class Canary {}"));
    List<Path> files = new ArrayList<>(List.of(canary.writeTo(patch)));
    Path root = Path.of("../runtime/src/main/java");
    try (Stream<Path> sources = Files.walk(root)) {
      sources.filter(Files::isRegularFile).forEach(files::add);
    }
    String classPath = System.getProperty("java.class.path");
    String jspecify =
        Stream.of(classPath.split(File.pathSeparator, -1))
            .filter(entry -> entry.contains("jspecify"))
            .findFirst()
            .orElseThrow();
    List<String> options =
        List.of(
            "--module-path",
            jspecify,
            "--patch-module",
            "dev.pmr4j=" + root + File.pathSeparator + patch,
            "-processorpath",
            classPath,
            "-proc:none");

    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (StandardJavaFileManager manager = javac.getStandardFileManager(null, null, UTF_8)) {
      manager.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(directory));
      javac
          .getTask(
              null, manager, diagnostics, options, null, manager.getJavaFileObjectsFromPaths(files))
          .call();
    }

    List<Reported> reported = diagnostics.getDiagnostics().stream().map(Reported::of).toList();
    assertEquals(
        List.of("Canary.java"), reported.stream().map(Reported::file).toList(), reported::toString);
  }

  /** Adds one fault, whose finding shows that the rest of the class was read and passed. */
  private static Source withCanary(Source source) {
    String canary =
        "static Object canary = dev.pmr4j.Allocator.ofDefault(); // warning: StaticOnDefault";
    return new Source(source.name(), source.text().replaceFirst("}\\s*$", canary + "\n}"));
  }

  private static Stream<DynamicTest> asMarked(List<Source> sources, Compiled compiled) {
    List<Reported> reported = compiled.reported();
    List<String> files = sources.stream().map(Source::fileName).toList();
    assertEquals(List.of(), reported.stream().filter(r -> !files.contains(r.file())).toList());
    return sources.stream()
        .map(source -> dynamicTest(source.name(), () -> Reported.assertAsMarked(source, reported)));
  }
}
