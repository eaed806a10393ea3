package dev.pmr4j.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every Java sample in the manual is a run of lines from a source that the build compiles. */
final class DocSamplesTest {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("^ *```java\\b.*?\\R(.*?)^ *```", Pattern.MULTILINE | Pattern.DOTALL);

  private record Sample(long line, List<String> code) {
    boolean appearsIn(List<String> source) {
      return !code.isEmpty() && Collections.indexOfSubList(source, code) >= 0;
    }
  }

  @TestFactory
  Stream<DynamicTest> everySampleIsCompiled() {
    List<List<String>> sources =
        compiledSources().map(Checkout::read).map(DocSamplesTest::code).toList();
    assertFalse(pages().isEmpty());
    return pages().stream()
        .map(page -> dynamicTest(page.getFileName().toString(), () -> check(page, sources)));
  }

  private static void check(Path page, List<List<String>> sources) {
    assertEquals(
        List.of(),
        samples(Checkout.read(page)).stream()
            .filter(sample -> sources.stream().noneMatch(sample::appearsIn))
            .map(sample -> Checkout.ROOT.relativize(page) + ":" + sample.line())
            .toList(),
        "These samples are in no compiled source. Copy each into a test");
  }

  @Test
  void aSampleMatchesOnlyWholeConsecutiveLines() {
    List<Sample> samples =
        samples(
            """
            ```xml
            <other/>
            ```
            ```java
            import a.B;

            first();
            second();
            ```
            """);
    assertEquals(List.of(new Sample(4, List.of("first();", "second();"))), samples);

    Sample sample = samples.getFirst();
    assertTrue(sample.appearsIn(code("{\n  first();\n\n  second();\n}")));
    assertFalse(sample.appearsIn(code("first();\nbetween();\nsecond();")));
    assertFalse(sample.appearsIn(code("// first();\nsecond();")));
  }

  /** The page of checks shows code that must not compile, and has a test of its own. */
  private static List<Path> pages() {
    return Stream.concat(
            Stream.of(Checkout.ROOT.resolve("README.md")).filter(Files::exists),
            Checkout.files(Checkout.ROOT.resolve("docs"), ".md").stream())
        .filter(page -> !page.endsWith("checks.md"))
        .toList();
  }

  private static Stream<Path> compiledSources() {
    return Checkout.directories(Checkout.ROOT).stream()
        .flatMap(m -> Stream.of("src/main/java", "src/test/java", "src/it").map(m::resolve))
        .flatMap(directory -> Checkout.files(directory, ".java").stream());
  }

  private static List<Sample> samples(String page) {
    return JAVA_BLOCK
        .matcher(page)
        .results()
        .map(it -> new Sample(page.substring(0, it.start(1)).lines().count(), code(it.group(1))))
        .toList();
  }

  private static List<String> code(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("import "))
        .toList();
  }
}
