package dev.pmr4j.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Moves characters between strings and memory: narrow ones as Latin-1 bytes, and wide ones as they
 * are. The JDK copies a string in bulk only to and from an array, so long texts pass through a few
 * shared buffers. Those stay in the cache, and leave no garbage.
 */
public final class Characters {
  /** What {@link #pack} gives for a wide character, and also for eight U+00FF. */
  public static final long UNPACKABLE = -1;

  /** Up to this length, a plain loop is faster than fetching a buffer. */
  private static final int SHORT = 48;

  private Characters() {}

  /** Returns whether every character of a text is in Latin-1. */
  public static boolean areNarrow(String text) {
    if (text.length() > SHORT) {
      try (Buffer buffer = Buffer.take()) {
        return buffer.encodes(text);
      }
    }
    int allBits = 0;
    for (int i = 0; i < text.length(); i++) {
      allBits |= text.charAt(i);
    }
    return allBits < 256;
  }

  /** Writes a text whose characters {@link #areNarrow}. */
  @SuppressWarnings("deprecation") // This getBytes drops the high bytes, and there are none.
  public static void writeNarrow(String text, MemorySegment memory, long at) {
    int length = text.length();
    if (length <= SHORT) {
      for (int i = 0; i < length; i++) {
        memory.set(JAVA_BYTE, at + i, (byte) text.charAt(i));
      }
      return;
    }
    try (Buffer buffer = Buffer.take()) {
      for (int start = 0, count; start < length; start += count) {
        count = Math.min(length - start, Buffer.LENGTH);
        text.getBytes(start, start + count, buffer.bytes, 0);
        MemorySegment.copy(buffer.bytes, 0, memory, JAVA_BYTE, at + start, count);
      }
    }
  }

  public static void writeWide(String text, MemorySegment memory, long at) {
    int length = text.length();
    if (length <= SHORT) {
      for (int i = 0; i < length; i++) {
        memory.set(JAVA_CHAR_UNALIGNED, at + 2L * i, text.charAt(i));
      }
      return;
    }
    try (Buffer buffer = Buffer.take()) {
      for (int start = 0, count; start < length; start += count) {
        count = Math.min(length - start, Buffer.LENGTH);
        text.getChars(start, start + count, buffer.chars, 0);
        MemorySegment.copy(buffer.chars, 0, memory, JAVA_CHAR_UNALIGNED, at + 2L * start, count);
      }
    }
  }

  /** Reads a text, whose count may be forged: it is checked before it sizes anything. */
  public static String readNarrow(MemorySegment memory, long at, int count) {
    Objects.checkFromIndexSize(at, count, memory.byteSize());
    try (Buffer buffer = Buffer.takeFor(count)) {
      byte[] bytes = buffer == null ? new byte[count] : buffer.bytes;
      MemorySegment.copy(memory, JAVA_BYTE, at, bytes, 0, count);
      return ofNarrow(bytes, 0, count);
    }
  }

  public static String readWide(MemorySegment memory, long at, int count) {
    Objects.checkFromIndexSize(at, 2L * count, memory.byteSize());
    try (Buffer buffer = Buffer.takeFor(count)) {
      char[] chars = buffer == null ? new char[count] : buffer.chars;
      MemorySegment.copy(memory, JAVA_CHAR_UNALIGNED, at, chars, 0, count);
      return new String(chars, 0, count);
    }
  }

  /** Returns up to eight narrow characters as a word, whose low bytes come first. */
  public static long pack(String text, int from, int to) {
    int count = to - from;
    if (count == 0) {
      return 0;
    }
    // The reads overlap, since the end of a loop over so few could not be predicted.
    if (count < 4) {
      int middle = count / 2;
      int first = text.charAt(from);
      int second = text.charAt(from + middle);
      int last = text.charAt(to - 1);
      return (first | second | last) < 256
          ? first | second << (8 * middle) | last << (8 * (count - 1))
          : UNPACKABLE;
    }
    long head = packFour(text, from);
    long tail = packFour(text, to - 4);
    return (head | tail) < 0 ? UNPACKABLE : head | tail << (8 * (count - 4));
  }

  private static long packFour(String text, int from) {
    long a = text.charAt(from);
    long b = text.charAt(from + 1);
    long c = text.charAt(from + 2);
    long d = text.charAt(from + 3);
    return (a | b | c | d) < 256 ? a | b << 8 | c << 16 | d << 24 : UNPACKABLE;
  }

  /** Returns a range of the sixteen narrow characters in two words, whose low bytes come first. */
  public static String unpack(long low, long high, int start, int count) {
    byte[] bytes = new byte[2 * Long.BYTES];
    for (int i = 0; i < Long.BYTES; i++) {
      bytes[i] = (byte) (low >>> (8 * i));
      bytes[Long.BYTES + i] = (byte) (high >>> (8 * i));
    }
    return ofNarrow(bytes, start, count);
  }

  @SuppressWarnings("deprecation") // It means Latin-1, and unlike its successor it gets inlined.
  private static String ofNarrow(byte[] bytes, int start, int count) {
    return new String(bytes, 0, start, count);
  }

  /** Room for a piece of text, which one thread has until it closes it. */
  private static final class Buffer implements AutoCloseable {
    static final int LENGTH = 4096;

    private static final int PLACES = 32;

    /** One place for each cache line. */
    private static final int PLACE_STRIDE = 16;

    private static final AtomicReferenceArray<@Nullable Buffer> IDLE =
        new AtomicReferenceArray<>(PLACES * PLACE_STRIDE);

    final byte[] bytes = new byte[LENGTH];
    final char[] chars = new char[LENGTH];
    private final ByteBuffer output = ByteBuffer.wrap(bytes);
    private final CharBuffer input = CharBuffer.wrap(chars);
    private final CharsetEncoder encoder = ISO_8859_1.newEncoder();

    static Buffer take() {
      Buffer idle = IDLE.getAndSet(place(), null);
      return idle != null ? idle : new Buffer();
    }

    /** Returns null unless a text fits, and is long enough to be worth it. */
    static @Nullable Buffer takeFor(int length) {
      return length > 4 * SHORT && length <= LENGTH ? take() : null;
    }

    private static int place() {
      return (int) (Thread.currentThread().threadId() & (PLACES - 1)) * PLACE_STRIDE;
    }

    boolean encodes(String text) {
      for (int start = 0, count; start < text.length(); start += count) {
        count = Math.min(text.length() - start, LENGTH);
        text.getChars(start, start + count, chars, 0);
        if (encoder.reset().encode(input.clear().limit(count), output.clear(), true).isError()) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void close() {
      IDLE.setRelease(place(), this);
    }
  }
}
