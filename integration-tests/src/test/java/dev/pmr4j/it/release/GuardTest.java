package dev.pmr4j.it.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compatibility guard notices what breaks users, and nothing else. */
final class GuardTest {
  private static final String LIBRARY =
      """
      package lib;
      public class Shelf extends Hidden<String> {
        public static final int LIMIT = 8;
        public Shelf(int size) {}
        protected void put(String... items) {}
        private void tidy() {}
      }
      abstract class Hidden<T> implements Cloneable {
        public java.util.List<T> items() { return null; }
      }
      """;

  @TempDir static Path scratch;
  private static Listing original;

  @BeforeAll
  static void listTheOriginal() throws IOException {
    original = Listing.parse(list(LIBRARY).toString());
  }

  private static Listing list(String source) throws IOException {
    Path directory = Files.createTempDirectory(scratch, "library");
    Path file = Files.writeString(directory.resolve("Shelf.java"), source);
    Jdk.tool("javac", "-proc:none", "-d", directory, file).assertPrintsOnly();
    var listing = new Listing();
    new Signatures(directory.toString(), Set.of("lib")).list("lib", _ -> true, listing);
    return listing;
  }

  @ParameterizedTest
  @CsvSource({
    "public java.util.List, java.util.List, List<String> items()",
    "List<T>, List<? extends T>, List<String> items()",
    "items() {, items() throws Exception {, List<String> items()",
    "implements Cloneable, '', is a Cloneable",
    "int size, long size, Shelf(int)",
    "String..., String[], protected void put(String...)",
    "protected void, protected final void, protected void put(String...)",
    "= 8, = 9, static final int LIMIT = 8",
    "public class, public abstract class, class Shelf"
  })
  void aBreakingChangeLosesAPromise(String before, String after, String lost) throws IOException {
    Listing changed = list(LIBRARY.replace(before, after));
    assertEquals(List.of("lib.Shelf: " + lost), original.missingFrom(changed));
  }

  @Test
  void anAdditionIsReportedAsUnlisted() throws IOException {
    Listing changed = list(LIBRARY.replace("private", "public"));
    assertEquals(List.of(), original.missingFrom(changed));
    assertEquals(List.of("lib.Shelf: void tidy()"), changed.missingFrom(original));
  }

  @Test
  void hiddenNamesAreFreeToChange() throws IOException {
    String renamed = LIBRARY.replace("Hidden", "Base").replace("tidy", "sort");
    assertNotEquals(LIBRARY, renamed);
    assertEquals(original.toString(), list(renamed).toString());
  }

  @Test
  void frozenSourcesThatNeedWhatTheRuntimeLostAreNoticed() throws IOException {
    var release = new Release(scratch.resolve("0.0.1"));
    Files.writeString(
        Files.createDirectories(release.generated()).resolve("OldTraits.java"),
        "final class OldTraits { Object call() { return dev.pmr4j.TypeTraits.withdrawn(); } }");
    release.compileFrozen(scratch.resolve("classes")).assertFailsWith("withdrawn()");
  }
}
