package dev.pmr4j.it.snapshot;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** A file that tells a watcher of each step first. It reads and writes in short pieces. */
final class WatchedChannel extends FileChannel {
  private static final int MOST_BYTES = 200_000;

  private final FileChannel real;
  private final WatchedFiles.Watcher watcher;

  WatchedChannel(FileChannel real, WatchedFiles.Watcher watcher) {
    this.real = real;
    this.watcher = watcher;
  }

  @Override
  public int read(ByteBuffer bytes, long position) throws IOException {
    watcher.before("read");
    return advance(bytes, real.read(piece(bytes), position));
  }

  @Override
  public int write(ByteBuffer bytes, long position) throws IOException {
    watcher.before("write");
    return advance(bytes, real.write(piece(bytes), position));
  }

  private static ByteBuffer piece(ByteBuffer bytes) {
    return bytes.slice(bytes.position(), Math.min(bytes.remaining(), MOST_BYTES));
  }

  private static int advance(ByteBuffer bytes, int count) {
    bytes.position(bytes.position() + Math.max(0, count));
    return count;
  }

  @Override
  public long size() throws IOException {
    watcher.before("size");
    return real.size();
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    watcher.before("truncate");
    real.truncate(size);
    return this;
  }

  @Override
  public void force(boolean metaData) throws IOException {
    watcher.before("force");
    real.force(metaData);
  }

  @Override
  public MemorySegment map(MapMode mode, long offset, long size, Arena arena) throws IOException {
    watcher.before("map");
    return real.map(mode, offset, size, arena);
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) throws IOException {
    return real.tryLock(position, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    real.close();
  }

  // Snapshots need none of the rest.

  @Override
  public int read(ByteBuffer bytes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long read(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long write(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long position() {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileChannel position(long position) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long position, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }
}
