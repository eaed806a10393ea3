package dev.pmr4j.internal.save;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.pmr4j.internal.format.Rows;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Store;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** A B+ tree that is filled from the left, with one node of each level open at a time. */
final class TreeImage extends Image {
  private static final int NODE_BYTES = 1024;
  private static final int MIN_ROOM = 8;
  private static final int MAX_ROOM = 64;

  /** From the leaf up. */
  private final List<Node> open = new ArrayList<>();

  private final long keyBytes;

  TreeImage(Output output, Workspace workspace, Rows rows, Source source) throws IOException {
    super(output, workspace, rows, source);
    keyBytes = rows.value() - 1;
    // Only a tree's one leaf may have less than the full room.
    open.add(new Node(0, Math.min(source.room(), fullRoom(rows.stride()))));
    buffer = open.getFirst().memory;
  }

  private int fullRoom(long stride) {
    return Math.clamp((NODE_BYTES - rows.start()) / stride, MIN_ROOM, MAX_ROOM);
  }

  @Override
  long openRow() throws IOException {
    return open.getFirst().nextSlot();
  }

  @Override
  void closeRow(long at) {
    buffer.set(JAVA_BYTE, at + keyBytes, (byte) open.getFirst().used++);
    count++;
  }

  @Override
  void finish(MemorySegment home, long at) throws IOException {
    // The list may grow meanwhile.
    for (int level = 0; level < open.size(); level++) {
      Node node = open.get(level);
      node.write(Space.NULL);
      workspace.giveBack(node.memory);
    }
    Store.writeHeader(home, at, open.getLast().position, 1, open.size() - 1, count, 0);
  }

  private final class Node {
    final int level;
    final int room;
    final long stride;
    final MemorySegment memory;
    long previous;
    long position;
    int used;

    Node(int level, int room) throws IOException {
      this.level = level;
      this.room = room;
      stride = level == 0 ? rows.stride() : rows.innerStride();
      memory = workspace.take(rows.start() + room * stride).fill((byte) 0);
      position = output.reserve(memory.byteSize(), Long.BYTES);
    }

    /** Returns where the next slot is, in the node after this one if this is full. */
    long nextSlot() throws IOException {
      if (used == room) {
        long next = output.reserve(memory.byteSize(), Long.BYTES);
        write(next);
        memory.fill((byte) 0);
        previous = position;
        position = next;
        used = 0;
      }
      return rows.start() + used * stride;
    }

    void write(long next) throws IOException {
      boolean isRoot = previous == Space.NULL && next == Space.NULL;
      memory.set(JAVA_INT_UNALIGNED, 0, used);
      memory.set(JAVA_SHORT_UNALIGNED, Rows.NODE_ROOM, (short) room);
      memory.set(JAVA_SHORT_UNALIGNED, Rows.NODE_LEVEL, (short) level);
      memory.set(JAVA_LONG_UNALIGNED, Rows.NODE_PARENT, isRoot ? Space.NULL : enterInParent());
      memory.set(JAVA_LONG_UNALIGNED, Rows.NODE_PREVIOUS, previous);
      memory.set(JAVA_LONG_UNALIGNED, Rows.NODE_NEXT, next);
      output.write(position, memory, 0, memory.byteSize());
    }

    /** Gives the level above this node's least key, and returns the node there that took it. */
    private long enterInParent() throws IOException {
      if (open.size() == level + 1) {
        open.add(new Node(level + 1, fullRoom(rows.innerStride())));
      }
      Node parent = open.get(level + 1);
      long slot = parent.nextSlot();
      MemorySegment.copy(memory, rows.start(), parent.memory, slot, keyBytes);
      parent.memory.set(JAVA_LONG_UNALIGNED, slot + keyBytes, position);
      parent.used++;
      return parent.position;
    }
  }
}
