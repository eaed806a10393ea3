package dev.pmr4j.internal.codec;

import static dev.pmr4j.internal.memory.Characters.UNPACKABLE;
import static dev.pmr4j.internal.memory.Characters.pack;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.memory.Characters;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Stores a string in two words. Characters are never transcoded, so lone surrogates survive.
 *
 * <pre>
 *          low word         high word
 * inline:  | chars 0-7 |    | tag = length: 8 bits   | chars 8-14      |
 * block:   | pointer   |    | tag = NARROW or WIDE   | length: 32 bits |
 * </pre>
 */
public record StringCodec() implements Codec<String>, OwnedBlocks {
  private static final int MAX_INLINE = 15;
  private static final int NARROW = 16;
  private static final int WIDE = 17;
  private static final int TAG_SHIFT = 56;

  @Override
  public Class<?> type() {
    return String.class;
  }

  @Override
  public long byteSize() {
    return 16;
  }

  @Override
  public long byteAlignment() {
    return 8;
  }

  @Override
  public void write(String value, MemorySegment memory, long at, Scope scope) {
    long low = lowWord(value);
    long high = highWord(value);
    if (isInline(low, high)) {
      memory.set(JAVA_LONG_UNALIGNED, at, low);
      memory.set(JAVA_LONG_UNALIGNED, at + 8, high);
    } else {
      writeBlock(value, memory, at, scope);
    }
  }

  /** Returns the first word of a text's slot, if it {@link #isInline}. */
  public static long lowWord(String text) {
    int length = text.length();
    return length > MAX_INLINE ? UNPACKABLE : pack(text, 0, Math.min(length, 8));
  }

  /** Returns the second word of a text's slot, if it {@link #isInline}. */
  public static long highWord(String text) {
    int length = text.length();
    return length > MAX_INLINE
        ? UNPACKABLE
        : (length > 8 ? pack(text, 8, length) : 0) | (long) length << TAG_SHIFT;
  }

  /** Returns whether the text with these words is stored as them, and no other text is. */
  public static boolean isInline(long low, long high) {
    return low != UNPACKABLE && high != UNPACKABLE;
  }

  private static void writeBlock(String text, MemorySegment memory, long at, Scope scope) {
    int length = text.length();
    int tag = Characters.areNarrow(text) ? NARROW : WIDE;
    long pointer = scope.allocate(blockSize(tag, length), 1);
    MemorySegment block = scope.space().segment(pointer);
    long start = Space.offset(pointer);
    if (tag == NARROW) {
      Characters.writeNarrow(text, block, start);
    } else {
      Characters.writeWide(text, block, start);
    }
    memory.set(JAVA_LONG_UNALIGNED, at, pointer);
    memory.set(JAVA_LONG_UNALIGNED, at + 8, length | (long) tag << TAG_SHIFT);
  }

  @Override
  public String read(MemorySegment memory, long at, Scope scope) {
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    return decode(memory.get(JAVA_LONG_UNALIGNED, at), high, scope, 0, length(high));
  }

  /** Returns a range of a stored string. */
  public static String substring(MemorySegment memory, long at, Scope scope, int start, int end) {
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    Texts.checkRange(start, end, length(high));
    return decode(memory.get(JAVA_LONG_UNALIGNED, at), high, scope, start, end - start);
  }

  private static String decode(long low, long high, Scope scope, int start, int count) {
    if (tag(high) <= MAX_INLINE) {
      return Characters.unpack(low, high, start, count);
    }
    MemorySegment block = scope.space().segment(low);
    return tag(high) == NARROW
        ? Characters.readNarrow(block, Space.offset(low) + start, count)
        : Characters.readWide(block, Space.offset(low) + 2L * start, count);
  }

  /** Returns the length of a stored string. */
  public static int length(MemorySegment memory, long at) {
    return length(memory.get(JAVA_LONG_UNALIGNED, at + 8));
  }

  private static int length(long high) {
    return tag(high) <= MAX_INLINE ? tag(high) : (int) high;
  }

  /** Returns a character of a stored string. */
  public static char charAt(MemorySegment memory, long at, Scope scope, int index) {
    long low = memory.get(JAVA_LONG_UNALIGNED, at);
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    Texts.checkIndex(index, length(high));
    return tag(high) <= MAX_INLINE
        ? inlineChar(low, high, index)
        : blockChar(scope.space().segment(low), Space.offset(low), tag(high), index);
  }

