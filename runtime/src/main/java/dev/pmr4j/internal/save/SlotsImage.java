package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.format.Rows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A power of two of slots, of which at most three quarters are used. They are filled at random, so
 * many of them are filled in the file itself, through a mapping.
 *
 * <pre>
 * | count: 4 | the rest of the head | if there are several pages, the position of each: 8 | slots |
 * </pre>
 */
final class SlotsImage implements AutoCloseable {
  private static final int MIN_SLOTS = 4;
  private static final int MAX_SLOTS = 1 << 30;
  private static final long MOST_BYTES_IN_MEMORY = 4 << 20;

  private final Output output;
  private final Workspace workspace;
  private final int count;
  private final long stride;
  private final long slotsAt;
  private @Nullable Arena mapping;

  @SuppressWarnings("UnusedVariable") // Without it, the JIT would drop the reads of fetch.
  private long fetched;

  /** Its position in the file. */
  final long head;

  final MemorySegment memory;

  @SuppressWarnings("MustBeClosedChecker") // This owns the arena, and closes it.
  SlotsImage(int entries, long headBytes, long stride, Output output, Workspace workspace)
      throws IOException {
    if (entries > limit(MAX_SLOTS)) {
      throw new IllegalArgumentException(
          "A hash table holds at most " + limit(MAX_SLOTS) + " entries, not " + entries);
    }
    int slots = MIN_SLOTS;
    while (limit(slots) < entries) {
      slots *= 2;
    }
    this.output = output;
    this.workspace = workspace;
    this.stride = stride;
    count = slots;
    slotsAt = headBytes + Rows.directoryBytes(count);
    long byteSize = slotsAt + count * stride;
    head = output.reserve(byteSize, Long.BYTES);
    if (byteSize <= MOST_BYTES_IN_MEMORY) {
      memory = workspace.take(byteSize).fill((byte) 0);
    } else {
      mapping = Arena.ofConfined();
      memory = output.map(head, byteSize, mapping);
    }
    memory.set(JAVA_INT_UNALIGNED, 0, count);
    for (long page = 0; page < Rows.directoryBytes(count) / Long.BYTES; page++) {
      memory.set(
          JAVA_LONG_UNALIGNED,
          headBytes + page * Long.BYTES,
          head + slotsAt + page * Rows.PAGE_SLOTS * stride);
    }
  }

  private static int limit(int slots) {
    return slots - slots / 4;
  }

  /** Returns how many entries fit. */
  int limit() {
    return limit(count);
  }

  /**
   * Brings the slots of some rows, which each start with a hash, into the cache. Here the misses
   * overlap, whereas each probe would wait for its own.
   */
  void fetch(MemorySegment rows, long rowBytes, int rowCount) {
    long bits = 0;
    for (int row = 0; row < rowCount; row++) {
      int slot = rows.get(JAVA_INT_UNALIGNED, row * rowBytes) & (count - 1);
      bits |= memory.get(JAVA_LONG_UNALIGNED, slotsAt + slot * stride);
    }
    fetched = bits;
  }

  /** Returns where in the memory the slot is whose word has some bits, or else an empty one. */
  long probe(int hash, long mask, long bits) {
    int inPage = Math.min(count, Rows.PAGE_SLOTS) - 1;
    int page = hash & (count - 1) & ~inPage;
    for (int step = 0; step <= inPage; step++) {
      long at = slotsAt + (page | ((hash + step) & inPage)) * stride;
      long word = memory.get(JAVA_LONG_UNALIGNED, at);
      if (word == 0 || (word & mask) == bits) {
        return at;
      }
    }
    throw new Outrun("A page of a hash table is full", true);
  }

  void finish() throws IOException {
    if (mapping == null) {
      output.write(head, memory, 0, memory.byteSize());
      workspace.giveBack(memory);
      return;
    }
    try {
      memory.force();
    } catch (UncheckedIOException failure) {
      throw new IOException(failure);
    }
  }

  @Override
  public void close() {
    if (mapping != null) {
      mapping.close();
      mapping = null;
    }
  }
}
