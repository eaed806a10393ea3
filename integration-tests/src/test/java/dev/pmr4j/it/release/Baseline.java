package dev.pmr4j.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The commands of {@code .ci/api}, which write what {@link CompatibilityTest} reads. They run as
 * tests to get the tests' JDK and class path; the name keeps them out of an ordinary build.
 */
@EnabledIfSystemProperty(named = "pmr4j.baseline", matches = "true")
final class Baseline {
  @TempDir Path scratch;

  @Test
  void update() throws IOException {
    Files.writeString(PublicApi.FILE, PublicApi.HEADER + PublicApi.current(scratch));
  }

  @Test
  void freeze() throws IOException {
    var release = new Release(Release.HOME.resolve(System.getProperty("pmr4j.version")));
    assertFalse(
        release.samples().isEmpty(),
        "Copy the last release's samples/ into " + release.directory() + " and extend them");
    assertFalse(
        Files.exists(release.generated()),
        release + " is frozen already. If it is not yet released, delete " + release.generated());
    // A trial first, so that a failure leaves nothing half frozen.
    release.compileAfresh(scratch, scratch).assertPrintsOnly();
    Path classes = scratch.resolve("classes");
    Path examples = Checkout.ROOT.resolve("examples/src/main/java");
    Path generated = Files.createDirectory(scratch.resolve("examples"));
    assertEquals(
        0, Release.compileExamples(Checkout.files(examples, ".java"), classes, generated).status());
    release.compileAfresh(classes, release.generated()).assertPrintsOnly();
    Jdk.tool("jar", "--create", "--file", release.built(), "-C", classes, ".", "-C", examples, ".")
        .assertPrintsOnly();
  }
}
