package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.memory.FileMemory;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose first page has all its entries, in their order.
 *
 * <pre>
 * block:  | seed: 8 | index: 8 | zeros: 16 | rows |
 * row:    | hash: 4 | an earlier row with that hash, or -1: 4 | if linked, before: 4, after: 4 | ...
 * </pre>
 */
final class TableImage extends RowsImage {
  private static final int UNINDEXED = 8;
  private static final long BEFORE = 8;
  private static final long AFTER = 12;
  private static final long INDEX_HEAD_BYTES = 8;

  private final Codec<?> keys;
  private final @Nullable SlotsImage index;
  private final int[] hashes = new int[UNINDEXED];

  /** The rows whose keys may repeat an earlier one. */
  private @Nullable BitSet suspects;

  TableImage(Kind kind, Codec<?> keys, Output output, Workspace workspace, Rows rows, Source source)
      throws IOException {
    super(kind, output, workspace, rows, source);
    this.keys = keys;
    index =
        source.room() <= UNINDEXED
            ? null
            : new SlotsImage(source.room(), INDEX_HEAD_BYTES, Long.BYTES, output, workspace);
  }

  @Override
  void closeRow(long at) {
    buffer.set(JAVA_INT_UNALIGNED, at, source.hash());
    if (kind == Kind.LINKED_HASH) {
      buffer.set(JAVA_INT_UNALIGNED, at + BEFORE, count - 1);
      buffer.set(JAVA_INT_UNALIGNED, at + AFTER, count + 1);
    }
    count++;
  }

  @Override
  void complete(int first) {
    if (index != null) {
      index.fetch(buffer, rows.stride(), count - first);
    }
    for (int row = first; row < count; row++) {
      long at = (row - first) * rows.stride();
      int hash = buffer.get(JAVA_INT_UNALIGNED, at);
      int twin = index == null ? enterUnindexed(row, hash) : enter(index, row, hash);
      buffer.set(JAVA_INT_UNALIGNED, at + Rows.TWIN, twin);
      if (twin >= 0 && !source.hasDistinctKeys()) {
        suspects = suspects == null ? new BitSet() : suspects;
        suspects.set(row);
      }
    }
  }

  private int enterUnindexed(int row, int hash) {
    hashes[row] = hash;
    int twin = row - 1;
    while (twin >= 0 && hashes[twin] != hash) {
      twin--;
    }
    return twin;
  }

  private static int enter(SlotsImage slots, int row, int hash) {
    long at = slots.probe(hash, -1L << 32, (long) hash << 32);
    int twin = (int) slots.memory.get(JAVA_LONG_UNALIGNED, at) - 1;
    slots.memory.set(JAVA_LONG_UNALIGNED, at, (long) hash << 32 | (row + 1L));
    return twin;
  }

  @Override
  void finish(MemorySegment home, long at) throws IOException {
    super.finish(home, at);
    output.writeNumber(block, source.seed(), Long.BYTES);
    if (index != null) {
      index.finish();
      output.writeNumber(block + Long.BYTES, index.head, Long.BYTES);
    }
    if (kind == Kind.LINKED_HASH) {
      output.writeNumber(position(0) + BEFORE, count - 1L, Integer.BYTES);
      output.writeNumber(position(count - 1L) + AFTER, 0, Integer.BYTES);
    }
    if (suspects != null) {
      refuseDuplicates(suspects);
    }
  }

  /** A heap map may tell apart keys that a table cannot, such as two arrays of the same bytes. */
  private void refuseDuplicates(BitSet candidates) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment file = output.readBack(arena);
      try (FileMemory memory = Spaces.overFile("a snapshot's draft", file, Resources.system())) {
        Scope scope = Scope.of(Allocator.of((MemoryResource) memory));
        candidates.stream().forEach(row -> refuseDuplicate(row, file, scope));
      }
    }
  }

  private void refuseDuplicate(int row, MemorySegment file, Scope scope) {
    Object key = keys.read(file, position(row) + rows.key(), scope);
    for (int twin = row; (twin = file.get(JAVA_INT_UNALIGNED, position(twin) + Rows.TWIN)) >= 0; ) {
      if (keys.matches(key, file, position(twin) + rows.key(), scope)) {
        throw source.duplicate(key);
      }
    }
  }

  @Override
  public void close() {
    if (index != null) {
      index.close();
    }
  }
}
