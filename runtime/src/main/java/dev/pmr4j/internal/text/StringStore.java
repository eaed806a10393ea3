package dev.pmr4j.internal.text;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Texts;
import dev.pmr4j.internal.memory.Characters;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.resource.Resources;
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
 *
 * A text that is passed in may be user code, which can change or end this store at any call. So an
 * edit reads it whole before it begins, and a comparison checks the store after each character.
 */
public final class StringStore extends Store {
  private static final int MAX_INLINE = 15;

  /** As the start of a range, the end of the text, wherever that is once the argument is read. */
  private static final int END = -1;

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
    return at(Texts.checkIndex(index, size()));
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
    Texts.checkRange(from, to, size());
    int count = to - from;
    if (isInline()) {
      return Characters.unpack(pointer, inlineTail(), from, count);
    }
    return aux == NARROW
        ? Characters.readNarrow(memory, offset(from), count)
        : Characters.readWide(memory, offset(from), count);
  }

  public void getChars(int from, int to, char[] target, int targetStart) {
    Texts.checkRange(from, to, size());
    Objects.checkFromIndexSize(targetStart, to - from, target.length);
    for (int i = from; i < to; i++) {
      target[targetStart + i - from] = at(i);
    }
  }

  /** Orders this text and another as {@link String#compareTo} does. */
  public int compare(CharSequence text) {
    int length = text.length();
    int difference = difference(0, text, Math.min(size(), length));
    return difference != 0 ? difference : size - length;
  }

  public boolean contentEquals(CharSequence text) {
    int length = text.length();
    return length == size() && difference(0, text, length) == 0;
  }

  public int indexOf(CharSequence text, int from) {
    int length = text.length();
    int last = size() - length;
    for (int i = Math.clamp(from, 0, size); i <= last; i++) {
      if (difference(i, text, length) == 0) {
        return i;
      }
    }
    return -1;
  }

  public int lastIndexOf(CharSequence text) {
    int length = text.length();
    for (int i = size() - length; i >= 0; i--) {
      if (difference(i, text, length) == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Subtracts the first of a text's characters that differs from those here, from an index on. */
  private int difference(int index, CharSequence text, int count) {
    long expectedVersion = version;
    for (int i = 0; i < count; i++) {
      char theirs = text.charAt(i);
      checkVersion(expectedVersion);
      int difference = at(index + i) - theirs;
      if (difference != 0) {
        return difference;
      }
    }
    return 0;
  }

  /** Returns a copy of a range of any text in the system resource, for the caller to close. */
  private StringStore scratchCopy(CharSequence text, int start, int end) {
    var copy = new StringStore(codec, Site.topLevel(Allocator.of(Resources.system())));
    try {
      copy.reserve(end - start);
      for (int from = start; from < end; from = Texts.chunkEnd(from, end)) {
        copy.splice(END, 0, Texts.copy(text, from, Texts.chunkEnd(from, end)));
      }
      return copy;
    } catch (Throwable failure) {
      copy.close();
      throw failure;
    }
  }

  public void append(char c) {
    checkWritable();
    if (size < capacity && widthOf(c) <= aux && !scope().isCustom()) {
      put(size++, c);
      publishSize();
    } else {
      makeRoom(size + 1L, widthOf(c));
      put(size++, c);
      changed();
    }
  }

  public void append(CharSequence text, int start, int end) {
    checkWritable();
    edit(END, 0, text, start, end);
  }

  /** Replaces a range, which may reach past the end. */
  public void replace(int from, int to, CharSequence text) {
    checkWritable();
    Texts.checkRange(from, Math.min(to, size), size);
    edit(from, to, text, 0, text.length());
  }

  private void edit(int from, int to, CharSequence text, int start, int end) {
    int count = end - start;
    if (count > MAX_INLINE
        && Stores.find(text) instanceof StringStore source
        && !Transfers.isSame(this, source)) {
      splice(from, to, source, start, end);
    } else if (count <= Texts.CHUNK || (text instanceof String && count == text.length())) {
      splice(from, to, Texts.copy(text, start, end));
    } else {
      int replaced = from == END ? 0 : Math.min(to, size) - from;
      checkGrowth((long) size - replaced + count);
      StringStore copy = scratchCopy(text, start, end);
      try {
        splice(from, to, copy, 0, count);
      } finally {
        copy.close();
      }
    }
  }

  private void splice(int from, int to, String text) {
    checkWritable();
    int index = from == END ? size : from;
    int last = from == END ? size : Math.min(to, size);
    int length = text.length();
    makeRoom(sizeAfter(index, last, length), width() == WIDE ? WIDE : widthOf(text));
    resize(index, last, length);
    if (isInline()) {
      for (int i = 0; i < length; i++) {
        putInline(index + i, text.charAt(i));
      }
    } else if (aux == NARROW) {
      Characters.writeNarrow(text, memory, offset(index));
    } else {
      Characters.writeWide(text, memory, offset(index));
    }
    changed();
  }

  /** Copies from another string, which is too long to be inline. */
  private void splice(int from, int to, StringStore source, int start, int end) {
    checkWritable();
    source.check();
    long sourceVersion = source.version;
    int index = from == END ? size : from;
    int last = from == END ? size : Math.min(to, size);
    int length = end - start;
    makeRoom(sizeAfter(index, last, length), width() == WIDE ? WIDE : source.widthOf(start, end));
    source.checkVersion(sourceVersion); // An allocator or a resource may be user code too.
    resize(index, last, length);
    source.copyTo(start, length, memory, offset(index), aux);
    changed();
  }

  private long sizeAfter(int from, int to, int length) {
    Texts.checkRange(from, to, size);
    return (long) size - (to - from) + length;
  }

  /** Gives a range another length, for which there is room, and leaves it to be filled. */
  private void resize(int from, int to, int length) {
    shift(to, from + length);
    size += length - (to - from);
  }

  public void setCharAt(int index, char c) {
    checkWritable();
    Texts.checkIndex(index, size);
    makeRoom(size, widthOf(c));
    put(index, c);
    changed();
  }

  public void setLength(int length) {
    checkWritable();
    if (length < 0) {
      throw new StringIndexOutOfBoundsException("Negative length: " + length);
    }
    makeRoom(length, NARROW);
    if (isInline()) {
      for (int i = size; i < length; i++) {
        put(i, '\0');
      }
    } else if (length > size) {
      memory.asSlice(offset(size), (long) (length - size) << aux).fill((byte) 0);
    }
    size = length;
    changed();
  }

  public void reverse() {
    checkWritable();
    for (int i = 0; i < size / 2; i++) {
      swap(i, size - 1 - i);
    }
    if (width() == WIDE) {
      for (int i = 0; i < size - 1; i++) {
        if (Character.isSurrogatePair(at(i + 1), at(i))) {
          swap(i, i + 1);
          i++;
        }
      }
    }
    changed();
  }

  private void swap(int left, int right) {
    char held = at(left);
    put(left, at(right));
    put(right, held);
  }

  private static int widthOf(int charBits) {
    return charBits > 0xFF ? WIDE : NARROW;
  }

  private int widthOf(int from, int to) {
    if (width() == WIDE) {
      for (int i = from; i < to; i++) {
        if (widthOf(at(i)) == WIDE) {
          return WIDE;
        }
      }
    }
    return NARROW;
  }

  private static int widthOf(String text) {
    return Characters.areNarrow(text) ? NARROW : WIDE;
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

  /** Makes room as an append would, so that doing it before each append stays linear. */
  public void reserve(int count) {
    checkWritable();
    if (count > room()) {
      makeRoom(count, NARROW);
      settle();
    }
  }

  /** Moves the text to the smallest storage that holds it. */
  public void trim() {
    checkWritable();
    if (isInline()) {
      return;
    }
    int width = widthOf(0, size);
    if (size <= MAX_INLINE && width == NARROW) {
      String text = substring(0, size);
      freeBlock();
      resetHeader();
      for (; size < text.length(); size++) {
        put(size, text.charAt(size));
      }
      changed();
    } else if (size < capacity || width < aux) {
      moveTo(size, width);
      settle();
    }
  }

  private void checkGrowth(long count) {
    if (count > room() || (count > size && scope().isCustom())) {
      checkCount(CHAR, count);
    }
  }

  private void makeRoom(long count, int width) {
    checkGrowth(count);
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
    copyTo(0, size, space.segment(block), Space.offset(block), width);
    freeBlock();
    setBlock(block, newCapacity);
    aux = width;
    publish();
  }

  /** Writes characters out in a width that they fit. */
  private void copyTo(int from, int count, MemorySegment target, long start, int width) {
    if (!isInline() && width == aux) {
      MemorySegment.copy(memory, offset(from), target, start, (long) count << width);
      return;
    }
    for (int i = 0; i < count; i++) {
      if (width == WIDE) {
        target.set(JAVA_CHAR_UNALIGNED, start + 2L * i, at(from + i));
      } else {
        target.set(JAVA_BYTE, start + i, (byte) at(from + i));
      }
    }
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
