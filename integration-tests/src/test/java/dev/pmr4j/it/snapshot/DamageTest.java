package dev.pmr4j.it.snapshot;

import static dev.pmr4j.snapshot.Snapshot.Option.UNVERIFIED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import dev.pmr4j.snapshot.SnapshotException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Files that are cut, damaged, foreign, newer or forged. {@code -Dforgeries=100000} tries more. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class DamageTest {
  private static final int FORGERIES = Integer.getInteger("forgeries", 600);

  @TempDir Path directory;

  private byte[] bytesOf(List<Sample<?>> samples) throws IOException {
    return Files.readAllBytes(Sample.save(directory.resolve("sound"), samples));
  }

  private Path fileOf(byte[] bytes) throws IOException {
    return Files.write(directory.resolve("changed"), bytes);
  }

  private Reason refusalOf(byte[] bytes, Snapshot.Option... options) throws IOException {
    Path file = fileOf(bytes);
    var refusal = assertThrows(SnapshotException.class, () -> Snapshot.open(file, options));
    assertTrue(refusal.getMessage().startsWith(file + " "), refusal.getMessage());
    return refusal.reason();
  }

  @Test
  void aCutAtAnyByteIsFoundEvenUnverified() throws IOException {
    byte[] sound = bytesOf(Sample.containers(2).subList(6, 10));
    for (int size = 0; size < sound.length; size++) {
      assertEquals(Reason.TRUNCATED, refusalOf(Arrays.copyOf(sound, size), UNVERIFIED));
    }
    assertEquals(Reason.DAMAGED, refusalOf(Arrays.copyOf(sound, sound.length + 1), UNVERIFIED));
  }

  @Test
  void aFlipAtAnyByteIsFound() throws IOException {
    byte[] sound = bytesOf(Sample.containers(2).subList(6, 10));
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      Reason expected = at < 8 ? Reason.FOREIGN : Reason.DAMAGED;
      assertEquals(expected, refusalOf(flipped));
      if (at < 64 || at >= Forgery.catalogAt(sound)) {
        assertEquals(expected, refusalOf(flipped, UNVERIFIED));
      }
    }
  }

  @Test
  void aNewerFormatAndTheOtherByteOrderAreNamed() throws IOException {
    byte[] newer = bytesOf(List.of());
    byte[] swapped = newer.clone();
    newer[8] = 2;
    swapped[12] ^= 'L' ^ 'B';
    assertEquals(Reason.UNSUPPORTED, refusalOf(Forgery.sealed(newer)));
    assertEquals(Reason.UNSUPPORTED, refusalOf(Forgery.sealed(swapped)));
    assertEquals(Reason.FOREIGN, refusalOf("{\"orders\": []}".getBytes(UTF_8)));
  }

  @Test
  void aFileOfAnotherSchemeIsRebuiltFromItsEntriesAlone() throws IOException {
    List<Sample<?>> samples = Sample.all(0, 3, 70, 3100);
    byte[] bytes = bytesOf(samples);
    bytes[Forgery.catalogAt(bytes)] = 99;
    try (var snapshot = Snapshot.open(fileOf(Forgery.sealed(bytes)))) {
      for (Sample<?> sample : samples) {
        sample.assertIn(snapshot);
      }
      assertTrue(snapshot.wasConverted("long map of 3100"));
      assertTrue(snapshot.wasConverted("keyed"));
      assertFalse(snapshot.wasConverted("list of 70"));
    }
  }

  @Test
  void aForgedHeaderOrSchemaIsRefusedOrUnderstood() throws IOException {
    byte[] sound = bytesOf(Sample.all(3));
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < FORGERIES; i++) {
      byte[] forged =
          i % 8 == 0
              ? Forgery.forge(sound, 8, 40, random)
              : Forgery.forge(sound, Forgery.catalogAt(sound), sound.length, random);
      refused += Forgery.plan(fileOf(forged)) ? 0 : 1;
    }
    assertTrue(refused > FORGERIES / 2 && refused < FORGERIES, "refused: " + refused);
  }
}
