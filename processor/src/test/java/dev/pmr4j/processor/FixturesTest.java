package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compiles {@code fixtures/good} and {@code fixtures/bad} with javac, each in one compilation. */
final class FixturesTest {
  @TestFactory
  Stream<DynamicTest> goodProgramsCompileWithoutWarningsAndPassTheirAssertions() {
    List<Source> sources = Source.fixtures("good");
    Compiled compiled = Compiled.of(sources).assertClean();
    return sources.stream()
        .filter(Source::isProgram)
        .map(program -> dynamicTest(program.name(), () -> compiled.run(program.name())));
  }

  @TestFactory
  Stream<DynamicTest> everyFaultIsReportedOnItsLineAndHidesNoOther() {
    List<Source> sources = Source.fixtures("bad");
    List<Reported> reported = Compiled.of(sources).reported();
    assertEquals(
        List.of(), reported.stream().filter(r -> r.file().endsWith("Traits.java")).toList());
    return sources.stream()
        .map(source -> dynamicTest(source.name(), () -> Reported.assertAsMarked(source, reported)));
  }
}
