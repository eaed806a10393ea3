package dev.pmr4j.internal.codec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
public record StringCodec() implements Codec<String> {
  private static final int MAX_INLINE = 15;
  private static final int NARROW = 16;
  private static final int WIDE = 17;
  private static final int TAG_SHIFT = 56;

  /** Also the packing of eight U+00FF, which therefore always go to a block. */
  private static final long UNPACKABLE = -1;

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
    int length = value.length();
    if (length <= MAX_INLINE) {
      long low = pack(value, 0, Math.min(length, 8));
      long high = length > 8 ? pack(value, 8, length) : 0;
      if (low != UNPACKABLE && high != UNPACKABLE) {
        memory.set(JAVA_LONG_UNALIGNED, at, low);
        memory.set(JAVA_LONG_UNALIGNED, at + 8, high | (long) length << TAG_SHIFT);
        return;
      }
    }
    writeBlock(value, memory, at, scope);
  }

  private static long pack(String text, int from, int to) {
    long word = 0;
    int allBits = 0;
    for (int i = to - 1; i >= from; i--) {
      char c = text.charAt(i);
      allBits |= c;
      word = word << 8 | c;
    }
    return allBits < 256 ? word : UNPACKABLE;
  }

  private static void writeBlock(String text, MemorySegment memory, long at, Scope scope) {
    int length = text.length();
    int allBits = 0;
    for (int i = 0; i < length; i++) {
      allBits |= text.charAt(i);
    }
    int tag = allBits < 256 ? NARROW : WIDE;
    long pointer = scope.allocate(blockSize(tag, length), 1);
    MemorySegment block = scope.space().segment(pointer);
    long start = Space.offset(pointer);
    if (tag == NARROW) {
      for (int i = 0; i < length; i++) {
        block.set(JAVA_BYTE, start + i, (byte) text.charAt(i));
      }
    } else {
      for (int i = 0; i < length; i++) {
        block.set(JAVA_CHAR_UNALIGNED, start + 2L * i, text.charAt(i));
      }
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
    if (tag(high) == WIDE) {
      char[] chars = new char[count];
      MemorySegment block = scope.space().segment(low);
      MemorySegment.copy(
          block, JAVA_CHAR_UNALIGNED, Space.offset(low) + 2L * start, chars, 0, count);
      return new String(chars);
    }
    byte[] bytes = new byte[count];
    if (tag(high) == NARROW) {
      MemorySegment.copy(
          scope.space().segment(low), JAVA_BYTE, Space.offset(low) + start, bytes, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        bytes[i] = (byte) inlineChar(low, high, start + i);
      }
    }
    return new String(bytes, ISO_8859_1);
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

  private static long blockSize(int tag, int length) {
    return tag == WIDE ? 2L * length : length;
  }

  @Override
  public void destroy(MemorySegment memory, long at, Scope scope, Remains remains) {
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    if (tag(high) > MAX_INLINE) {
      scope.free(memory.get(JAVA_LONG_UNALIGNED, at), blockSize(tag(high), (int) high), 1);
    }
  }

  @Override
  public long payloadBytes(MemorySegment memory, long at) {
    return blockSize(tag(memory.get(JAVA_LONG_UNALIGNED, at + 8)), length(memory, at));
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
      long rest = length > 8 ? pack(text, 8, length) : 0;
      return low == pack(text, 0, Math.min(length, 8)) && high == (rest | (long) tag << TAG_SHIFT);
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
    String text = (String) value;
    long low = memory.get(JAVA_LONG_UNALIGNED, at);
    long high = memory.get(JAVA_LONG_UNALIGNED, at + 8);
    int tag = tag(high);
    MemorySegment block = tag <= MAX_INLINE ? memory : scope.space().segment(low);
    int shared = Math.min(text.length(), length(high));
    for (int i = 0; i < shared; i++) {
      char stored =
          tag <= MAX_INLINE
              ? inlineChar(low, high, i)
              : blockChar(block, Space.offset(low), tag, i);
      if (text.charAt(i) != stored) {
        return text.charAt(i) - stored;
      }
    }
    return text.length() - length(high);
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
