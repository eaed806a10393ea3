package dev.pmr4j.processor;

import static dev.pmr4j.processor.Project.PROCESSOR;
import static dev.pmr4j.processor.Project.TEST_CLASS_PATH;
import static dev.pmr4j.processor.Project.locationOf;
import static dev.pmr4j.processor.Project.path;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.Allocator;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds a small library and its user in the ways that real projects do. */
final class BuildsTest {
  private static final List<Source> LIBRARY = Source.fixtures("builds/library");
  private static final List<Source> USER = Source.fixtures("builds/user");
  private static final String LOMBOK = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";

  @TempDir Path directory;

  private Project project(String name) throws IOException {
    return new Project(directory.resolve(name));
  }

  /** Just what a user has there, so that javac discovers the processor and the plugin. */
  private static String processorPath() throws URISyntaxException {
    return path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class));
  }

  private static void build(Project project, List<Source> sources, Path... libraries)
      throws IOException, URISyntaxException {
    String classPath =
        path(locationOf(Allocator.class), project.classes, path((Object[]) libraries));
    project.javac(sources, "-cp", classPath, "-processorpath", processorPath()).assertClean();
  }

  private static List<Source> withoutDescriptor(List<Source> sources) {
    return sources.stream().filter(source -> !source.name().equals("module-info")).toList();
  }

  @Test
  void membersMayBeAnnotatedInAnotherJar() throws Throwable {
    Project library = project("library");
    Project user = project("user");
    build(library, withoutDescriptor(LIBRARY));
    build(user, withoutDescriptor(USER), library.classes);
    user.run("shop.Shop", library.classes);
  }

  @Test
  void aFaultInAJarIsReportedOnTheComponentThatLeadsToIt() throws Exception {
    Project library = project("library");
    build(library, withoutDescriptor(LIBRARY));
    String classPath = path(locationOf(Allocator.class), library.classes);
    String output =
        project("user")
            .javac(
                Source.fixtures("builds/hidden"),
                "-cp",
                classPath,
                "-processorpath",
                processorPath())
            .output();
    assertTrue(
        output.contains(
            "Deal.java:7: error: [UnsupportedMember] 'clause' in Contract, at"
                + " Deal.contracts.clause, cannot be stored: Clause cannot be named by generated"
                + " code. Make it public and exported"),
        output);
  }

  @Test
  void oneFileCanBeRecompiledOverEarlierOutput() throws Throwable {
    Project project = project("both");
    build(project, withoutDescriptor(LIBRARY));
    build(project, withoutDescriptor(USER));
    var before = project.generatedSources();
    for (Source single : withoutDescriptor(LIBRARY)) {
      // Under that lint, javac warns whenever any processor replaces its earlier output.
      String classPath = path(locationOf(Allocator.class), project.classes);
      project
          .javac(
              List.of(single),
              "-Xlint:-processing",
              "-cp",
              classPath,
              "-processorpath",
              processorPath())
          .assertClean();
    }
    assertEquals(before, project.generatedSources());
    project.run("shop.Shop");
  }

  @Test
  void modulesNeedToReadNothingButTheRuntime() throws Throwable {
    Project library = project("library");
    Project user = project("user");
    Path runtime = locationOf(Allocator.class);
    library.javac(LIBRARY, "-p", path(runtime), "-processorpath", processorPath()).assertClean();
    user.javac(USER, "-p", path(runtime, library.classes), "-processorpath", processorPath())
        .assertClean();

    ModuleFinder finder = ModuleFinder.of(runtime, library.classes, user.classes);
    Configuration modules =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("shop"));
    ModuleLayer layer =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader());
    Compiled.run(layer.findLoader("shop"), "shop.Shop");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lombokMayRunBeforeOrAfter(boolean lombokFirst) throws Throwable {
    Project project = project("lombok");
    String processors = lombokFirst ? LOMBOK + "," + PROCESSOR : PROCESSOR + "," + LOMBOK;
    project
        .forkedJavac(
            Source.fixtures("builds/lombok"),
            "-J--sun-misc-unsafe-memory-access=allow",
            "-cp",
            TEST_CLASS_PATH,
            "-processor",
            processors)
        .assertClean();
    project.run("beside.WithLombok");
  }

  @Test
  void generatedCodeIsAsciiAndDoesNotDependOnTheLocaleOrTheOrderOfFiles() throws IOException {
    Compiled expected = FixturesTest.compiledGood();
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    Compiled turkish;
    try {
      turkish = Compiled.of(FixturesTest.GOOD.reversed(), "-proc:only").assertClean();
    } finally {
      Locale.setDefault(original);
    }
    assertEquals(expected.generatedSources(), turkish.generatedSources());
    for (String text : turkish.generatedSources().values()) {
      assertTrue(text.chars().allMatch(c -> c < 0x80), text);
    }
  }
}
