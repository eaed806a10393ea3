package dev.pmr4j.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;

/** How the processor behaves among other processors, broken code and build tools. */
final class RoundsTest {
  private static final String IMPORTS = "import dev.pmr4j.*; import java.util.*;\n";

  private static Source source(String name, String text) {
    return new Source(name, IMPORTS + text);
  }

  /** Stands for another processor: it generates one of its sources in each round. */
  private static final class OneSourceEachRound extends AbstractProcessor {
    private final Deque<Source> pending;

    OneSourceEachRound(Source... sources) {
      pending = new ArrayDeque<>(List.of(sources));
    }

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      Source next = round.processingOver() ? null : pending.poll();
      if (next != null) {
        try (Writer out = processingEnv.getFiler().createSourceFile(next.name()).openWriter()) {
          out.write(next.text());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  private static Compiled beside(Processor other, Source... sources) {
    return Compiled.by(
        Compiled.javac().withProcessors(other, new UsesAllocatorProcessor()), List.of(sources));
  }

  @Test
  void typesWaitForWhatOtherProcessorsGenerate() throws Throwable {
    var other =
        new OneSourceEachRound(
            source("Early", "interface Early { List<Late> lates(); }"),
            source("Late", "@UsesAllocator record Late(int value) {}"),
            source("Theirs", "final class Theirs { Theirs(Allocator allocator) {} }"),
            source(
                "Mappings",
                """
                interface Mappings {
                  TypeTraits<Locale> LOCALE =
                      TypeTraits.STRING.map(Locale.class, Locale::toLanguageTag, Locale::of);
                }
                """));
    Source user =
        source(
            "User",
            """
            @UsesAllocator.External(Theirs.class)
            final class User {
              @UsesAllocator record Flat(List<Late> lates) {}
              @UsesAllocator @StoredWith(Mappings.class) record Mapped(Locale locale) {}
              @UsesAllocator interface Inherits extends Early, AllocatorAware {}
              @UsesAllocator interface Nests extends AllocatorAware { Inherits inner(); }
              @UsesAllocator static final class Written {
                final Allocator allocator;
                Written(Late late, @AllocatorArg Allocator allocator) { this.allocator = allocator; }
              }

              static void main() {
                Allocator allocator = Allocator.ofDefault();
                try (Nests nests = User_NestsTraits.construct(allocator)) {
                  nests.inner().lates().add(new Late(1));
                  org.junit.jupiter.api.Assertions.assertEquals(
                      "Nests[inner=Inherits[lates=[Late[value=1]]]]", nests.toString());
                }
                User_WrittenTraits.construct(allocator, new Late(1));
                TheirsTraits.construct(allocator);
                List.of(User_FlatTraits.INSTANCE, User_MappedTraits.INSTANCE);
              }
            }
            """);
    beside(other, user).assertClean().run("User");
  }

  @Test
  void aFaultInTheFirstRoundHidesNoneInATypeThatWaited() {
    Source user =
        source(
            "User",
            """
            class User {
              @UsesAllocator enum First {} // error: UnsupportedDeclaration
              @UsesAllocator interface Second {
                List<Late> lates(); // error: UnsupportedMember
              }
            }
            """);
    var other =
        new OneSourceEachRound(source("Early", "class Early {}"), source("Late", "class Late {}"));
    Reported.assertAsMarked(user, beside(other, user).reported());
  }

  @Test
  void aFaultyDeclarationHidesNoFaultInAnotherTypesBody() {
    Source user =
        source(
            "User",
            """
            class User {
              @UsesAllocator enum First {} // error: UnsupportedDeclaration
              @UsesAllocator static class Second {
                Second(@AllocatorArg Allocator allocator) {} // error: AllocatorUnused
              }
            }
            """);
    // Without this option, javac looks at no body once any processor has reported an error.
    Reported.assertAsMarked(
        user, Compiled.of(List.of(user), "--should-stop=ifError=FLOW").reported());
  }

  @Test
  void aTypeInACompactSourceFileIsRefusedOnItsOwnLine() {
    Source user =
        source(
            "Script",
            """
            @UsesAllocator record Point(int x) {} // error: UnsupportedDeclaration compact source file
            void main() {}
            """);
    Reported.assertAsMarked(user, Compiled.of(List.of(user)).reported());
  }

  @Test
  void brokenCodeDrawsOnlyTheCompilersOwnErrors() {
    List<Reported> reported = Compiled.of(Source.fixtures("broken")).reported();
    assertTrue(reported.size() > 10, reported::toString);
    assertEquals(
        List.of(),
        reported.stream()
            .filter(r -> !r.tag().equals("compiler") || !r.file().equals("Broken.java"))
            .toList());
  }

  @Test
  void aLoweredErrorStillGetsItsGlue() throws Throwable {
    Source user =
        source(
            "User",
            """
            @UsesAllocator final class User {
              final Allocator given;
              User(int a, @AllocatorArg Allocator given, int b) { // warning: AllocatorPosition
                this.given = given;
              }
              User(String unmatched) { given = null; }

              static void main() {
                Allocator allocator = Allocator.ofDefault();
                org.junit.jupiter.api.Assertions.assertSame(
                    allocator, UserTraits.construct(allocator, 1, 2).given);
              }
            }
            """);
    Compiled compiled =
        Compiled.of(
            List.of(user),
            "-Apmr4j.warn=AllocatorPosition",
            "-Apmr4j.off=MissingAllocatorOverload");
    Reported.assertAsMarked(user, compiled.reported());
    compiled.run("User");
  }

  @Test
  void everyFileHasOneOriginatingElementAsItsGradleRegistrationPromises() throws IOException {
    String registration = "/META-INF/gradle/incremental.annotation.processors";
    try (InputStream in = getClass().getResourceAsStream(registration)) {
      List<String> lines = new String(requireNonNull(in).readAllBytes(), UTF_8).lines().toList();
      assertTrue(lines.contains(Project.PROCESSOR + ",isolating"), lines::toString);
    }
    Source user =
        source(
            "User",
            """
            @UsesAllocator.External(User.Theirs.class)
            class User {
              static class Theirs { Theirs(Allocator allocator) {} }
              @UsesAllocator record Flat(int value) {}
              @UsesAllocator interface Generated { List<Flat> flats(); }
            }
            """);
    Map<String, String> origins = new TreeMap<>();
    Compiled.by(Compiled.javac().withProcessors(recordingOrigins(origins)), List.of(user))
        .assertClean();
    assertEquals(
        Map.of(
            "User_TheirsTraits", "[User]",
            "User_FlatTraits", "[User.Flat]",
            "User_GeneratedTraits", "[User.Generated]"),
        origins);
  }

  /** The processor inside wrappers such as Gradle's, which hide javac's own classes. */
  private static Processor recordingOrigins(Map<String, String> origins) {
    Processor processor = new UsesAllocatorProcessor();
    return proxy(
        Processor.class,
        (_, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(processor, recording((ProcessingEnvironment) arguments[0], origins))
                : method.invoke(processor, arguments));
  }

  private static ProcessingEnvironment recording(
      ProcessingEnvironment environment, Map<String, String> origins) {
    Filer filer =
        proxy(
            Filer.class,
            (_, method, arguments) -> {
              origins.put(
                  arguments[0].toString(), Stream.of((Element[]) arguments[1]).toList().toString());
              return method.invoke(environment.getFiler(), arguments);
            });
    return proxy(
        ProcessingEnvironment.class,
        (_, method, arguments) ->
            method.getName().equals("getFiler") ? filer : method.invoke(environment, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(RoundsTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
