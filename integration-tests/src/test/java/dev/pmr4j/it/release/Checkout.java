package dev.pmr4j.it.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of the project under test. Maven runs these tests in this module's directory. */
final class Checkout {
  static final Path MODULE = Path.of("").toAbsolutePath();
  static final Path ROOT = MODULE.resolve("..").normalize();

  private Checkout() {}

  /** Returns the jar or directory from which a class was loaded. */
  static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the descriptor of the module in a jar or directory. */
  static ModuleDescriptor descriptor(Path module) {
    return ModuleFinder.of(module).findAll().iterator().next().descriptor();
  }

  /** Returns a directory's subdirectories, in order. */
  static List<Path> directories(Path parent) {
    return find(parent, 1).stream().skip(1).filter(Files::isDirectory).toList();
  }

  /** Returns the files with an extension at any depth, in order; none if there is no directory. */
  static List<Path> files(Path directory, String extension) {
    return find(directory, Integer.MAX_VALUE).stream()
        .filter(file -> file.toString().endsWith(extension))
        .toList();
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> find(Path directory, int depth) {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(directory, depth)) {
      return paths.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
