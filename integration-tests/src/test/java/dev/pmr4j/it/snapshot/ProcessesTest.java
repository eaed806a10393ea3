package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.INT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.inspect.Inspect;
import dev.pmr4j.snapshot.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Writers that are killed or overlap, files that are cut while open, and small heaps. */
@Timeout(600)
final class ProcessesTest {
  @TempDir Path directory;
  private Path file;

  @BeforeEach
  void save() throws IOException {
    file = directory.resolve("a");
    OtherProcess.save(file, 10);
  }

  /** {@code -Dkills=100} tries more. */
  @Test
  void aKilledWriterLeavesAWholeFileAndTheNextSaveClearsUp() throws Exception {
    var random = new Random(1);
    for (int i = 0; i < Integer.getInteger("kills", 4); i++) {
      try (var writer = new Java(OtherProcess.class, "write", file, Integer.MAX_VALUE)) {
        assertEquals("saved", writer.process.inputReader().readLine());
        Thread.sleep(random.nextInt(200));
      }
      OtherProcess.check(file);
      OtherProcess.save(file, 10);
      assertEquals(List.of(file), files());
    }
  }

  @Test
  void writersInTwoProcessesOverlapWhileAThirdReadsAndWrites() throws Exception {
    try (var one = new Java(OtherProcess.class, "write", file, 30);
        var other = new Java(OtherProcess.class, "write", file, 30);
        var slow = Snapshot.create(file)) {
      // This JVM's own saves must not drop the lock of its slow writer.
      while (one.process.isAlive() || other.process.isAlive()) {
        OtherProcess.check(file);
        OtherProcess.save(file, 5);
      }
      assertEquals(Collections.nCopies(30, "saved"), one.output(0));
      assertEquals(Collections.nCopies(30, "saved"), other.output(0));
      slow.put("last", INT, 1);
      slow.commit();
    }
    try (var snapshot = Snapshot.open(file)) {
      assertEquals(Set.of("last"), snapshot.names());
    }
    assertEquals(List.of(file), files());
  }

  @Test
  void theJvmSurvivesReadingAFileThatWasCutAfterItOpened() throws Exception {
    try (var reader = new Java(OtherProcess.class, "cut", file)) {
      assertEquals(Collections.nCopies(3, "survived"), reader.output(0));
    }
  }

  /** {@code -Dforgeries=100000} tries more. */
  @Test
  void theJvmSurvivesForgedValuesAndTheyReachNobodyElsesMemory() throws Exception {
    try (var reader = new Java(ForgedValues.class, file, Integer.getInteger("forgeries", 1000))) {
      assertEquals(List.of("some were noticed"), reader.output(0));
    }
  }

  /** {@code -Drows=2500000} makes a file of over 4 GiB. */
  @Test
  void dataOfTenTimesTheHeapIsSavedAndRead() throws Exception {
    int rows = Integer.getInteger("rows", 85_000);
    try (var writer = new Java(OtherProcess.class, "stream", file, rows)) {
      assertEquals(List.of("" + rows), writer.output(0));
    }
    assertTrue(Files.size(file) > 10L * Java.HEAP_BYTES);
  }

  @Test
  void theCommandDescribesAGoodFileAndRefusesABadOne() throws Exception {
    try (var command = new Java(Inspect.class, file)) {
      List<String> lines = command.output(0);
      assertEquals(
          String.format(Locale.ROOT, "%s: %,d bytes, verified", file, Files.size(file)),
          lines.getFirst());
      assertTrue(lines.contains("record Line(sku: long, quantity: int)"), lines.toString());
    }
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 10));
    try (var command = new Java(Inspect.class, file)) {
      assertEquals(List.of(file + " is cut short: it has only 10 bytes"), command.output(1));
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  /** A JVM with little memory, which is killed when this closes. */
  private static final class Java implements AutoCloseable {
    static final int HEAP_BYTES = 16 << 20;

    final Process process;

    Java(Class<?> main, Object... arguments) throws IOException {
      var builder =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Xmx" + HEAP_BYTES,
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              main.getName());
      Stream.of(arguments).map(String::valueOf).forEach(builder.command()::add);
      builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
      process = builder.redirectErrorStream(true).start();
    }

    List<String> output(int status) throws InterruptedException {
      List<String> lines = process.inputReader().lines().toList();
      assertEquals(status, process.waitFor(), lines.toString());
      return lines;
    }

    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }
}
