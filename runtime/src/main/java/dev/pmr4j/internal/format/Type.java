package dev.pmr4j.internal.format;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * How one type is stored. Types name each other by their numbers in a list, the schema.
 *
 * @param size that of its slot
 * @param mark the offset of the tag if it has cases, or what places its keys if it has those
 */
public record Type(Kind kind, String name, int size, int mark, List<Member> members) {
  /** The mark of keys that the library alone hashes, or puts in their natural order. */
  public static final int BUILT_IN = 0;

  /** The mark of keys in the reverse of a built-in order. */
  public static final int REVERSED = 1;

  /** The mark of keys that a user's code hashes or orders. */
  public static final int BY_USER = 2;

  public Member first() {
    return members.getFirst();
  }

  /** Returns whether a container has a value for each key. */
  public boolean isMap() {
    return members.size() == 2;
  }

  /** Returns the number of the case in a slot of a type that has cases. */
  public int tag(MemorySegment memory, long at) {
    return kind == Kind.EITHER
        ? memory.get(JAVA_BYTE, at + mark) & 0xFF
        : memory.get(JAVA_CHAR_UNALIGNED, at + mark);
  }

  public void setTag(MemorySegment memory, long at, int tag) {
    if (kind == Kind.EITHER) {
      memory.set(JAVA_BYTE, at + mark, (byte) tag);
    } else {
      memory.set(JAVA_CHAR_UNALIGNED, at + mark, (char) tag);
    }
  }
}
