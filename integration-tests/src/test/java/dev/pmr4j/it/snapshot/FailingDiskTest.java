package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.LONG;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whichever step of a save fails, the path has the old file or the new one, whole. */
final class FailingDiskTest {
  private static final TypeTraits<Map<Long, Long>> TRAITS = PmrHashMap.traits(LONG, LONG);
  private static final List<Sample<?>> OLD = Sample.values();
  private static final List<Sample<?>> NEW = Sample.containers(20).subList(0, 8);

  @TempDir Path directory;
  private Path file;

  @BeforeEach
  void saveTheOldFile() throws IOException {
    file = Sample.save(directory.resolve("a"), OLD);
  }

  private List<String> stepsOf(List<Sample<?>> samples) throws IOException {
    List<String> steps = new ArrayList<>();
    Sample.save(new WatchedFiles(steps::add).watch(file), samples);
    Sample.save(file, OLD);
    return steps;
  }

  @Test
  void aFileIsForcedBeforeItIsRenamedAndTheDirectoryAfter() throws IOException {
    List<String> steps = stepsOf(NEW);
    assertEquals(
        List.of("write", "force", "rename", "directory open", "directory force", "delete"),
        steps.subList(steps.size() - 6, steps.size()));
  }

  /** A disk that fails once, or that fails from then on, as a full or a lost one does. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachStepFailsInTurn(boolean staysBroken) throws IOException {
    List<String> steps = stepsOf(NEW);
    for (int failing = 0; failing < steps.size() - 1; failing++) {
      Path watched = failingAt(failing, staysBroken);
      assertThrows(IOException.class, () -> Sample.save(watched, NEW), steps.get(failing));
      assertHolds(failing > steps.indexOf("rename") ? NEW : OLD);
      if (!staysBroken) {
        assertNothingElseIsThere();
      }
      Sample.save(file, OLD);
      assertNothingElseIsThere();
    }
  }

  private Path failingAt(int step, boolean staysBroken) {
    var count = new AtomicInteger();
    return new WatchedFiles(
            _ -> {
              int now = count.getAndIncrement();
              if (now == step || (staysBroken && now > step)) {
                throw new IOException("No space left on device");
              }
            })
        .watch(file);
  }

  @Test
  void aPutThatMetAFullDiskCanBeRepeated() throws IOException {
    // Its slots are too many for memory, so they are filled through a mapping.
    try (var large = new PmrHashMap<>(LONG, LONG)) {
      LongStream.range(0, 200_000).forEach(i -> large.putLong(i, -i));
      List<String> steps = stepsOf(List.of(new Sample<>("large", TRAITS, large)));
      for (int failing : new int[] {1, steps.indexOf("map") - 1, steps.indexOf("map")}) {
        try (var out = Snapshot.create(failingAt(failing, false))) {
          assertThrows(IOException.class, () -> out.put("large", TRAITS, large));
          out.put("large", TRAITS, large);
          out.commit();
        }
        try (var snapshot = Snapshot.open(file)) {
          assertTrue(large.equals(snapshot.get("large", TRAITS)));
        }
      }
    }
  }

  @Test
  void closingWithoutACommitChangesNothing() throws IOException {
    try (var out = Snapshot.create(file)) {
      NEW.getFirst().putInto(out);
    }
    assertHolds(OLD);
    assertNothingElseIsThere();
  }

  @Test
  void ofOverlappingWritersTheLastCommitWins() throws IOException {
    try (var first = Snapshot.create(file)) {
      for (Sample<?> sample : NEW) {
        sample.putInto(first);
      }
      Sample.save(file, Sample.records());
      first.commit();
    }
    assertHolds(NEW);
    assertNothingElseIsThere();
  }

  @Test
  void aFileThatIsCutAtAnyStepOfOpenIsRefused() throws IOException {
    List<String> steps = new ArrayList<>();
    Snapshot.open(new WatchedFiles(steps::add).watch(file)).close();
    byte[] whole = Files.readAllBytes(file);
    for (int cutting = 0; cutting < steps.size(); cutting++) {
      var left = new AtomicInteger(cutting);
      Files.write(file, whole);
      Path watched =
          new WatchedFiles(
                  _ -> {
                    if (left.getAndDecrement() == 0) {
                      Files.write(file, Arrays.copyOf(whole, 100));
                    }
                  })
              .watch(file);
      var refusal = assertThrows(SnapshotException.class, () -> Snapshot.open(watched));
      assertEquals(SnapshotException.Reason.TRUNCATED, refusal.reason());
    }
  }

  @Test
  void aPathThatCannotHoldAFileIsRefused() {
    assertThrows(NoSuchFileException.class, () -> Snapshot.create(directory.resolve("no/a")));
    assertThrows(FileSystemException.class, () -> Snapshot.create(directory));
    assertThrows(SnapshotException.class, () -> Snapshot.open(directory));
    assertThrows(NoSuchFileException.class, () -> Snapshot.open(directory.resolve("b")));
  }

  private void assertHolds(List<Sample<?>> samples) throws IOException {
    try (var snapshot = Snapshot.open(file)) {
      assertEquals(samples.size(), snapshot.names().size());
      for (Sample<?> sample : samples) {
        sample.assertIn(snapshot);
      }
    }
  }

  private void assertNothingElseIsThere() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
