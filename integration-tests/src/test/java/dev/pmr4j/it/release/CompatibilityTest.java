package dev.pmr4j.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What was released keeps working. {@code .ci/api} maintains the files that this compares with. */
final class CompatibilityTest {
  @TempDir Path scratch;

  @Test
  void thePublicApiIsExactlyTheListedOne() throws IOException {
    Listing listed = Listing.parse(Checkout.read(PublicApi.FILE));
    Listing current = PublicApi.current(scratch);
    assertNone(
        listed.missingFrom(current), "Removed or changed, which breaks users. Restore these:");
    assertNone(
        current.missingFrom(listed),
        "Public but not listed. Hide these, or promise them for good with `.ci/api update`:");
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void sourcesThatAReleaseGeneratedStillCompileAndRun(Release release) throws Exception {
    assertFalse(Checkout.files(release.generated(), ".java").isEmpty(), "Run `.ci/api freeze`");
    release.compileFrozen(scratch).assertPrintsOnly();
    Release.run(scratch).assertPrintsOnly();
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void codeWrittenForAReleaseRunsWithTodaysProcessor(Release release) throws Exception {
    release.compileAfresh(scratch, scratch).assertPrintsOnly();
    Release.run(scratch).assertPrintsOnly();
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void classesThatAReleaseCompiledStillRun(Release release) throws Exception {
    Release.run(release.built()).assertPrintsOnly();
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void theExamplesOfAReleaseCompileTodayAndPrintWhatItsClassesDo(Release release) throws Exception {
    Path old = scratch.resolve("old");
    Path fresh = scratch.resolve("fresh");
    Jdk.tool("jar", "--extract", "--file", release.built(), "--dir", old).assertPrintsOnly();
    Jdk.Outcome compiled = Release.compileExamples(Checkout.files(old, ".java"), fresh, scratch);
    assertEquals(0, compiled.status(), compiled.output());
    for (String example :
        List.of("shopping.Shopping", "nested.ListOfLists", "orderbook.Exchange")) {
      Jdk.Outcome before = Release.run(release.built(), "dev.pmr4j.examples." + example);
      assertEquals(0, before.status(), before.output());
      assertEquals(
          withoutIdentities(before),
          withoutIdentities(Release.run(fresh, "dev.pmr4j.examples." + example)));
    }
  }

  /** Speed is bought with generated code, which users read and compile. This is its budget. */
  @Test
  void generatedSourcesAreAtMostTwiceAsLongAsTheFirstReleases() throws Exception {
    var first = new Release(Release.HOME.resolve("0.1.0"));
    Path today = scratch.resolve("generated");
    first.compileAfresh(scratch, today).assertPrintsOnly();
    for (Path then : Checkout.files(first.generated(), ".java")) {
      long size = Files.size(today.resolve(first.generated().relativize(then)));
      assertTrue(size <= 2 * Files.size(then), then.getFileName() + " has " + size + " bytes");
    }
  }

  private static String withoutIdentities(Jdk.Outcome outcome) {
    return outcome.toString().replaceAll("@\\p{XDigit}+", "");
  }

  private static void assertNone(List<String> promises, String problem) {
    assertTrue(promises.isEmpty(), () -> problem + "\n  " + String.join("\n  ", promises) + "\n");
  }
}
