package dev.pmr4j.internal.tree;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;

/**
 * The shape of a B+ tree, which needs no comparison to maintain. The store's pointer is the root.
 *
 * <pre>
 * node:        | count: 4 | room: 2 | level: 2 | parent: 8 | previous: 8 | next: 8 | slots |
 * leaf slot:   | key | own index: 1 | value |
 * inner slot:  | the bytes of the least key below | child: 8 |
 * </pre>
 *
 * An inner slot only borrows its key from a leaf, and is rewritten when that key goes. So a split
 * copies nothing that a key owns, and runs no user code. A leaf slot's index leads from an entry
 * back to its leaf. The nodes of each level are linked, and none is empty.
 */
final class TreeNodes {
  static final long COUNT = 0;
  static final long SLOTS = 32;

  private static final long ROOM = 4;
  private static final long LEVEL = 6;
  private static final long PARENT = 8;
  private static final long PREVIOUS = 16;
  private static final long NEXT = 24;

  private static final int NODE_BYTES = 1024;
  private static final int MIN_ROOM = 8;
  private static final int MAX_ROOM = 64;

  /** A tree's only leaf starts this small and doubles, since most nested maps stay small. */
  private static final int FIRST_ROOM = 2;

  private static final long[] NONE = {};

  private final TreeStore<?, ?> store;
  final long keyBytes;
  final long leafStride;
  final long innerStride;

  /** The entries that a removal in progress keeps up to date. */
  private long[] followed = NONE;

  TreeNodes(TreeStore<?, ?> store, long keyBytes, long valueBytes) {
    this.store = store;
    this.keyBytes = keyBytes;
    leafStride = keyBytes + 1 + valueBytes;
    innerStride = keyBytes + Long.BYTES;
  }

  // Entries, each named by a pointer to its value.

  long entry(long leaf, int index) {
    return leaf + SLOTS + index * leafStride + keyBytes + 1;
  }

  long keyOf(long entry) {
    return entry - 1 - keyBytes;
  }

  private int indexOf(long entry) {
    return segment(entry).get(JAVA_BYTE, Space.offset(entry) - 1);
  }

  private long leafOf(long entry, int index) {
    return entry - entry(0, index);
  }

  long first() {
    return store.rootNode() == NULL ? NULL : entry(edge(false), 0);
  }

  long last() {
    return store.rootNode() == NULL ? NULL : lastOf(edge(true));
  }

  private long lastOf(long leaf) {
    return entry(leaf, count(leaf) - 1);
  }

  private long edge(boolean right) {
    long node = store.rootNode();
    for (int left = level(node); left > 0; left--) {
      node = child(node, right ? count(node) - 1 : 0);
    }
    return node;
  }

  long after(long entry) {
    int index = indexOf(entry);
    long leaf = leafOf(entry, index);
    if (index + 1 < count(leaf)) {
      return entry + leafStride;
    }
    long next = get(leaf, NEXT);
    return next == NULL ? NULL : entry(next, 0);
  }

  long before(long entry) {
    int index = indexOf(entry);
    if (index > 0) {
      return entry - leafStride;
    }
    long previous = get(leafOf(entry, 0), PREVIOUS);
    return previous == NULL ? NULL : lastOf(previous);
  }

  /** Counts the entries from one to another, inclusive, a leaf at a time. */
  int countBetween(long first, long last) {
    long lastLeaf = leafOf(last, indexOf(last));
    int total = indexOf(last) - indexOf(first) + 1;
    for (long leaf = leafOf(first, indexOf(first)); leaf != lastLeaf; leaf = get(leaf, NEXT)) {
      total += count(leaf);
    }
    return total;
  }

  // Insertion.

  /**
   * Opens an empty entry after another, or first of all if that is NULL. A failure changes nothing.
   * The caller fills it and then calls {@link #filled}.
   */
  long openAfter(long entry) {
    if (store.rootNode() == NULL) {
      setRoot(allocate(0, FIRST_ROOM));
    }
    int index = entry == NULL ? 0 : indexOf(entry) + 1;
    long leaf = entry == NULL ? edge(false) : leafOf(entry, index - 1);
    if (count(leaf) == room(leaf)) {
      if (room(leaf) < fullRoom(0)) {
        leaf = growOnlyLeaf(leaf);
      } else {
        split(leaf, index);
        if (index > count(leaf)) {
          index -= count(leaf);
          leaf = get(leaf, NEXT);
        }
      }
    }
    openSlot(leaf, index);
    return entry(leaf, index);
  }

