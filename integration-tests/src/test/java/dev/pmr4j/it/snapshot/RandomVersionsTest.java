package dev.pmr4j.it.snapshot;

import static dev.pmr4j.snapshot.Snapshot.Option.DROP_REMOVED;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.it.release.Jdk;
import dev.pmr4j.processor.UsesAllocatorProcessor;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles random pairs of versions, and opens each first as its second. {@code -Dpairs=200} tries
 * more.
 */
final class RandomVersionsTest {
  @TempDir Path directory;

  @Test
  void everyOldValueBecomesTheNewOne() throws Exception {
    List<Versions> pairs = new ArrayList<>();
    List<Path> sources = new ArrayList<>();
    var random = new Random(1);
    for (int i = 0; i < Integer.getInteger("pairs", 10); i++) {
      pairs.add(new Versions(random));
      sources.add(
          Files.writeString(directory.resolve("P" + i + ".java"), pairs.get(i).source("P" + i)));
    }
    var compiled =
        Jdk.javac(
            sources,
            directory,
            "-Xlint:-processing,-path,-cast",
            "-cp",
            System.getProperty("java.class.path"),
            "-processor",
            UsesAllocatorProcessor.class.getName());
    assertEquals(0, compiled.status(), compiled.output());
    URL[] classes = {directory.toUri().toURL()};
    try (var loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      for (int i = 0; i < pairs.size(); i++) {
        Sample<?> before = sample(loader, "P" + i, "Before");
        Sample<?> after = sample(loader, "P" + i, "After");
        boolean removes = pairs.get(i).removes;
        assertDoesNotThrow(() -> check(before, after, removes), Files.readString(sources.get(i)));
      }
    }
  }

  private void check(Sample<?> before, Sample<?> after, boolean removes) throws IOException {
    Path file = Sample.save(directory.resolve("a"), List.of(before));
    if (removes) {
      try (var strict = Snapshot.open(file)) {
        assertThrows(SnapshotException.class, () -> after.getFrom(strict));
      }
    }
    try (var snapshot = removes ? Snapshot.open(file, DROP_REMOVED) : Snapshot.open(file)) {
      after.assertIn(snapshot);
      assertTrue(snapshot.wasConverted(after.name()));
    }
  }

  /** The root is a key, so that it must be found again too. */
  @SuppressWarnings("unchecked")
  private static Sample<?> sample(ClassLoader loader, String pair, String version)
      throws ReflectiveOperationException {
    var traits =
        (TypeTraits<Object>)
            constant(loader.loadClass(pair + "_" + version + "_RootTraits"), "INSTANCE");
    Object value = constant(loader.loadClass(pair + "$" + version), "VALUE");
    return new Sample<>("roots", PmrHashSet.traits(traits), Set.of(value));
  }

  private static Object constant(Class<?> owner, String name) throws ReflectiveOperationException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(null);
  }
}
