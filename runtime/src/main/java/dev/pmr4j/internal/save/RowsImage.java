package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.format.Kind;
import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Store;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Rows in one block: a list, a deque, a priority queue, a linked list or a box. */
sealed class RowsImage extends Image permits TableImage {
  private static final long BUFFER_BYTES = 128 << 10;

  final Kind kind;
  final long block;
  private int written;

  RowsImage(Kind kind, Output output, Workspace workspace, Rows rows, Source source)
      throws IOException {
    super(output, workspace, rows, source);
    this.kind = kind;
    block = output.reserve(rows.start() + source.room() * rows.stride(), Long.BYTES);
    buffer =
        workspace.take(Math.clamp(BUFFER_BYTES / rows.stride(), 1, source.room()) * rows.stride());
  }

  final long position(long row) {
    return block + rows.start() + row * rows.stride();
  }

  @Override
  final long openRow() throws IOException {
    if ((count - written + 1) * rows.stride() > buffer.byteSize()) {
      flush();
    }
    if (count == written) {
      buffer.fill((byte) 0);
    }
    return (count - written) * rows.stride();
  }

  /** Completes the rows in the buffer, of which the first has the given number. */
  void complete(int first) {}

  private void flush() throws IOException {
    complete(written);
    output.write(position(written), buffer, 0, (count - written) * rows.stride());
    written = count;
  }

  @Override
  void closeRow(long at) throws IOException {
    if (kind == Kind.LINKED_LIST) {
      buffer.set(JAVA_LONG_UNALIGNED, at, position(count - 1L));
      buffer.set(JAVA_LONG_UNALIGNED, at + Long.BYTES, position(count + 1L));
    }
    count++;
  }

  @Override
  void finish(MemorySegment home, long at) throws IOException {
    flush();
    workspace.giveBack(buffer);
    if (kind == Kind.BOX) {
      home.set(JAVA_LONG_UNALIGNED, at, block);
    } else if (kind == Kind.LINKED_LIST) {
      output.writeNumber(block, position(count - 1L), Long.BYTES);
      output.writeNumber(position(count - 1L) + Long.BYTES, Space.NULL, Long.BYTES);
      Store.writeHeader(home, at, block, 1, 0, count, 0);
    } else {
      Store.writeHeader(home, at, block, count, 0, count, 0);
    }
  }
}