  void filled(long entry) {
    if (indexOf(entry) == 0) {
      lendLeastKey(leafOf(entry, 0));
    }
  }

  private long growOnlyLeaf(long leaf) {
    long larger = allocate(0, Math.min(2 * room(leaf), fullRoom(0)));
    moveTail(leaf, 0, larger);
    free(leaf);
    setRoot(larger);
    return larger;
  }

  /**
   * Splits a full node so that a slot can be opened at an index. The recursion allocates every node
   * on its way up, and changes the tree only on its way back.
   */
  private void split(long node, int index) {
    long right = allocate(level(node), room(node));
    try {
      makeRoomInParent(node);
    } catch (Throwable failure) {
      if (store.scope().tenure().isAlive()) {
        store.scope().freeAfter(failure, right, byteSize(right), Long.BYTES);
      }
      throw failure;
    }
    moveTail(node, splitPoint(node, index), right);
    link(right, get(node, NEXT));
    link(node, right);
    addChild(get(node, PARENT), indexInParent(node) + 1, right);
  }

  /** Keys that arrive in order leave full nodes behind them, not half-empty ones. */
  private int splitPoint(long node, int index) {
    int count = count(node);
    if (index == count && get(node, NEXT) == NULL) {
      return count - 1;
    }
    return index <= 1 && get(node, PREVIOUS) == NULL ? 1 : count / 2;
  }

  private void makeRoomInParent(long node) {
    long parent = get(node, PARENT);
    if (parent == NULL) {
      int level = level(node) + 1;
      setRoot(allocate(level, fullRoom(level)));
      addChild(store.rootNode(), 0, node);
    } else if (count(parent) == room(parent)) {
      split(parent, indexInParent(node) + 1);
    }
  }

  private void addChild(long parent, int index, long child) {
    openSlot(parent, index);
    copy(child + SLOTS, slot(parent, index), keyBytes);
    set(slot(parent, index), keyBytes, child);
    set(child, PARENT, parent);
  }

  private void openSlot(long node, int index) {
    int count = count(node);
    long stride = stride(level(node));
    long slot = node + SLOTS + index * stride;
    copy(slot, slot + stride, (count - index) * stride);
    setCount(node, count + 1, index);
  }

  // Removal, which never allocates.

  /** Rewrites these entries as removals move them, until {@link #stopFollowing}. */
  void follow(long[] entries) {
    followed = entries;
  }

  void stopFollowing() {
    followed = NONE;
  }

  void remove(long entry) {
    int index = indexOf(entry);
    removeSlot(leafOf(entry, index), index);
    while (store.rootNode() != NULL
        && level(store.rootNode()) > 0
        && count(store.rootNode()) == 1) {
      long root = store.rootNode();
      setRoot(child(root, 0));
      set(store.rootNode(), PARENT, NULL);
      free(root);
    }
  }

  private void removeSlot(long node, int index) {
    int count = count(node) - 1;
    if (count == 0) {
      removeNode(node);
      return;
    }
    long stride = stride(level(node));
    long slot = node + SLOTS + index * stride;
    move(slot + stride, slot, (count - index) * stride);
    setCount(node, count, index);
    if (index == 0) {
      lendLeastKey(node);
    }
    if (count < room(node) / 2 && !merge(get(node, PREVIOUS), node)) {
      merge(node, get(node, NEXT));
    }
  }

  /** Joins neighbours, even of different parents, if a quarter of the result would stay free. */
  private boolean merge(long left, long right) {
    if (left == NULL || right == NULL || count(left) + count(right) > room(left) * 3 / 4) {
      return false;
    }
    moveTail(right, 0, left);
    removeNode(right);
    return true;
  }

  private void removeNode(long node) {
    link(get(node, PREVIOUS), get(node, NEXT));
    long parent = get(node, PARENT);
    if (parent == NULL) {
      setRoot(NULL);
    } else {
      removeSlot(parent, indexInParent(node));
    }
    free(node);
  }

  void freeAll(long node) {
    if (level(node) > 0) {
      for (int i = 0; i < count(node); i++) {
        freeAll(child(node, i));
      }
    }
    free(node);
  }

  // What both need.

