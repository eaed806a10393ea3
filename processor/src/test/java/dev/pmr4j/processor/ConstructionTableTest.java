package dev.pmr4j.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Replays C++'s choice among the plain, prefix and suffix constructors. */
final class ConstructionTableTest {
  private static final String PLAIN = "SELF(int value) { chosen = \"plain\"; }";
  private static final String PREFIX =
      "SELF(@AllocatorArg Allocator a, int value) { chosen = \"prefix\"; given = a; }";
  private static final String SUFFIX =
      "SELF(int value, @AllocatorArg Allocator a) { chosen = \"suffix\"; given = a; }";
  private static final String MAIN =
      """
      static void main() {
        try (var resource = new TestResource();
            var list = new PmrArrayList<>(SELFTraits.INSTANCE, Allocator.of(resource))) {
          list.emplace(SELFTraits.of(1));
          for (SELF built : List.of(list.get(0), SELFTraits.construct(list.allocator(), 1))) {
            assertEquals("CHOSEN", built.chosen);
            assertSame(resource, built.given.resource());
          }
        }
      }
      """;
  private static final String CLASS =
      """
      import static org.junit.jupiter.api.Assertions.*;
      import dev.pmr4j.*;
      import dev.pmr4j.container.*;
      import dev.pmr4j.resource.*;
      import java.util.List;

      @UsesAllocator final class SELF { MARKER
        String chosen;
        Allocator given;
        MEMBERS
      }
      """;

  private record Row(boolean plain, boolean prefix, boolean suffix, String chosen) {
    boolean isIllFormed() {
      return chosen.equals("ill-formed");
    }

    Source source() {
      String name = "Plain_%s_prefix_%s_suffix_%s".formatted(plain, prefix, suffix);
      String members =
          String.join(
              "\n",
              plain ? PLAIN : "",
              prefix ? PREFIX : "",
              suffix ? SUFFIX : "",
              isIllFormed() ? "" : MAIN.replace("CHOSEN", chosen));
      String marker = isIllFormed() ? "// error: NoAllocatorConstructor" : "";
      return new Source(
          name, CLASS.replace("MARKER", marker).replace("MEMBERS", members).replace("SELF", name));
    }
  }

  @TestFactory
  Stream<DynamicTest> glueCallsTheConstructorThatCppChooses() throws IOException {
    List<Source> sources = sources(false);
    assertEquals(6, sources.size());
    Compiled compiled = Compiled.of(sources).assertClean();
    return sources.stream().map(row -> dynamicTest(row.name(), () -> compiled.run(row.name())));
  }

  @TestFactory
  Stream<DynamicTest> whatIsIllFormedInCppDoesNotCompile() throws IOException {
    List<Source> sources = sources(true);
    assertEquals(2, sources.size());
    List<Reported> reported = Compiled.of(sources).reported();
    return sources.stream()
        .map(row -> dynamicTest(row.name(), () -> Reported.assertAsMarked(row, reported)));
  }

  private List<Source> sources(boolean illFormed) throws IOException {
    try (InputStream table = getClass().getResourceAsStream("/conformance/construction.tsv")) {
      return new String(requireNonNull(table).readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split("\t", -1))
          .filter(cells -> cells[0].equals("convertible"))
          .map(c -> new Row(c[1].equals("true"), c[2].equals("true"), c[3].equals("true"), c[4]))
          .filter(row -> row.isIllFormed() == illFormed)
          .map(Row::source)
          .toList();
    }
  }
}
