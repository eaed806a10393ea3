package dev.pmr4j.it.release;

import static dev.pmr4j.it.release.Checkout.locationOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.Allocator;
import dev.pmr4j.processor.UsesAllocatorProcessor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the projects of {@code src/it}, which maven-invoker has built against the jars. */
final class UserProjectsIT {
  private static final Path BUILT = Checkout.MODULE.resolve("target/it");
  private static final Path RUNTIME = locationOf(Allocator.class);
  private static final String FINDING = "[AllocatorNotPropagated]";

  @TempDir static Path scratch;
  private static Path javaBase;

  @BeforeAll
  static void linkAnImageOfJavaBaseAlone() {
    Path image = scratch.resolve("image");
    // A JDK without jmods links only if its files are untouched, and packagers replace cacerts.
    // There, --limit-modules hides the other modules instead.
    boolean linked = Jdk.tool("jlink", "--add-modules=java.base", "--output", image).status() == 0;
    javaBase = linked ? image : Jdk.HOME;
  }

  private static void assertShopRuns(String modules, Object... launch) throws Exception {
    Jdk.java(javaBase, "--limit-modules=" + modules, List.of(launch))
        .assertPrintsOnly("{ACME=2000}", "[milk]", "over budget, with 0 bytes in use");
  }

  private static String classesAndRuntime(String project) {
    return Jdk.path(BUILT.resolve(project).resolve("target/classes"), RUNTIME);
  }

  @Test
  void aClassPathProjectNeedsOnlyTheRuntimeAndJavaBase() throws Exception {
    assertShopRuns("java.base", "--class-path", classesAndRuntime("class-path"), "shop.Main");
  }

  @Test
  void aModularProjectNeedsOnlyTheRuntimeAndJavaBase() throws Exception {
    assertShopRuns(
        "dev.pmr4j", "--module-path", classesAndRuntime("module-path"), "--module=shop/shop.Main");
  }

  @Test
  void aUsersBuildPrintsNoWarning() {
    for (String project : List.of("class-path", "module-path")) {
      assertEquals(List.of(), log(project).stream().filter(l -> l.contains("[WARN")).toList());
    }
  }

  @Test
  void aDroppedAllocatorFailsAUsersBuildAtItsLine() {
    List<String> log = log("dropped-allocator");
    assertTrue(
        log.stream().anyMatch(l -> l.contains("ShoppingList.java:[14,") && l.contains(FINDING)),
        String.join("\n", log));
  }

  @Test
  void theProcessorAlsoGeneratesAndChecksAsAModule() throws Exception {
    Path classes = scratch.resolve("classes");
    compileWithProcessorModule("class-path", classes).assertPrintsOnly();
    assertShopRuns("java.base", "--class-path", Jdk.path(classes, RUNTIME), "shop.Main");

    compileWithProcessorModule("dropped-allocator", scratch.resolve("faulty"))
        .assertFailsWith(FINDING);
  }

  /** Forks javac: in this JVM it would also find the processor on the tests' class path. */
  private static Jdk.Outcome compileWithProcessorModule(String project, Path classes)
      throws Exception {
    return Jdk.java(
        Jdk.HOME,
        "--module=jdk.compiler/com.sun.tools.javac.Main",
        List.of("-d", classes, "--class-path", RUNTIME, "--processor-module-path"),
        Jdk.path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class)),
        Checkout.files(BUILT.resolve(project).resolve("src"), ".java"));
  }

  private static List<String> log(String project) {
    return Checkout.read(BUILT.resolve(project).resolve("build.log")).lines().toList();
  }
}
