package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Compiles {@code fixtures/good} and {@code fixtures/bad} with javac, each in one compilation. */
final class FixturesTest {
  static final List<Source> GOOD = Source.fixtures("good");
  private static final Supplier<Compiled> COMPILED_GOOD =
      Suppliers.memoize(() -> Compiled.of(GOOD));

  static Compiled compiledGood() {
    return COMPILED_GOOD.get();
  }

  @TestFactory
  Stream<DynamicTest> goodProgramsCompileWithoutWarningsAndPassTheirAssertions() {
    Compiled compiled = compiledGood().assertClean();
    return GOOD.stream()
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
