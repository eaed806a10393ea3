package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.store.Store;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * A hash table whose slots hold its long keys and its values.
 *
 * <pre>
 * head:  | count: 4 | zeros: 4 | seed: 8 | whether zero is a key: 8 | its slot |
 * </pre>
 */
final class LongTableImage extends Image {
  private static final long SEED = 8;

  /** Not the source's: under that one, the keys that are left of a larger table may crowd. */
  private final long seed = Hashing.newSeed();

  private final SlotsImage slots;

  LongTableImage(Output output, Workspace workspace, Rows rows, Source source) throws IOException {
    super(output, workspace, rows, source);
    slots =
        new SlotsImage(
            source.room(), rows.start() + rows.stride(), rows.stride(), output, workspace);
    buffer = slots.memory;
    buffer.set(JAVA_LONG_UNALIGNED, SEED, seed);
  }

  @Override
  long openRow() {
    long key = source.key.memory.get(JAVA_LONG_UNALIGNED, source.key.at);
    long at =
        key == 0 ? rows.start() : slots.probe((int) (Hashing.spread(key, seed) >>> 32), -1, key);
    if (buffer.get(JAVA_LONG_UNALIGNED, key == 0 ? Rows.HAS_ZERO : at) != 0) {
      throw source.duplicate(key);
    }
    if (key == 0) {
      buffer.set(JAVA_BOOLEAN, Rows.HAS_ZERO, true);
    }
    return at;
  }

  @Override
  void closeRow(long at) {
    count++;
  }

  @Override
  void finish(MemorySegment home, long at) throws IOException {
    slots.finish();
    Store.writeHeader(home, at, slots.head, slots.limit(), 0, count, 0);
  }

  @Override
  public void close() {
    slots.close();
  }
}