  /** Returns the block of a stored string's narrow characters, or NULL if it has none such. */
  public static long narrowBlock(MemorySegment memory, long at) {
    boolean narrow = tag(memory.get(JAVA_LONG_UNALIGNED, at + 8)) == NARROW;
    return narrow ? memory.get(JAVA_LONG_UNALIGNED, at) : Space.NULL;
  }

  private static char inlineChar(long low, long high, int index) {
    return (char) ((index < 8 ? low : high) >>> (8 * (index & 7)) & 0xFF);
  }

  private static char blockChar(MemorySegment block, long start, int tag, int index) {
    return tag == NARROW
        ? (char) (block.get(JAVA_BYTE, start + index) & 0xFF)
        : block.get(JAVA_CHAR_UNALIGNED, start + 2L * index);
  }

  private static int tag(long high) {
    return (int) (high >>> TAG_SHIFT);
  }

  /** Returns whether the first word of a slot, given its second, points to the characters. */
  public static boolean hasBlock(long high) {
    return tag(high) > MAX_INLINE;
  }

  /** Returns the size of the characters of a slot with this second word. */
  public static long blockBytes(long high) {
    return blockSize(tag(high), length(high));
  }

  private static long blockSize(int tag, int length) {
    return tag == WIDE ? 2L * length : length;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    free(memory, at, scope);
  }

  @Override
  public OwnedBlocks ownedBlocks(Scope scope) {
    return this;
  }

  @Override
  public void duplicate(MemorySegment memory, long at, Scope from, Scope to) {
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    if (hasBlock(high)) {
      long block = memory.get(JAVA_LONG_UNALIGNED, at);
      long byteSize = blockBytes(high);
      memory.set(JAVA_LONG_UNALIGNED, at, to.duplicate(from, block, byteSize, 1));
    }
  }

  @Override
  public void free(MemorySegment memory, long at, Scope scope) {
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    if (hasBlock(high)) {
      scope.free(memory.get(JAVA_LONG_UNALIGNED, at), blockBytes(high), 1);
    }
  }

  @Override
  public long payloadBytes(MemorySegment memory, long at) {
    return blockBytes(memory.get(JAVA_LONG_UNALIGNED, at + 8));
  }

  @Override
  public long hash(@Nullable Object value, long seed, Scope scope) {
    return value instanceof String text ? Hashing.of(text, seed) : 0;
  }

  @Override
  public boolean matches(@Nullable Object value, MemorySegment memory, long at, Scope scope) {
    long low = memory.get(JAVA_LONG_UNALIGNED, at);
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    int length = length(high);
    if (!(value instanceof String text) || text.length() != length) {
      return false;
    }
    int tag = tag(high);
    if (tag <= MAX_INLINE) {
      return low == lowWord(text) && high == highWord(text);
    }
    MemorySegment block = scope.space().segment(low);
    for (int i = 0; i < length; i++) {
      if (text.charAt(i) != blockChar(block, Space.offset(low), tag, i)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int compare(Object value, MemorySegment memory, long at, Scope scope) {
    return compareFrom(0, (String) value, memory, at, scope);
  }

  /**
   * Compares a text with a slot's, given that they agree on some first characters.
   *
   * @return zero if they are equal. Otherwise it has the sign of {@link String#compareTo}, and is
   *     one more than the length of their common prefix
   */
  public static int compareFrom(
      int start, String text, MemorySegment memory, long at, Scope scope) {
    long low = memory.get(JAVA_LONG_UNALIGNED, at);
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    int tag = tag(high);
    MemorySegment block = tag <= MAX_INLINE ? memory : scope.space().segment(low);
    int shared = Math.min(text.length(), length(high));
    for (int i = start; i < shared; i++) {
      char stored =
          tag <= MAX_INLINE
              ? inlineChar(low, high, i)
              : blockChar(block, Space.offset(low), tag, i);
      if (text.charAt(i) != stored) {
        return Integer.signum(text.charAt(i) - stored) * (i + 1);
      }
    }
    return Integer.signum(text.length() - length(high)) * (shared + 1);
  }

  @Override
  public boolean owns() {
    return true;
  }

  @Override
  public String toString() {
    return "TypeTraits.STRING";
  }
}
