package dev.pmr4j.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that does not compile gets javac's own errors, and never an exception from the plugin. */
final class BrokenBodiesTest {
  private static final long SEED = Long.getLong("seed", 20261221);
  private static final int MUTANTS_OF_EACH_CASE = 2;
  private static final Pattern CASE = Pattern.compile("(?ms)^  [@\\w][^;\\n]*[^;\\n]$.*?^  }$");
  private static final Pattern NAME =
      Pattern.compile(
          "(?<=[(=,] ?|\\.|return )\\b(?!new\\b|switch\\b|int\\b|var\\b)[a-zA-Z]\\w*(?=[.,;()])");

  @Test
  void aClassWithErrorsIsLeftToJavacAndHidesNoFindingInAnother() {
    Source source =
        new Source(
            "Mixed",
            """
            import dev.pmr4j.*;
            import dev.pmr4j.container.*;

            @UsesAllocator
            class Mixed {
              Object text;

              Mixed(@AllocatorArg Allocator allocator) {
                text = new PmrString(alocator); // error: compiler
              }
            }

            class Jumps {
              Jumps(PmrString text) {
                break; // error: compiler
              }

              void turn(PmrString text) {
                continue nowhere; // error: compiler
              }
            }

            class Sound {
              static PmrString text = new PmrString("x"); // warning: StaticOnDefault
            }
            """);
    Reported.assertAsMarked(source, Compiled.of(List.of(source)).reported());
  }

  @Test
  void fixturesWithANameReplacedAtRandomNeverMakeThePluginThrow(@TempDir Path directory)
      throws IOException {
    Random random = new Random(SEED);
    List<Source> mutants = new ArrayList<>();
    for (String kind : List.of("body/good", "body/bad")) {
      Source.fixtures(kind).forEach(fixture -> addMutants(fixture, random, mutants));
    }
    // Without the processor, no error in a declaration can end the compilation before the plugin.
    List<Reported> reported =
        Compiled.of(
                mutants,
                "-proc:none",
                "-Xmaxerrs",
                "100000",
                "-cp",
                BodyFixtures.classPathWithSupportJar(directory))
            .reported();
    assertEquals(List.of(), reported.stream().filter(r -> r.text().contains("expected")).toList());
    assertTrue(reported.stream().filter(r -> r.tag().equals("compiler")).count() > 100);
    assertTrue(reported.stream().anyMatch(r -> r.tag().equals("WrongAllocator")));
  }

  /** Puts each case in files of its own, since one error silences a whole top-level class. */
  private static void addMutants(Source fixture, Random random, List<Source> mutants) {
    String text = fixture.text().replaceAll(" // .*", "");
    String frame = CASE.matcher(text).replaceAll("").strip();
    String outer = fixture.fileName().replace(".java", "");
    for (String original : CASE.matcher(text).results().map(MatchResult::group).toList()) {
      List<MatchResult> names = NAME.matcher(original).results().toList();
      for (int i = 0; i < MUTANTS_OF_EACH_CASE && !names.isEmpty(); i++) {
        MatchResult victim = names.get(random.nextInt(names.size()));
        String other = names.get(random.nextInt(names.size())).group();
        if (isPlainName(victim.group())) {
          String broken =
              original.substring(0, victim.start())
                  + (isPlainName(other) && random.nextInt(4) > 0 ? other : "missing")
                  + original.substring(victim.end());
          String name = outer + mutants.size();
          String file = frame.substring(0, frame.length() - 1) + broken + "\n}\n";
          mutants.add(new Source(name, file.replaceAll("\\b" + outer + "\\b", name)));
        }
      }
    }
  }

  private static boolean isPlainName(String word) {
    return SourceVersion.isName(word);
  }
}
