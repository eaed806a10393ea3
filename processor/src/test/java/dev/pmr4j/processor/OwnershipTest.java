package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.palantir.javapoet.JavaFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles {@code fixtures/ownership}, with {@code -Apmr4j.allocator} and without it. */
final class OwnershipTest {
  private static final List<Source> SUPPORT = Source.fixtures("ownership/support");
  private static final List<Source> PLAIN = Source.fixtures("ownership/plain");
  private static final List<Source> CLASSES = Source.fixtures("ownership/classes");
  private static final String OPTION =
      "-Apmr4j.allocator=pools.Pool, pools.Heap,java.lang.foreign.Arena,dev.pmr4j.Allocator,"
          + "org.apache.arrow.memory.BufferAllocator,io.netty.buffer.ByteBufAllocator";

  @TestFactory
  Stream<DynamicTest> theOptionChecksCodeThatHasNoAnnotations() {
    return asMarked(PLAIN, OPTION);
  }

  @TestFactory
  Stream<DynamicTest> annotatedClassesNeedNoOption() {
    return asMarked(CLASSES);
  }

  @TestFactory
  Stream<DynamicTest> theOptionFindsTheSameWithoutTheAnnotations() {
    String annotations = "@UsesAllocator\\(.*\\)|@AllocatorArg";
    return asMarked(
        CLASSES.stream()
            .map(source -> new Source(source.name(), source.text().replaceAll(annotations, "")))
            .toList(),
        OPTION);
  }

  @Test
  void withoutTheOptionOtherAllocatorsAreLeftAlone() {
    assertEquals(
        List.of(),
        compile(PLAIN).stream().filter(r -> !r.file().equals("Libraries.java")).toList());
  }

  @Test
  void aFindingIsAWarningUntilItIsRaised() {
    List<String> errors =
        compile(PLAIN, OPTION, "-Apmr4j.error=EscapesResource").stream()
            .filter(reported -> reported.kind().equals("error"))
            .map(Reported::tag)
            .distinct()
            .toList();
    assertEquals(List.of("EscapesResource"), errors);
  }

  @Test
  void aTypeThatDoesNotExistDrawsAWarning() {
    List<Reported> reported = compile(List.of(), "-Apmr4j.allocator=pools.Poll");
    assertEquals(List.of("warning"), reported.stream().map(Reported::kind).toList());
    assertTrue(reported.getFirst().text().contains("'pools.Poll'"), reported::toString);
  }

  @Test
  void oldReleasesAreCheckedWithoutTheRuntime(@TempDir Path directory) throws Exception {
    Source leak =
        new Source("Old", "class Old { void run(pools.Pool pool) { pool.take(8).size(); } }");
    Project project = new Project(directory);
    Project.Outcome outcome =
        project.javac(
            withSupport(List.of(leak)),
            "--release",
            "8",
            "-Xlint:-options",
            "-cp",
            project.classes.toString(),
            "-processorpath",
            Project.path(
                Project.locationOf(OptionsProcessor.class), Project.locationOf(JavaFile.class)),
            "-Apmr4j.allocator=pools.Pool");
    assertTrue(outcome.output().contains("Old.java:1: warning: [DroppedObject]"), outcome::output);
    assertFalse(outcome.output().contains("Note:"), outcome::output);
  }

  @Test
  void aMethodWithTooManyPathsIsSkippedAndTheNextIsChecked() {
    String flags =
        IntStream.range(0, 40).mapToObj(i -> "boolean f" + i).collect(Collectors.joining(", "));
    String tests =
        IntStream.range(0, 80)
            .mapToObj(i -> "if (f" + i % 40 + ") block.size();")
            .collect(Collectors.joining());
    Source source =
        new Source(
            "Paths",
            """
            class Paths {
              void many(pools.Pool pool, %s) { var block = pool.take(8); %s block.close(); }
              void next(pools.Pool pool) { pool.take(8); } // warning: DroppedObject
            }
            """
                .formatted(flags, tests));
    Reported.assertAsMarked(source, compile(List.of(source), OPTION));
  }

  private static Stream<DynamicTest> asMarked(List<Source> sources, String... options) {
    List<Reported> reported = compile(sources, options);
    List<String> files = sources.stream().map(Source::fileName).toList();
    assertEquals(List.of(), reported.stream().filter(r -> !files.contains(r.file())).toList());
    return sources.stream()
        .map(source -> dynamicTest(source.name(), () -> Reported.assertAsMarked(source, reported)));
  }

  private static List<Reported> compile(List<Source> sources, String... options) {
    String[] all =
        Stream.concat(Stream.of("-Xmaxwarns", "1000"), Stream.of(options)).toArray(String[]::new);
    return Compiled.by(
            Compiled.javac(all)
                .withProcessors(new OptionsProcessor(), new UsesAllocatorProcessor()),
            withSupport(sources))
        .reported();
  }

  private static List<Source> withSupport(List<Source> sources) {
    return Stream.concat(SUPPORT.stream(), sources.stream()).toList();
  }
}
