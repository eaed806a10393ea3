package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.testing.compile.Compiler;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;

/** The {@code -Apmr4j} options reach the body checks. */
final class SeverityOptionsTest {
  private static final List<Source> WITHOUT_ANNOTATIONS =
      List.of(
          new Source(
              "Plain",
              """
              import dev.pmr4j.Allocator;
              import dev.pmr4j.container.PmrString;
              import dev.pmr4j.resource.MonotonicResource;

              class Plain {
                static Allocator captured = Allocator.ofDefault();

                PmrString escape() {
                  try (var arena = new MonotonicResource()) {
                    return new PmrString(Allocator.of(arena));
                  }
                }
              }
              """));

  @Test
  void aCheckIsRaisedOrLoweredEvenWhereNothingIsAnnotated() {
    assertEquals(
        List.of("error StaticOnDefault", "warning EscapesResource"),
        findings(javac("-Apmr4j.error=StaticOnDefault", "-Apmr4j.warn=EscapesResource")));
  }

  @Test
  void optionsLastForOneCompilationAndLeaveNothingBehind() {
    assertEquals(List.of(), findings(javac("-Apmr4j.off=StaticOnDefault, EscapesResource")));
    assertEquals(List.of("warning StaticOnDefault", "error EscapesResource"), findings(javac()));
    assertEquals(
        List.of(),
        System.getProperties().stringPropertyNames().stream()
            .filter(name -> name.startsWith("pmr4j.off"))
            .toList());
  }

  @Test
  void optionsArriveWhenABuildToolLoadsTheProcessorItself() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Processor processor =
          loader
              .loadClass(UsesAllocatorProcessor.class.getName())
              .asSubclass(Processor.class)
              .getConstructor()
              .newInstance();
      assertEquals(
          List.of("warning StaticOnDefault"),
          findings(
              javac("-Apmr4j.off=EscapesResource")
                  .withProcessors(processor, new OptionsProcessor())));
    }
  }

  @Test
  void anUnknownTagIsAnErrorThatSuggestsTheNearest() {
    assertEquals(
        "-Apmr4j.off names the unknown check 'sharedMembers'. Did you mean 'SharedMember'?",
        firstMessage("-Apmr4j.off=sharedMembers"));
  }

  @Test
  void aTagInTwoOptionsIsAnError() {
    assertEquals(
        "-Apmr4j.warn and -Apmr4j.off both name 'SharedMember'. Keep it in one of them.",
        firstMessage("-Apmr4j.off=SharedMember", "-Apmr4j.warn=SharedMember"));
  }

  private static String firstMessage(String... options) {
    Reported first = Compiled.of(WITHOUT_ANNOTATIONS, options).reported().getFirst();
    assertEquals("error", first.kind());
    return first.text();
  }

  private static Compiler javac(String... options) {
    return Compiled.javac(options)
        .withProcessors(new OptionsProcessor(), new UsesAllocatorProcessor());
  }

  private static List<String> findings(Compiler compiler) {
    return Compiled.by(compiler, WITHOUT_ANNOTATIONS).reported().stream()
        .map(reported -> reported.kind() + " " + reported.tag())
        .toList();
  }
}
