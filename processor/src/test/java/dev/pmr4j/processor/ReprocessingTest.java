package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Processes types again from their class files, as Gradle does in an incremental build. */
final class ReprocessingTest {
  @TempDir Path directory;

  @TestFactory
  Stream<DynamicTest> classFilesGetTheSameCodeAsTheirSources() throws IOException {
    List<Source> sources =
        Stream.of("good", "initialization", "reprocessed")
            .flatMap(directory -> Source.fixtures(directory).stream())
            .filter(Source::isPortable)
            .toList();
    var clean = new Project(directory.resolve("clean"));
    clean.javac(sources, options(clean, List.of("-g"))).assertClean();
    Map<String, String> expected = clean.generatedSources();

    var again = new Project(directory.resolve("again"));
    // javac takes no package by name, but the classes that its annotations name are compiled.
    List<Source> packages =
        sources.stream().filter(s -> s.name().endsWith("package-info")).toList();
    again.javac(packages, options(clean, deleteGeneratedAndNameTheRest(clean))).assertClean();
    Map<String, String> actual = again.generatedSources();
    assertEquals(expected.keySet(), actual.keySet());
    return expected.keySet().stream()
        .map(path -> dynamicTest(path, () -> assertEquals(expected.get(path), actual.get(path))));
  }

  private static String[] options(Project earlier, List<String> more) {
    String classPath = Project.path(Project.TEST_CLASS_PATH, earlier.classes);
    // Arrow's class files mention annotations that it does not ship.
    Stream<String> common =
        Stream.of(
            "-Xlint:-processing,-classfile", "-cp", classPath, "-processor", Project.PROCESSOR);
    return Stream.concat(common, more.stream()).toArray(String[]::new);
  }

  private static List<String> deleteGeneratedAndNameTheRest(Project project) throws IOException {
    List<String> generated =
        project.generatedSources().keySet().stream().map(Source::nameOf).toList();
    List<String> sources = FixturesTest.GOOD.stream().map(Source::name).toList();
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.walk(project.classes)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name =
            Source.nameOf(project.classes.relativize(file).toString().replace(".class", ""));
        if (generated.stream().anyMatch(traits -> (name + "$").startsWith(traits + "$"))) {
          Files.delete(file);
        } else if (!name.endsWith("package-info")
            && (!name.contains("$") || sources.contains(name))) {
          names.add(name);
        }
      }
    }
    return names;
  }
}
