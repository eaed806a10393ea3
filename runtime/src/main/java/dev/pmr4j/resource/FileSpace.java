package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The chunks of a mapped file, followed by those of an arena of its own. Freed blocks serve later
 * ones of their size, and nothing goes back upstream before the end: a forged pointer can then
 * reach nobody else's memory, even once it has been freed.
 */
final class FileSpace extends ResourceSpace {
  private final int fileChunks;

  /** The latest freed block of each size, which holds a pointer to the one before. */
  private final Map<Long, Long> freed = new HashMap<>();

  FileSpace(MemoryResource owner, MemorySegment file, ResourceSpace arena) {
    super(owner, arena, arena.chunkTable());
    fileChunks = chunk(file.byteSize()) + 1;
    // Each chunk runs to the end of the file, so a block may lie across two.
    chunks.startWith(
        IntStream.range(0, fileChunks).mapToObj(n -> file.asSlice(pointer(n, 0))).toList());
  }

  /** Rounds up to whole words, and to one of eight steps for each doubling. */
  private static long rounded(long byteSize) {
    long step = Math.max(Long.BYTES, Long.highestOneBit(byteSize) / 8);
    return (byteSize + step - 1) & -step;
  }

  @Override
  public synchronized long allocate(long byteSize, long byteAlignment) {
    ensureOpen();
    checkAddressable(byteSize, byteAlignment);
    long size = rounded(byteSize);
    long block = byteAlignment > Long.BYTES ? NULL : freed.getOrDefault(size, NULL);
    if (block == NULL) {
      return upstream().allocate(size, Math.max(byteAlignment, Long.BYTES));
    }
    freed.put(size, segment(block).get(JAVA_LONG_UNALIGNED, offset(block)));
    return block;
  }

  @Override
  public synchronized void free(long pointer, long byteSize, long byteAlignment) {
    if (chunk(pointer) >= fileChunks) {
      long size = rounded(byteSize);
      segment(pointer).set(JAVA_LONG_UNALIGNED, offset(pointer), freed.getOrDefault(size, NULL));
      freed.put(size, pointer);
    }
  }

  @Override
  synchronized void forgetBlocks() {
    freed.clear();
  }

  @Override
  Reuse reuse() {
    return Reuse.UNKNOWN;
  }

  @Override
  public boolean isThreadSafe() {
    return true;
  }
}
