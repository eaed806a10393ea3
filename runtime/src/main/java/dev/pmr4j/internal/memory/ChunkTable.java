package dev.pmr4j.internal.memory;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the segments that pointers refer to. Changes take a lock; reads do not.
 *
 * <p>Whoever holds a live pointer has already seen its chunk being added. A read that races with
 * the table's growth can therefore find an entry missing, and then retries under the lock, but it
 * cannot find a wrong one.
 */
public final class ChunkTable {
  private static final int MAX_CHUNKS = 1 << 27;
  private static final @Nullable MemorySegment[] NO_CHUNKS = {};
  private static final int[] NO_NUMBERS = {};

  private @Nullable MemorySegment[] chunks = NO_CHUNKS;
  private int highest;
  private int[] vacant = NO_NUMBERS;
  private int vacantCount;

  /** Numbers some chunks from zero, in a table that is still empty. */
  public synchronized void startWith(List<MemorySegment> first) {
    chunks = first.toArray(NO_CHUNKS);
    highest = first.size() - 1;
  }

  /** Registers a chunk and returns its number, which is never zero. */
  public synchronized int add(MemorySegment chunk) {
    int number = vacantCount > 0 ? vacant[--vacantCount] : nextNumber();
    chunks[number] = chunk;
    return number;
  }

  private int nextNumber() {
    if (highest + 1 >= chunks.length) {
      if (chunks.length == MAX_CHUNKS) {
        throw new OutOfMemoryError("A resource can hold at most " + MAX_CHUNKS + " chunks");
      }
      chunks = Arrays.copyOf(chunks, Math.max(8, 2 * chunks.length));
    }
    return ++highest;
  }

  /** Returns the chunk with the given number. */
  public MemorySegment get(int number) {
    @Nullable MemorySegment[] snapshot = chunks;
    MemorySegment chunk = number >= 0 && number < snapshot.length ? snapshot[number] : null;
    return chunk != null ? chunk : getLocked(number);
  }

  private synchronized MemorySegment getLocked(int number) {
    MemorySegment chunk = number < chunks.length ? chunks[number] : null;
    if (chunk == null) {
      throw new IllegalStateException("The memory was already freed");
    }
    return chunk;
  }

  /** Forgets a chunk and returns it. Its number may be given out again. */
  public synchronized MemorySegment remove(int number) {
    MemorySegment chunk = getLocked(number);
    if (vacantCount == vacant.length) {
      vacant = Arrays.copyOf(vacant, Math.max(8, 2 * vacantCount));
    }
    vacant[vacantCount++] = number;
    chunks[number] = null;
    return chunk;
  }

  /** Forgets every chunk. */
  public synchronized void clear() {
    chunks = NO_CHUNKS;
    highest = 0;
    vacant = NO_NUMBERS;
    vacantCount = 0;
  }
}
