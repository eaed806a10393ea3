package dev.pmr4j.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Sources compiled in memory by javac and the processor, with every lint on. */
record Compiled(Compilation compilation) {
  // Arrow's class files mention annotations that it does not ship.
  private static final String LINT = "-Xlint:all,-processing,-classfile";

  static {
    // Makes a fault in a check fail the test, where a user's build would skip the method.
    System.setProperty("dev.pmr4j.processor.strict", "true");
  }

  /** The compiler that {@link #of(List, String...)} uses, for tests that need to vary it. */
  static Compiler javac(String... options) {
    return Compiler.javac()
        .withProcessors(new UsesAllocatorProcessor())
        .withOptions(Stream.concat(Stream.of(LINT), Stream.of(options)).toList());
  }

  static Compiled of(List<Source> sources, String... options) {
    return by(javac(options), sources);
  }

  static Compiled by(Compiler compiler, List<Source> sources) {
    return new Compiled(compiler.compile(sources.stream().map(Source::toFileObject).toList()));
  }

  /** Asserts that it would have passed {@code -Werror}. */
  Compiled assertClean() {
    assertEquals(List.of(), reported());
    assertThat(compilation).succeeded();
    return this;
  }

  List<Reported> reported() {
    return compilation.diagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() != Diagnostic.Kind.NOTE)
        .map(Reported::of)
        .toList();
  }

  String generatedSource(String className) throws IOException {
    return compilation.generatedSourceFile(className).orElseThrow().getCharContent(true).toString();
  }

  /** The text of each generated file, by its path. */
  Map<String, String> generatedSources() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedSourceFiles()) {
      texts.put(file.getName(), file.getCharContent(true).toString());
    }
    return texts;
  }

  /** Calls a compiled class's {@code static main()}, which may use JUnit's assertions. */
  void run(String className) throws Throwable {
    run(new Loader(), className);
  }

  static void run(ClassLoader loader, String className) throws Throwable {
    Method main = loader.loadClass(className).getDeclaredMethod("main");
    main.setAccessible(true);
    try {
      main.invoke(null);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private final class Loader extends ClassLoader {
    Loader() {
      super(Compiled.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Optional<JavaFileObject> file =
          compilation.generatedFile(
              StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class");
      try (InputStream in =
          file.orElseThrow(() -> new ClassNotFoundException(name)).openInputStream()) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
