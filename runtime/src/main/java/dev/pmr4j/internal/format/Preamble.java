package dev.pmr4j.internal.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/**
 * The first bytes of a file. Every later format keeps the magic number, the version and the last
 * checksum where they are.
 *
 * <pre>
 * | magic: 8 | version: 4 | byte order: 1, zeros: 3 | file size: 8 | catalog's position: 8 |
 * | checksum of the values: 4 | of the catalog: 4 | zeros: 20 | of all the above: 4 |
 * </pre>
 */
public record Preamble(long fileSize, long catalogAt, int valuesChecksum, int catalogChecksum) {
  public static final int BYTES = 64;
  public static final int VERSION = 1;

  private static final byte[] MAGIC = {(byte) 0x89, 'P', 'M', 'R', '4', 'J', '\r', '\n'};
  private static final byte ORDER =
      (byte) (ByteOrder.nativeOrder().equals(LITTLE_ENDIAN) ? 'L' : 'B');
  private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

  public ByteBuffer encode() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(LITTLE_ENDIAN);
    bytes.put(MAGIC).putInt(VERSION).putInt(ORDER).putLong(fileSize).putLong(catalogAt);
    bytes.putInt(valuesChecksum).putInt(catalogChecksum);
    return bytes.putInt(CHECKED_BYTES, Checksums.of(bytes.slice(0, CHECKED_BYTES))).clear();
  }

  /** Reads and checks the preamble of a file. */
  public static Preamble read(FileChannel file) throws IOException {
    long actualSize = file.size();
    ByteBuffer bytes = Checksums.read(file, 0, (int) Math.min(BYTES, actualSize));
    int known = Math.min(MAGIC.length, bytes.limit());
    if (!bytes.slice(0, known).equals(ByteBuffer.wrap(MAGIC, 0, known))) {
      throw new Flaw(Flaw.Sort.FOREIGN, "is not a pmr4j snapshot");
    }
    if (actualSize < BYTES) {
      throw Flaw.truncated("it has only " + actualSize + " bytes");
    }
    if (bytes.getInt(CHECKED_BYTES) != Checksums.of(bytes.slice(0, CHECKED_BYTES))) {
      throw Flaw.damaged("its header fails its checksum");
    }
    bytes.position(MAGIC.length);
    checkSupported(bytes.getInt(), bytes.getInt());
    var preamble = new Preamble(bytes.getLong(), bytes.getLong(), bytes.getInt(), bytes.getInt());
    preamble.checkSize(actualSize);
    return preamble;
  }

  private static void checkSupported(int version, int order) {
    if (Integer.compareUnsigned(version, VERSION) > 0) {
      throw new Flaw(
          Flaw.Sort.UNSUPPORTED,
          "has the newer format %s, and this release of pmr4j reads format %s: upgrade it"
              .formatted(Integer.toUnsignedString(version), VERSION));
    }
    if (version == 0 || (order != 'L' && order != 'B')) {
      throw Flaw.damaged("its header names no format or no byte order");
    }
    if (order != ORDER) {
      throw new Flaw(Flaw.Sort.UNSUPPORTED, "was saved on a machine of the other byte order");
    }
  }

  /** Throws unless the file has the size that it was saved with. */
  public void checkSize(long actualSize) {
    if (catalogAt < BYTES || catalogAt > fileSize || fileSize - catalogAt > Catalog.MAX_BYTES) {
      throw Flaw.damaged("its header puts the schema in an impossible place");
    }
    if (actualSize < fileSize) {
      throw Flaw.truncated("it has " + actualSize + " of its " + fileSize + " bytes");
    }
    if (actualSize > fileSize) {
      throw Flaw.damaged("it has " + actualSize + " bytes, but was saved with " + fileSize);
    }
  }

  /** Reads the whole of the values, and throws if they have changed. */
  public void verifyValues(FileChannel file) throws IOException {
    if (Checksums.of(file, BYTES, catalogAt) != valuesChecksum) {
      throw Flaw.damaged("its values fail their checksum");
    }
  }

  public Catalog readCatalog(FileChannel file) throws IOException {
    // The checksum comes first, so that a wrong size allocates nothing.
    if (Checksums.of(file, catalogAt, fileSize) != catalogChecksum) {
      throw Flaw.damaged("its schema fails its checksum");
    }
    return Catalog.decode(Checksums.read(file, catalogAt, (int) (fileSize - catalogAt)), catalogAt);
  }
}
