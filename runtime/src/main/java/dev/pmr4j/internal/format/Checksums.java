package dev.pmr4j.internal.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;

/** Reads through the channel: a checksum over the mapping of a file that is cut kills the JVM. */
public final class Checksums {
  private static final int BUFFER_BYTES = 256 << 10;

  private Checksums() {}

  public static int of(ByteBuffer bytes) {
    var checksum = new CRC32C();
    checksum.update(bytes.duplicate());
    return (int) checksum.getValue();
  }

  public static int of(FileChannel file, long from, long to) throws IOException {
    var checksum = new CRC32C();
    try (Arena arena = Arena.ofConfined()) {
      ByteBuffer buffer = arena.allocate(Math.min(BUFFER_BYTES, to - from)).asByteBuffer();
      for (long at = from; at < to; at += buffer.limit()) {
        fill(file, at, buffer.clear().limit((int) Math.min(buffer.capacity(), to - at)));
        checksum.update(buffer);
      }
    }
    return (int) checksum.getValue();
  }

  static ByteBuffer read(FileChannel file, long from, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(LITTLE_ENDIAN);
    fill(file, from, bytes);
    return bytes;
  }

  private static void fill(FileChannel file, long from, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (file.read(buffer, from + buffer.position()) < 0) {
        throw Flaw.truncated("it shrank while it was being read");
      }
    }
    buffer.flip();
  }
}
