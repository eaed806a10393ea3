package dev.pmr4j.it.release;

import static dev.pmr4j.it.release.Checkout.locationOf;

import com.palantir.javapoet.JavaFile;
import dev.pmr4j.processor.UsesAllocatorProcessor;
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

  @ParameterizedTest
  @MethodSource("dev.pmr4j.it.release.Release#all")
  void aNewRecordMayEmbedThem(Release release, @TempDir Path scratch) throws Exception {
    Path library = scratch.resolve("library");
    Path classes = scratch.resolve("classes");
    release.compileFrozen(library).assertPrintsOnly();
    String path = Jdk.path(classes, library, Release.RUNTIME);
    String processor =
        Jdk.path(locationOf(UsesAllocatorProcessor.class), locationOf(JavaFile.class));
    Jdk.javac(
            List.of(Files.writeString(scratch.resolve("Outer.java"), USER)),
            Files.createDirectories(classes),
            List.of("--class-path", path, "--processor-path", processor))
        .assertPrintsOnly();
    Jdk.java(Jdk.HOME, "--class-path", path, "Outer").assertPrintsOnly("true", "7", "3");

    Path rebuilt = scratch.resolve("rebuilt");
    release.compileAfresh(rebuilt, scratch.resolve("generated")).assertPrintsOnly();
    Jdk.java(Jdk.HOME, "--class-path", Jdk.path(classes, rebuilt, Release.RUNTIME), "Outer")
        .assertPrintsOnly("true", "7", "3");
  }
}
