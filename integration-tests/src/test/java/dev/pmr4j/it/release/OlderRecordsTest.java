package dev.pmr4j.it.release;

import static dev.pmr4j.it.release.Checkout.locationOf;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.processor.UsesAllocatorProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's generated code works with what a release generated for a library. */
final class OlderRecordsTest {
  private static final String USER =
      """
      import dev.pmr4j.*;
      import dev.pmr4j.container.PmrArrayList;
      import java.net.URI;
      import java.util.List;
      import samples.Records.*;

      @UsesAllocator
      @StoredWith(Outer.class)
      record Outer(URI address, Node node, Expr expr, Pair<URI, Long> pair, List<Line> lines) {
        static final TypeTraits<URI> URIS =
            TypeTraits.STRING.map(URI.class, URI::toString, URI::create);

        static void main() {
          var home = URI.create("a:b");
          var node = new Node(7, null, List.of());
          var lines = List.of(new Line(1, 3));
          var outer = new Outer(home, node, new Constant(1), new Pair<>(home, 2L), lines);
          try (var list = new PmrArrayList<>(OuterTraits.INSTANCE)) {
            list.add(outer);
            System.out.println(list.contains(outer) && list.get(0).equals(outer));
            System.out.println(OuterTraits.ref(list, 0).nodeRef().value());
            System.out.println(OuterTraits.span(list).lines(0).iterator().next().price());
          }
        }
      }
      """;

  /** Gives the library's records what its release could not store, and reaches them indirectly. */
  private static final String NEWER_TYPES =
      """
      import dev.pmr4j.*;
      import dev.pmr4j.container.*;
      import dev.pmr4j.resource.TestResource;
      import java.util.*;
      import samples.Records.*;

      @UsesAllocator
      record Outer(Plain plain, Pair<ArrayList<String>, Object> pair, Pair<Outer, Plain> loop) {
        record Plain(Line[] lines, EnumMap<Side, Expr> exprs, ArrayDeque<Mixed> mixed, Range range) {}

        static void main() {
          var sorted = new TreeMap<>(Map.of(1L, "a"));
          var mixed = new Mixed(1, null, null, Optional.empty(), Set.of(), Map.of(), sorted, null);
          var plain =
              new Plain(
                  new Line[] {new Line(1, 2), null},
                  new EnumMap<>(Map.of(Side.BUY, new Sum(new Constant(1), new Constant(2)))),
                  new ArrayDeque<>(List.of(mixed)),
                  new Range(1, 2));
          var outer =
              new Outer(
                  plain,
                  new Pair<>(new ArrayList<>(), Map.of("k", 3L)),
                  new Pair<>(new Outer(null, null, null), plain));
          try (var resource = new TestResource();
              var list = new PmrArrayList<>(OuterTraits.INSTANCE, Allocator.of(resource));
              var set = new PmrHashSet<>(OuterTraits.INSTANCE, Allocator.of(resource))) {
            list.add(outer);
            set.add(outer);
            System.out.println(list.contains(outer) && set.contains(list.get(0)));
            var ref = OuterTraits.ref(list, 0);
            ref.pairRef().first().add("live");
            ref.plainRef().rangeRef().setHigh(5);
            Outer copy = list.get(0);
            System.out.println(copy.pair() + " " + copy.plain().range());
            System.out.println(Arrays.toString(copy.loop().second().lines()));
            System.out.println(copy.plain().mixed().getFirst().sorted());
          }
        }
      }
      """;

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void aNewRecordMayEmbedThemAndOutlivesTheirRebuilding(Release release) throws Exception {
    Path old = scratch.resolve("old");
    Path rebuilt = scratch.resolve("rebuilt");
    release.compileFrozen(old).assertPrintsOnly();
    release.compileAfresh(rebuilt, scratch.resolve("generated")).assertPrintsOnly();
    assertPrints(USER, old, rebuilt, "true", "7", "3");
    assertPrints(
        NEWER_TYPES,
        old,
        rebuilt,
        "true",
        "Pair[first=[live], second={k=3}] Range[low=1, high=5]",
        "[Line[sku=1, price=2], null]",
        "{1=a}");
  }

  /** Compiles a program against the old library, and runs it with each. */
  private void assertPrints(String source, Path old, Path rebuilt, String... lines)
      throws IOException, InterruptedException {
    Path classes = Files.createTempDirectory(scratch, "classes");
    String processor =
        Jdk.path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class));
    Jdk.javac(
            List.of(Files.writeString(scratch.resolve("Outer.java"), source)),
            classes,
            List.of("--class-path", Jdk.path(old, Release.RUNTIME), "--processor-path", processor))
        .assertPrintsOnly();
    for (Path library : List.of(old, rebuilt)) {
      Jdk.java(Jdk.HOME, "--class-path", Jdk.path(classes, library, Release.RUNTIME), "Outer")
          .assertPrintsOnly(lines);
    }
  }
}
