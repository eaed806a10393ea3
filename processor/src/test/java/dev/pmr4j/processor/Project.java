package dev.pmr4j.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** A build on disk, driven through a compiler's command line. */
final class Project {
  static final String TEST_CLASS_PATH = System.getProperty("java.class.path");
  static final String PROCESSOR = UsesAllocatorProcessor.class.getName();

  final Path classes;
  private final Path sources;
  private final Path generated;

  /** What a compiler printed, and whether it succeeded. */
  record Outcome(boolean succeeded, String output) {
    void assertClean() {
      assertEquals(new Outcome(true, ""), this);
    }
  }

  Project(Path root) throws IOException {
    sources = Files.createDirectories(root.resolve("sources"));
    generated = Files.createDirectories(root.resolve("generated"));
    classes = Files.createDirectories(root.resolve("classes"));
  }

  /** The jar or directory that a class was loaded from. */
  static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  static String path(Object... entries) {
    return Stream.of(entries).map(Object::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Runs javac in this JVM, under {@code -Xlint:all -Werror}. */
  Outcome javac(List<Source> files, String... options) throws IOException {
    var output = new StringWriter();
    var writer = new PrintWriter(output);
    String[] arguments = arguments(files, List.of("-Xlint:all,-path", "-Werror"), options);
    int status = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, arguments);
    return new Outcome(status == 0, output.toString());
  }

  /** Runs javac in a JVM of its own, for what would disturb other tests. */
  Outcome forkedJavac(List<Source> files, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    List<String> fixed =
        List.of("-J-XX:TieredStopAtLevel=1", "-Xlint:all,-path,-processing", "-Werror");
    command.addAll(List.of(arguments(files, fixed, options)));
    Process javac = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(javac.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(javac.waitFor() == 0, output);
  }

  Outcome ecj(List<Source> files, String warnings) throws IOException {
    var output = new StringWriter();
    var writer = new PrintWriter(output);
    List<String> fixed =
        List.of("-25", "-Xemacs", "-encoding", "UTF-8", warnings, "-maxProblems", "1000");
    String[] arguments = arguments(files, fixed, "-cp", TEST_CLASS_PATH, "-processor", PROCESSOR);
    boolean succeeded = BatchCompiler.compile(arguments, writer, writer, null);
    return new Outcome(succeeded, output.toString());
  }

  private String[] arguments(List<Source> files, List<String> fixed, String... options)
      throws IOException {
    List<String> arguments = new ArrayList<>(fixed);
    arguments.addAll(List.of(options));
    arguments.addAll(List.of("-d", classes.toString(), "-s", generated.toString()));
    for (Source file : files) {
      arguments.add(file.writeTo(sources).toString());
    }
    return arguments.toArray(String[]::new);
  }

  /** The text of each generated file, by its path. */
  Map<String, String> generatedSources() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(generated)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(generated.relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }

  /** Calls a compiled class's {@code static main()}, with further libraries if it needs them. */
  void run(String className, Path... libraries) throws Throwable {
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (Path library : libraries) {
      urls.add(library.toUri().toURL());
    }
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader())) {
      Compiled.run(loader, className);
    }
  }
}
