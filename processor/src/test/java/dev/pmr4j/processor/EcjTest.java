package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the fixtures again with Eclipse's compiler. */
final class EcjTest {
  private static final Pattern PROBLEM =
      Pattern.compile("(?im)^(?:(.*\\.java):(\\d+):|\\d+\\.) (error|warning): (\\[.*)$");

  @TempDir Path directory;

  @TestFactory
  Stream<DynamicTest> goodProgramsGetTheSameCodeAsUnderJavacAndRun() throws IOException {
    List<Source> sources = FixturesTest.GOOD.stream().filter(Source::isPortable).toList();
    var project = new Project(directory);
    project.ecj(sources, "-warn:deprecation,raw,unchecked").assertClean();

    Map<String, String> generated = project.generatedSources();
    assertFalse(generated.isEmpty());
    Stream<DynamicTest> sameCode =
        generated.keySet().stream()
            .map(
                path ->
                    dynamicTest(
                        path,
                        () ->
                            assertEquals(
                                withoutAccessorCalls(
                                    FixturesTest.compiledGood()
                                        .generatedSource(Source.nameOf(path))),
                                withoutAccessorCalls(generated.get(path)))));
    Stream<DynamicTest> runs =
        sources.stream()
            .filter(Source::isProgram)
            .map(program -> dynamicTest(program.name(), () -> project.run(program.name())));
    return Stream.concat(sameCode, runs);
  }

  /** ECJ does not tell which accessors are written, so it guards against all in two methods. */
  private static String withoutAccessorCalls(String code) {
    return code.replaceAll("(?s)(public (?:void write|boolean matches)\\(.*?\\{).*?\n    }", "$1");
  }

  @Test
  void declarationsDrawTheSameFindingsAsUnderJavac() throws IOException {
    List<Source> sources = Source.fixtures("bad");
    List<Reported> missing = new ArrayList<>(Compiled.of(sources).reported());
    assertFalse(missing.isEmpty());
    String output = new Project(directory).ecj(sources, "-warn:+deprecation").output();
    for (MatchResult problem : PROBLEM.matcher(output).results().toList()) {
      Reported same =
          missing.stream()
              .filter(expected -> matches(problem, expected))
              .findFirst()
              .orElseThrow(() -> new AssertionError("only under ECJ: " + problem.group()));
      missing.remove(same);
    }
    assertEquals(List.of(), missing);
  }

  // ECJ shows no position for a record or its components.
  private static boolean matches(MatchResult problem, Reported expected) {
    boolean placed = problem.group(1) != null;
    return expected.equals(
        Reported.of(
            placed ? problem.group(1) : expected.file(),
            placed ? Long.parseLong(problem.group(2)) : expected.line(),
            problem.group(3).toLowerCase(Locale.ROOT),
            problem.group(4)));
  }
}
