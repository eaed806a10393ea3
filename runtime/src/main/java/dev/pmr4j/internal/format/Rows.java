package dev.pmr4j.internal.format;

import dev.pmr4j.internal.codec.Codec;
import java.util.List;

/**
 * Where a container's elements lie in its blocks. Each has a row of the same size.
 *
 * @param start where the first row is in a block; for a table of longs, where the key zero's is
 * @param key the offset in a row of the key, or of the element
 * @param value the offset in a row of a map's value
 */
public record Rows(long start, long stride, long key, long value) {
  /** The offset of the size in a container's header. */
  public static final long SIZE = 16;

  /** The slots in one page of a hash table. With more than one page, a directory precedes them. */
  public static final int PAGE_SLOTS = 4096;

  /** The offset, in a hash table's row, of the number of an earlier row with its hash. */
  public static final long TWIN = 4;

  /** The offset of the byte that says whether a table of longs has the key zero. */
  public static final long HAS_ZERO = 16;

  /** The offsets in a tree's node, which starts with its count. */
  public static final long NODE_ROOM = 4;

  public static final long NODE_LEVEL = 6;
  public static final long NODE_PARENT = 8;
  public static final long NODE_PREVIOUS = 16;
  public static final long NODE_NEXT = 24;

  public static Rows of(Type container, List<Type> schema) {
    long key = schema.get(container.first().type()).size();
    long value = container.isMap() ? schema.get(container.members().getLast().type()).size() : 0;
    return switch (container.kind()) {
      case LINKED_LIST -> new Rows(0, Codec.align(16 + key, 8), 16, 0);
      case HASH -> new Rows(32, Codec.align(8 + key + value, 4), 8, 8 + key);
      case LINKED_HASH -> new Rows(32, Codec.align(16 + key + value, 4), 16, 16 + key);
      case LONG_HASH -> new Rows(24, Codec.align(8 + value, 4), 0, 8);
      case TREE -> new Rows(32, key + 1 + value, 0, key + 1);
      default -> new Rows(0, key, 0, 0);
    };
  }

  /** Returns the size of the directory before so many slots of a hash table. */
  public static long directoryBytes(long slots) {
    return slots > PAGE_SLOTS ? slots / PAGE_SLOTS * Long.BYTES : 0;
  }

  /** Returns the size of a row in a tree's inner node: a key, and then its child's position. */
  public long innerStride() {
    return value - 1 + Long.BYTES;
  }
}
