package dev.pmr4j.internal.save;

import dev.pmr4j.internal.format.Rows;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** The blocks of one container in the file, which are made as its first row is. */
abstract sealed class Image implements AutoCloseable permits RowsImage, LongTableImage, TreeImage {
  final Output output;
  final Workspace workspace;
  final Rows rows;
  final Source source;

  /** Where the rows are put together. */
  MemorySegment buffer = MemorySegment.NULL;

  /** How many rows are complete. */
  int count;

  Image(Output output, Workspace workspace, Rows rows, Source source) {
    this.output = output;
    this.workspace = workspace;
    this.rows = rows;
    this.source = source;
  }

  /** Returns where in the buffer a row of zeros awaits the source's element. */
  abstract long openRow() throws IOException;

  /** Takes in the row, now that it and all that it owns are filled. */
  abstract void closeRow(long at) throws IOException;

  /** Completes the blocks, and fills the container's slot. */
  abstract void finish(MemorySegment home, long at) throws IOException;

  /** Unmaps what it has mapped, whether or not it was finished. */
  @Override
  public void close() {}
}
