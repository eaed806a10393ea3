package dev.pmr4j.internal.restore;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.pmr4j.internal.format.Flaw;
import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.format.Type;
import java.util.stream.LongStream;

/** The rows of a container in a file, in order. It never looks at an index. */
final class Listing {
  private final Values values;
  private final Kind kind;
  private final Rows rows;
  final int size;
  private int taken;

  /** The run of rows that is being listed: the block, the slots, or one leaf. */
  private long next;

  private long end;

  /** The next leaf of a tree, or the row of a table's key zero until that has been listed. */
  private long pending;

  private long row;

  Listing(Values values, Type type, long header) {
    this.values = values;
    kind = type.kind();
    rows = Rows.of(type, values.schema);
    size = kind == Kind.BOX ? 1 : (int) values.word(header + Rows.SIZE);
    if (size < 0 || size > values.memory.byteSize() / rows.stride()) {
      throw Flaw.damaged("a container is larger than the file");
    }
    if (size > 0) {
      start(values.word(header));
    }
  }

  private void start(long block) {
    switch (kind) {
      case TREE -> pending = firstLeaf(block);
      case LONG_HASH -> {
        values.visit(block, rows.start() + rows.stride());
        long slots = values.memory.get(JAVA_INT_UNALIGNED, block);
        pending = values.memory.get(JAVA_BOOLEAN, block + Rows.HAS_ZERO) ? block + rows.start() : 0;
        enterRun(block + rows.start() + rows.stride() + Rows.directoryBytes(slots), slots);
      }
      default -> enterRun(block + rows.start(), size);
    }
  }

  private long firstLeaf(long root) {
    long node = root;
    while (values.memory.get(JAVA_SHORT_UNALIGNED, node + Rows.NODE_LEVEL) > 0) {
      values.visit(node, rows.start() + rows.innerStride());
      node = values.word(node + rows.start() + rows.innerStride() - Long.BYTES);
    }
    return node;
  }

  private void enterRun(long first, long count) {
    next = values.visit(first, count * rows.stride());
    end = first + count * rows.stride();
  }

  boolean next() {
    if (taken == size) {
      return false;
    }
    taken++;
    if (kind == Kind.LONG_HASH && pending != 0) {
      row = pending;
      pending = 0;
      return true;
    }
    do {
      while (next == end) {
        enterLeaf();
      }
      row = next;
      next += rows.stride();
    } while (kind == Kind.LONG_HASH && values.word(row) == 0);
    return true;
  }

  private void enterLeaf() {
    if (pending == 0) {
      throw Flaw.damaged("a container has fewer elements than its size");
    }
    long leaf = values.visit(pending, rows.start());
    enterRun(leaf + rows.start(), values.memory.get(JAVA_INT_UNALIGNED, leaf));
    pending = values.word(leaf + Rows.NODE_NEXT);
  }

  /** Returns the position of the row's key or element, for part 0, or else of its value. */
  long slot(int part) {
    return row + (part == 0 ? rows.key() : rows.value());
  }

  /** Returns the hash in the row of a table that has them. */
  int hash() {
    return values.memory.get(JAVA_INT_UNALIGNED, row);
  }

  /** Returns the positions of the earlier keys that have this row's hash. */
  LongStream twins() {
    return LongStream.iterate(twinOf(taken - 1L), twin -> twin >= 0, this::twinOf)
        .map(twin -> rowAt(twin) + rows.key());
  }

  private long twinOf(long number) {
    int twin = values.memory.get(JAVA_INT_UNALIGNED, rowAt(number) + Rows.TWIN);
    if (twin >= number) {
      throw Flaw.damaged("a table's rows lead in a circle");
    }
    return twin;
  }

  private long rowAt(long number) {
    return end - (size - number) * rows.stride();
  }
}
