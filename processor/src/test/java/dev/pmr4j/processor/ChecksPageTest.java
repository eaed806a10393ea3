package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.testing.compile.Compiler;
import dev.pmr4j.processor.check.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Compiles the examples in {@code docs/checks.md}, so that the page cannot drift. */
final class ChecksPageTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```\\w+\\R(.*?)```");
  private static final String IMPORTS =
      """
      import dev.pmr4j.*;
      import dev.pmr4j.container.*;
      import dev.pmr4j.resource.*;
      import java.lang.foreign.*;
      import java.io.*;
      import java.util.*;
      import org.apache.arrow.memory.*;
      """;

  private record Section(String wrong, String messages, String fixed) {}

  private static String page;

  @BeforeAll
  static void readPage() throws IOException {
    page = Files.readString(Path.of("../docs/checks.md"));
  }

  @Test
  void theTableListsEveryTagWithItsDefault() {
    for (Tag tag : Tag.values()) {
      String row =
          "| [%s](#%s) | %s |"
              .formatted(tag.id(), lower(tag.id()), lower(tag.defaultSeverity().name()));
      assertTrue(page.contains(row), row);
    }
  }

  @Test
  void everyFixCompilesWithoutAWarning() {
    compile(Stream.of(Tag.values()).map(tag -> source(tag, Section::fixed)).toList()).assertClean();
  }

  @TestFactory
  Stream<DynamicTest> everyWrongExampleDrawsTheMessageShown() {
    // Apart, because an error in a declaration ends a compilation before any body is checked.
    return Stream.of(Tag.values())
        .collect(Collectors.partitioningBy(Tag::isBodyCheck))
        .values()
        .stream()
        .flatMap(ChecksPageTest::compileWrongExamples);
  }

  private static Stream<DynamicTest> compileWrongExamples(List<Tag> tags) {
    List<Reported> reported =
        compile(tags.stream().map(tag -> source(tag, Section::wrong)).toList()).reported();
    return tags.stream().map(tag -> dynamicTest(tag.id(), () -> assertAsShown(tag, reported)));
  }

  private static void assertAsShown(Tag tag, List<Reported> reported) {
    String actual =
        reported.stream()
            .filter(r -> r.file().equals(tag.id() + ".java"))
            .map(r -> r.kind() + ": [" + r.tag() + "] " + r.text())
            .collect(Collectors.joining(" "));
    assertEquals(section(tag).messages.strip().replaceAll("\\s+", " "), actual);
    assertTrue(actual.contains("[" + tag.id() + "]"), actual);
  }

  private static Compiled compile(List<Source> examples) {
    Compiler javac =
        Compiled.javac(
            "-Xlint:-auxiliaryclass", // A file is named for its tag.
            "-Apmr4j.allocator=org.apache.arrow.memory.BufferAllocator");
    return Compiled.by(
        javac.withProcessors(new OptionsProcessor(), new UsesAllocatorProcessor()), examples);
  }

  private static Source source(Tag tag, Function<Section, String> example) {
    String packageName = lower(tag.id());
    String text = example.apply(section(tag));
    if (text.contains("Label") && !text.contains("class Label")) {
      text += section(Tag.MEMBER_NOT_CLOSED).fixed;
    }
    // All on the example's first line, so that a message's line numbers are those of the page.
    String header = "package " + packageName + ";" + IMPORTS.replace('\n', ' ');
    return new Source(packageName + "." + tag.id(), header + text);
  }

  private static Section section(Tag tag) {
    String text = page.split("(?m)^### " + tag.id() + "$", -1)[1].split("(?m)^##", -1)[0];
    List<String> blocks = BLOCK.matcher(text).results().map(block -> block.group(1)).toList();
    assertEquals(3, blocks.size(), tag.id() + " needs a wrong example, its message and a fix");
    return new Section(blocks.get(0), blocks.get(1), blocks.get(2));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
