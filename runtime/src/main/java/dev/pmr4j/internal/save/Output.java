package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.format.Preamble;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * The values of a file that is being written. Blocks are reserved at its end and filled in any
 * order. The latest lie in a window in memory, and what nobody fills is zeros.
 */
final class Output implements AutoCloseable {
  private static final int WINDOW_BYTES = 1 << 20;
  private static final int TRANSIT_BYTES = 256 << 10;

  private final FileChannel file;
  private final Arena arena = Arena.ofShared();
  private final MemorySegment window = arena.allocate(WINDOW_BYTES);

  /** Takes bytes to the channel, which would otherwise hold the memory of their source open. */
  private final MemorySegment transit = arena.allocate(TRANSIT_BYTES);

  private long windowAt = Preamble.BYTES;
  private long end = Preamble.BYTES;

  Output(FileChannel file) {
    this.file = file;
  }

  long end() {
    return end;
  }

  long reserve(long byteSize, long byteAlignment) throws IOException {
    long block = Codec.align(end, byteAlignment);
    if (block + byteSize > windowAt + WINDOW_BYTES) {
      // No block lies across the start of the window.
      moveWindow(byteSize > WINDOW_BYTES / 2 ? block + byteSize : block);
    }
    end = block + byteSize;
    return block;
  }

  /** Fills a part of one reserved block. */
  void write(long position, MemorySegment source, long offset, long byteSize) throws IOException {
    if (position >= windowAt) {
      MemorySegment.copy(source, offset, window, position - windowAt, byteSize);
      return;
    }
    for (long done = 0; done < byteSize; done += TRANSIT_BYTES) {
      long count = Math.min(TRANSIT_BYTES, byteSize - done);
      MemorySegment.copy(source, offset + done, transit, 0, count);
      write(position + done, transit.asSlice(0, count).asByteBuffer());
    }
  }

  /** Fills the 4 or 8 bytes at a position. */
  void writeNumber(long position, long number, int byteSize) throws IOException {
    boolean isInWindow = position >= windowAt;
    MemorySegment memory = isInWindow ? window : transit;
    long at = isInWindow ? position - windowAt : 0;
    if (byteSize == Long.BYTES) {
      memory.set(JAVA_LONG_UNALIGNED, at, number);
    } else {
      memory.set(JAVA_INT_UNALIGNED, at, (int) number);
    }
    if (!isInWindow) {
      write(position, transit.asSlice(0, byteSize).asByteBuffer());
    }
  }

  /** Writes straight to the file. */
  void write(long position, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, position + bytes.position());
    }
  }

  /** Maps a block that is larger than the window, for filling at random. */
  MemorySegment map(long position, long byteSize, Arena lifetime) throws IOException {
    // A full disk must be met here, where it is an exception, and not by a write to the mapping.
    transit.fill((byte) 0);
    for (long done = 0; done < byteSize; done += TRANSIT_BYTES) {
      write(
          position + done,
          transit.asSlice(0, Math.min(TRANSIT_BYTES, byteSize - done)).asByteBuffer());
    }
    return file.map(FileChannel.MapMode.READ_WRITE, position, byteSize, lifetime);
  }

  /** Maps all that has been written so far. */
  MemorySegment readBack(Arena lifetime) throws IOException {
    write(windowAt, used().asByteBuffer());
    return file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), lifetime);
  }

  /**
   * Writes the window out. Its blocks must be complete, or else they cost a call for each write.
   */
  void flush() throws IOException {
    moveWindow(end);
  }

  private void moveWindow(long position) throws IOException {
    write(windowAt, used().asByteBuffer());
    used().fill((byte) 0);
    windowAt = position;
  }

  private MemorySegment used() {
    return window.asSlice(0, end - windowAt);
  }

  /** Drops everything after a position at which this was flushed. */
  void rewind(long position) throws IOException {
    used().fill((byte) 0);
    windowAt = position;
    end = position;
    file.truncate(position);
  }

  @Override
  public void close() {
    arena.close();
  }
}
