package dev.pmr4j.processor;

import static java.util.Objects.requireNonNull;

import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;

/**
 * A source file for a test to compile. A line that ends in {@code // error: Tag} or {@code //
 * warning: Tag} expects that finding, and any words after the tag must be part of its message.
 *
 * @param name its path without {@code .java}, with dots between the parts
 * @param text its content
 */
record Source(String name, String text) {
  private static final Pattern EXPECTATION = Pattern.compile("// (error|warning): (\\w+) ?(.*)$");

  /** The files under {@code fixtures/<directory>} in the test resources, in order of name. */
  static List<Source> fixtures(String directory) {
    try {
      Path root =
          Path.of(requireNonNull(Source.class.getResource("/fixtures/" + directory)).toURI());
      try (Stream<Path> files = Files.walk(root)) {
        List<Source> sources = new ArrayList<>();
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          sources.add(new Source(nameOf(root.relativize(file).toString()), Files.readString(file)));
        }
        return sources;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String nameOf(String relativePath) {
    return relativePath.replaceFirst("\\.java$", "").replace(File.separatorChar, '.');
  }

  /** Whether it builds on any file system, whose names may be limited to ASCII. */
  boolean isPortable() {
    return text.chars().allMatch(c -> c < 0x80);
  }

  JavaFileObject toFileObject() {
    return JavaFileObjects.forSourceString(name, text);
  }

  Path writeTo(Path root) throws IOException {
    Path file = root.resolve(name.replace('.', '/') + ".java");
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  String fileName() {
    return name.substring(name.lastIndexOf('.') + 1) + ".java";
  }

  boolean isProgram() {
    return text.contains("static void main()");
  }

  List<Reported> expectations() {
    List<Reported> expected = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher marker = EXPECTATION.matcher(lines.get(i));
      if (marker.find()) {
        expected.add(
            new Reported(fileName(), i + 1, marker.group(1), marker.group(2), marker.group(3)));
      }
    }
    return expected;
  }
}