  /** Gives a node's first key to each ancestor for which it is the least. */
  private void lendLeastKey(long node) {
    int index = 0;
    for (long child = node; index == 0 && get(child, PARENT) != NULL; child = get(child, PARENT)) {
      index = indexInParent(child);
      copy(node + SLOTS, slot(get(child, PARENT), index), keyBytes);
    }
  }

  /** Renews the inner nodes' copies, after keys were rewritten in place. */
  void lendAllKeys() {
    for (long leaf = store.rootNode() == NULL ? NULL : edge(false);
        leaf != NULL;
        leaf = get(leaf, NEXT)) {
      lendLeastKey(leaf);
    }
  }

  /** Moves a node's slots from an index on to the end of another node of its level. */
  private void moveTail(long from, int index, long to) {
    int moved = count(from) - index;
    int start = count(to);
    move(slot(from, index), slot(to, start), moved * stride(level(to)));
    setCount(from, index, index);
    setCount(to, start + moved, start);
    if (level(to) > 0) {
      for (int i = start; i < start + moved; i++) {
        set(child(to, i), PARENT, to);
      }
    }
  }

  private void move(long from, long to, long bytes) {
    copy(from, to, bytes);
    for (int i = 0; i < followed.length; i++) {
      // A value of no bytes is named by the end of its slot, so this range is open at the start.
      if (followed[i] > from && followed[i] <= from + bytes) {
        followed[i] += to - from;
      }
    }
  }

  private void copy(long from, long to, long bytes) {
    MemorySegment.copy(segment(from), Space.offset(from), segment(to), Space.offset(to), bytes);
  }

  /** Sets a node's count, and in a leaf renumbers the slots from the first that moved. */
  private void setCount(long node, int count, int firstMoved) {
    MemorySegment memory = segment(node);
    memory.set(JAVA_INT_UNALIGNED, Space.offset(node) + COUNT, count);
    if (level(node) == 0) {
      long at = Space.offset(entry(node, 0)) - 1;
      for (int i = firstMoved; i < count; i++) {
        memory.set(JAVA_BYTE, at + i * leafStride, (byte) i);
      }
    }
  }

  private int indexInParent(long node) {
    long parent = get(node, PARENT);
    int index = 0;
    while (child(parent, index) != node) {
      index++;
    }
    return index;
  }

  private void link(long left, long right) {
    if (left != NULL) {
      set(left, NEXT, right);
    }
    if (right != NULL) {
      set(right, PREVIOUS, left);
    }
  }

  private void setRoot(long node) {
    store.setRoot(node, node == NULL ? 0 : level(node));
  }

  private long allocate(int level, int room) {
    long node = store.scope().allocate(SLOTS + room * stride(level), Long.BYTES);
    MemorySegment memory = segment(node);
    memory.asSlice(Space.offset(node), SLOTS).fill((byte) 0);
    memory.set(JAVA_SHORT_UNALIGNED, Space.offset(node) + ROOM, (short) room);
    memory.set(JAVA_SHORT_UNALIGNED, Space.offset(node) + LEVEL, (short) level);
    return node;
  }

  private void free(long node) {
    store.scope().free(node, byteSize(node), Long.BYTES);
  }

  private long byteSize(long node) {
    return SLOTS + room(node) * stride(level(node));
  }

  private int fullRoom(int level) {
    return Math.clamp((NODE_BYTES - SLOTS) / stride(level), MIN_ROOM, MAX_ROOM);
  }

  private long stride(int level) {
    return level == 0 ? leafStride : innerStride;
  }

  private long slot(long node, int index) {
    return node + SLOTS + index * stride(level(node));
  }

  private long child(long node, int index) {
    return get(node, SLOTS + index * innerStride + keyBytes);
  }

  private int count(long node) {
    return segment(node).get(JAVA_INT_UNALIGNED, Space.offset(node) + COUNT);
  }

  private int room(long node) {
    return segment(node).get(JAVA_SHORT_UNALIGNED, Space.offset(node) + ROOM);
  }

  private int level(long node) {
    return segment(node).get(JAVA_SHORT_UNALIGNED, Space.offset(node) + LEVEL);
  }

  private long get(long node, long field) {
    return segment(node).get(JAVA_LONG_UNALIGNED, Space.offset(node) + field);
  }

  private void set(long node, long field, long value) {
    segment(node).set(JAVA_LONG_UNALIGNED, Space.offset(node) + field, value);
  }

  private MemorySegment segment(long pointer) {
    return store.scope().space().segment(pointer);
  }
}
