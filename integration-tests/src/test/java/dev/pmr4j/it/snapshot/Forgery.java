package dev.pmr4j.it.snapshot;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;

/**
 * Opens a file whose bytes were changed and whose checksums were then made right. It is also the
 * target for Jazzer: docs/snapshot-format.md has the command.
 */
public final class Forgery {
  private static final int HEADER_BYTES = 64;
  private static final List<Sample<?>> SAMPLES = Sample.all(0, 3, 12, 70);

  private Forgery() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("forged", ".pmr");
    try {
      plan(Files.write(file, bytes));
      plan(Files.write(file, sealed(bytes)));
    } finally {
      Files.delete(file);
    }
  }

  static int catalogAt(byte[] bytes) {
    return (int) ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getLong(24);
  }

  /** Returns a copy with the right size and checksums. */
  static byte[] sealed(byte[] bytes) {
    byte[] copy = bytes.clone();
    if (copy.length >= HEADER_BYTES) {
      ByteBuffer header = ByteBuffer.wrap(copy).order(LITTLE_ENDIAN).putLong(16, copy.length);
      int catalogAt = Math.clamp(catalogAt(copy), HEADER_BYTES, copy.length);
      header.putInt(32, checksum(copy, HEADER_BYTES, catalogAt));
      header.putInt(36, checksum(copy, catalogAt, copy.length));
      header.putInt(60, checksum(copy, 0, 60));
    }
    return copy;
  }

  private static int checksum(byte[] bytes, int from, int to) {
    var checksum = new CRC32C();
    checksum.update(bytes, from, to - from);
    return (int) checksum.getValue();
  }

  /**
   * Opens a file, and matches or converts each value. Nothing but a {@link SnapshotException} may
   * come of it. Returns whether none did.
   */
  static boolean plan(Path file) throws IOException {
    try (var snapshot = Snapshot.open(file)) {
      boolean fits = !snapshot.describe().isEmpty();
      for (Sample<?> sample : SAMPLES) {
        try {
          if (snapshot.names().contains(sample.name())) {
            snapshot.box(sample.name(), sample.traits());
          }
        } catch (SnapshotException _) {
          fits = false;
        }
      }
      return fits;
    } catch (SnapshotException _) {
      return false;
    }
  }

  /** Returns a sealed copy with a few changes in a range. */
  static byte[] forge(byte[] sound, int from, int to, Random random) {
    byte[] forged = sound.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(from, to);
      switch (random.nextInt(4)) {
        case 0 -> forged[at]++;
        case 1 -> forged[at] = (byte) random.nextInt();
        case 2 -> forged[at] = 0x7F;
        default -> Arrays.fill(forged, at, Math.min(to, at + 4), (byte) -random.nextInt(2));
      }
    }
    return sealed(forged);
  }
}
