package dev.pmr4j.examples.classindex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.examples.Run;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The program, as a user meets it. */
final class ClassIndexTest {
  @TempDir Path folder;

  @Test
  void printsTheAnswersAndTheTableForSeveralJars() throws Exception {
    Run run =
        Run.java(
            "-Duser.language=en",
            "-Duser.country=US",
            ClassIndex.class.getName(),
            jarOf("A"),
            jarOf("B"));
    assertLinesMatch(
        """

        Indexed 2 classes, 4 methods and 6 calls

        Most-called methods
                4  java/lang/System.gc()V
                2  java/lang/System.exit(I)V

        Types with the most direct subtypes
                2  java/lang/Object
                2  java/lang/Runnable

        Lines that call System.exit: 2
          A.run:9
          B.run:9

        Both indexes give the same answers.*
         +heap bytes +off-heap bytes +build time +full GC pause +with no index
        pmr4j +[\\d,]+ +[1-9][\\d,]+( +[\\d,]+ ms){3}
        heap +[\\d,]+ +0( +[\\d,]+ ms){3}

        Saved [\\d,]+ bytes in [\\d,]+ ms.
        A second process opened and verified them in [\\d,]+ ms, .* the same answers.
        """
            .lines(),
        run.cleanOutput().stream());
  }

  @Test
  void theSecondProcessRepliesInFullHoweverLongItsAnswers() throws Exception {
    String name = "Long".repeat(1000);
    String jar = Jars.write(folder.resolve("long.jar"), Map.of("A.class", Jars.task(name)));
    assertTrue(Restart.run(new ClassFiles(List.of(jar))).answers().contains(name + ".run:9"));
  }

  @Test
  void aMissingJarIsOneLineOfError() throws Exception {
    assertFails(folder.resolve("absent.jar").toString(), "no such file");
  }

  @Test
  void aTruncatedJarIsOneLineOfError() throws Exception {
    Path jar = Path.of(jarOf("A"));
    Files.writeString(jar, Files.readString(jar, ISO_8859_1).substring(0, 100), ISO_8859_1);
    assertFails(jar.toString(), "not a readable jar: .+");
  }

  @Test
  void damageThatStillParsesIsOneLineOfError() throws Exception {
    Path jar = Path.of(jarOf("A"));
    Files.writeString(jar, Files.readString(jar, ISO_8859_1).replace("exit", "exam"), ISO_8859_1);
    assertFails(jar.toString(), "not a readable jar: A.class is damaged \\(wrong checksum\\)");
  }

  @Test
  void anEntryThatIsNoClassIsOneLineOfError() throws Exception {
    String jar = Jars.write(folder.resolve("odd.jar"), Map.of("two\nlines.class", new byte[9]));
    assertFails(jar, "not a readable jar: two\\?lines.class is damaged .+");
  }

  @Test
  void progressRewritesOneLineAndWipesIt() {
    var screen = new StringWriter();
    try (var progress = new Progress("Reading", new PrintWriter(screen))) {
      for (int i = 0; i < 600; i++) {
        progress.advance();
      }
    }
    assertEquals(
        "\rReading: 250 classes\rReading: 500 classes\r" + " ".repeat(20) + "\r",
        screen.toString());
  }

  private String jarOf(String name) throws Exception {
    return Jars.write(
        folder.resolve(name + ".jar"),
        Map.of(name + ".class", Jars.task(name), "notes.txt", new byte[1]));
  }

  private static void assertFails(String jar, String reason) throws Exception {
    Run run = Run.java(ClassIndex.class.getName(), jar);
    assertLinesMatch(List.of("class index: " + Pattern.quote(jar) + ": " + reason), run.err());
    assertEquals(List.of(), run.out());
    assertEquals(1, run.status());
  }
}
