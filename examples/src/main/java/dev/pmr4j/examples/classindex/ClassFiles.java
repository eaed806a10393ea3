package dev.pmr4j.examples.classindex;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/** The classes of some jars or, if there are none, those of the running JDK. */
record ClassFiles(List<String> jars) {
  /** Visits each class. A failure's message names the jar and says what is wrong with it. */
  void forEach(Consumer<ClassModel> action) throws IOException {
    if (jars.isEmpty()) {
      readJdk(action);
    }
    for (String jar : jars) {
      try {
        readJar(Path.of(jar), action);
      } catch (NoSuchFileException e) {
        throw new IOException(jar + ": no such file", e);
      } catch (IOException | IllegalArgumentException e) {
        throw new IOException(jar + ": not a readable jar: " + e.getMessage(), e);
      }
    }
  }

  private static void readJdk(Consumer<ClassModel> action) throws IOException {
    Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
    try (Stream<Path> files = Files.walk(modules)) {
      for (Path file : files.filter(path -> isClass(path.toString())).sorted().toList()) {
        action.accept(ClassFile.of().parse(file));
      }
    }
  }

  private static void readJar(Path path, Consumer<ClassModel> action) throws IOException {
    try (var jar = new JarFile(path.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      for (JarEntry entry : jar.versionedStream().filter(e -> isClass(e.getName())).toList()) {
        try {
          // Parsing is lazy, so the action may be the one to meet the damage.
          action.accept(ClassFile.of().parse(contents(jar, entry)));
        } catch (IOException
            | IllegalArgumentException
            | ClassCastException
            | IndexOutOfBoundsException e) {
          throw new IOException(entry.getName() + " is damaged (" + e.getMessage() + ")", e);
        }
      }
    }
  }

  /** A jar has a checksum for each entry, but {@code JarFile} does not look at it. */
  private static byte[] contents(JarFile jar, JarEntry entry) throws IOException {
    try (InputStream in = requireNonNull(jar.getInputStream(entry))) {
      byte[] bytes = in.readAllBytes();
      var checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum");
      }
      return bytes;
    }
  }

  private static boolean isClass(String name) {
    return name.endsWith(".class") && !name.endsWith("module-info.class");
  }
}
