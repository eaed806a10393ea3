package dev.pmr4j.internal.store;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Mutable text, one byte a character until one lies outside Latin-1. Characters are never
 * transcoded, so lone surrogates survive.
 *
 * <pre>
 *          pointer       capacity                    aux
 * inline:  | chars 0-7 | sign bit, then chars 12-14 | chars 8-11     |
 * block:   | pointer   | characters that fit        | NARROW or WIDE |
 * </pre>
 */
public final class StringStore extends Store {
  private static final int MAX_INLINE = 15;

  // Each is the shift from characters to bytes.
  private static final int NARROW = 0;
  private static final int WIDE = 1;

  private static final Codec<Character> CHAR = Codec.of(TypeTraits.CHAR);

  public StringStore(ContainerCodec<?, ?> codec, Site site) {
    super(codec, site);
  }

  private boolean isInline() {
    return capacity <= 0;
  }

  private int room() {
    return isInline() ? MAX_INLINE : capacity;
  }

  private int width() {
    return isInline() ? NARROW : aux;
  }

  private long offset(int index) {
    return base + ((long) index << aux);
  }

  public char charAt(int index) {
    return at(Objects.checkIndex(index, size()));
  }

  private char at(int index) {
    if (isInline()) {
      long word = index < 8 ? pointer : inlineTail();
      return (char) (word >>> (8 * (index & 7)) & 0xFF);
    }
    return aux == NARROW
        ? (char) (memory.get(JAVA_BYTE, base + index) & 0xFF)
        : memory.get(JAVA_CHAR_UNALIGNED, offset(index));
  }

  private long inlineTail() {
    return Integer.toUnsignedLong(aux) | (long) capacity << 32;
  }

  private void put(int index, char c) {
    if (isInline()) {
      putInline(index, c);
    } else if (aux == NARROW) {
      memory.set(JAVA_BYTE, base + index, (byte) c);
    } else {
      memory.set(JAVA_CHAR_UNALIGNED, offset(index), c);
    }
  }

  private void putInline(int index, char c) {
    int shift = 8 * (index & 7);
    long word = ((index < 8 ? pointer : inlineTail()) & ~(0xFFL << shift)) | (long) c << shift;
    if (index < 8) {
      pointer = word;
    } else {
      aux = (int) word;
      capacity = (int) (word >>> 32) | Integer.MIN_VALUE;
    }
  }

  public String substring(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    int count = to - from;
    if (width() == WIDE) {
      char[] chars = new char[count];
      MemorySegment.copy(memory, JAVA_CHAR_UNALIGNED, offset(from), chars, 0, count);
      return new String(chars);
    }
    byte[] bytes = new byte[count];
    if (isInline()) {
      for (int i = 0; i < count; i++) {
        bytes[i] = (byte) at(from + i);
      }
    } else {
      MemorySegment.copy(memory, JAVA_BYTE, base + from, bytes, 0, count);
    }
    return new String(bytes, ISO_8859_1);
  }

  /** Returns whether a text occurs at an index, of a store that has just been checked. */
  public boolean occursAt(int index, CharSequence text) {
    int length = text.length();
    if (length > size - index) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (at(index + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public void append(char c) {
    checkWritable();
    makeRoom(size + 1L, c > 0xFF ? WIDE : NARROW);
    put(size++, c);
    changed();
  }

  /** Replaces a range. The text is a String, so it can neither alias this store nor throw. */
  public void replace(int from, int to, String text) {
    checkWritable();
    Objects.checkFromToIndex(from, to, size);
    int length = text.length();
    long newSize = (long) size - (to - from) + length;
    makeRoom(newSize, width() == WIDE ? WIDE : widthOf(text));
    shift(to, from + length);
    for (int i = 0; i < length; i++) {
      put(from + i, text.charAt(i));
    }
    size = (int) newSize;
    changed();
  }

  /** Copies a text into this store, which is new and empty. */
  public void fill(CharSequence text) {
    if (Stores.find(text) instanceof StringStore source && source.size() > MAX_INLINE) {
      makeRoom(source.size, source.aux);
      MemorySegment.copy(source.memory, source.base, memory, base, (long) source.size << aux);
      size = source.size;
      publish();
    } else {
      replace(0, 0, text.toString());
    }
  }

  private static int widthOf(String text) {
    int allBits = 0;
    for (int i = 0; i < text.length(); i++) {
      allBits |= text.charAt(i);
    }
    return allBits > 0xFF ? WIDE : NARROW;
  }

  /** Moves the characters from one index on so that they start at another. */
  private void shift(int from, int to) {
    int count = size - from;
    if (count == 0 || from == to) {
      return;
    }
    if (!isInline()) {
      MemorySegment.copy(memory, offset(from), memory, offset(to), (long) count << aux);
      return;
    }
    for (int n = 0; n < count; n++) {
      int i = to < from ? n : count - 1 - n;
      put(to + i, at(from + i));
    }
  }

  public void reserve(int count) {
    checkWritable();
    if (count > room()) {
      checkCount(CHAR, count);
      moveTo(count, width());
      changed();
    }
  }

  /** Moves the text to the smallest storage that holds it. */
  public void trim() {
    checkWritable();
    if (isInline()) {
      return;
    }
    String text = substring(0, size);
    if (size < capacity || widthOf(text) < aux) {
      StringStore trimmed = new StringStore(codec, Site.aside(scope()));
      trimmed.replace(0, 0, text);
      Transfers.exchange(this, trimmed);
      trimmed.close();
      settle();
    }
  }

  private void makeRoom(long count, int width) {
    if (count > room() || scope().isCustom()) {
      checkCount(CHAR, count);
    }
    if (count > room() || width > width()) {
      int newWidth = Math.max(width, width());
      moveTo(capacityFor((int) count, newWidth), newWidth);
    }
  }

  private int capacityFor(int count, int width) {
    if (size == 0 && isInline()) {
      return count; // Most strings are written once.
    }
    return count > room() ? Growth.next(room(), count, CHAR, 1L << width, scope()) : room();
  }

  private void moveTo(int newCapacity, int width) {
    Space space = scope().space();
    long block = scope().allocate((long) newCapacity << width, 1);
    MemorySegment target = space.segment(block);
    long start = Space.offset(block);
    if (!isInline() && width == aux) {
      MemorySegment.copy(memory, base, target, start, (long) size << width);
    } else {
      for (int i = 0; i < size; i++) {
        if (width == WIDE) {
          target.set(JAVA_CHAR_UNALIGNED, start + 2L * i, at(i));
        } else {
          target.set(JAVA_BYTE, start + i, (byte) at(i));
        }
      }
    }
    freeBlock();
    setBlock(block, newCapacity);
    aux = width;
  }

  private void freeBlock() {
    if (!isInline()) {
      scope().free(pointer, (long) capacity << aux, 1);
    }
  }

  @Override
  protected void dispose(Remains remains) {
    freeBlock();
  }

  @Override
  public void forEachPart(Parts visitor) {}
}
