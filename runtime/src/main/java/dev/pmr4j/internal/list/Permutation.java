package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.store.SystemBlock;

/** A row of numbers off the heap, each of which stands for an element: an index, or a node. */
public final class Permutation implements AutoCloseable {
  private final int size;
  private SystemBlock block;

  /** Creates a row that is yet to be filled. */
  Permutation(int size) {
    this.size = size;
    this.block = new SystemBlock((long) size * Long.BYTES);
  }

  int size() {
    return size;
  }

  long get(int position) {
    return block.memory.getAtIndex(JAVA_LONG_UNALIGNED, position);
  }

  void set(int position, long id) {
    block.memory.setAtIndex(JAVA_LONG_UNALIGNED, position, id);
  }

  /** Exchanges contents with a row of the same size. */
  void exchange(Permutation other) {
    SystemBlock mine = block;
    block = other.block;
    other.block = mine;
  }

  @Override
  public void close() {
    block.close();
  }
}
