package dev.pmr4j.internal.codec;

import java.util.ConcurrentModificationException;
import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** What every stored {@code CharSequence} needs to behave as the JDK's own do. */
public final class Texts {
  /** The most characters that are copied to the heap at once, unless the caller asks for them. */
  public static final int CHUNK = 8192;

  private Texts() {}

  public static int checkIndex(int index, int length) {
    if (index < 0 || index >= length) {
      throw new StringIndexOutOfBoundsException(
          "Index " + index + " out of bounds for length " + length);
    }
    return index;
  }

  public static void checkRange(int start, int end, int length) {
    if (start < 0 || start > end || end > length) {
      throw new StringIndexOutOfBoundsException(
          "Range [" + start + ", " + end + ") out of bounds for length " + length);
    }
  }

  /** Copies a range of any text. It avoids {@code toString}, which describes one that has ended. */
  public static String copy(CharSequence text, int start, int end) {
    if (text instanceof String string) {
      return string.substring(start, end);
    }
    char[] chars = new char[end - start];
    text.getChars(start, end, chars, 0);
    return new String(chars);
  }

  /** Returns where the chunk that starts at an index ends. */
  public static int chunkEnd(int start, int end) {
    return start + Math.min(end - start, CHUNK);
  }

  /** Hashes any text by its characters. */
  public static long hash(CharSequence text, long seed) {
    long hash = 0;
    for (int start = 0, length = text.length(); start < length; start = chunkEnd(start, length)) {
      long chunk = Hashing.of(copy(text, start, chunkEnd(start, length)), seed);
      hash = Hashing.combine(hash, chunk, seed);
    }
    return hash;
  }

  /** Returns a text, or why it cannot be read, so that logging it is safe. */
  public static String describe(String type, Supplier<String> text) {
    try {
      return text.get();
    } catch (IllegalStateException | ConcurrentModificationException | WrongThreadException e) {
      return type + "[" + e.getMessage() + "]";
    }
  }

  public static IntStream chars(CharSequence text) {
    return stream(text, false);
  }

  public static IntStream codePoints(CharSequence text) {
    return stream(text, true);
  }

  /** Unlike the default streams, it fixes its end as it starts, and splits without buffering. */
  private static IntStream stream(CharSequence text, boolean joinsPairs) {
    return StreamSupport.intStream(
        () -> new Range(text, joinsPairs, 0, text.length()), Range.flags(joinsPairs), false);
  }

  private static final class Range implements Spliterator.OfInt {
    private final CharSequence text;
    private final boolean joinsPairs;
    private final int end;
    private int next;

    Range(CharSequence text, boolean joinsPairs, int start, int end) {
      this.text = text;
      this.joinsPairs = joinsPairs;
      this.next = start;
      this.end = end;
    }

    static int flags(boolean joinsPairs) {
      return joinsPairs ? ORDERED : ORDERED | SIZED | SUBSIZED;
    }

    @Override
    public boolean tryAdvance(IntConsumer action) {
      if (next == end) {
        return false;
      }
      char c = text.charAt(next++);
      action.accept(endsPair(c, next) ? Character.toCodePoint(c, text.charAt(next++)) : c);
      return true;
    }

    private boolean endsPair(char previous, int index) {
      return joinsPairs
          && Character.isHighSurrogate(previous)
          && index < end
          && Character.isLowSurrogate(text.charAt(index));
    }

    @Override
    public Spliterator.@Nullable OfInt trySplit() {
      int start = next;
      int middle = (start + end) >>> 1;
      if (middle == start) {
        return null;
      }
      next = endsPair(text.charAt(middle - 1), middle) ? middle - 1 : middle;
      return next == start ? null : new Range(text, joinsPairs, start, next);
    }

    @Override
    public long estimateSize() {
      return (long) end - next;
    }

    @Override
    public int characteristics() {
      return flags(joinsPairs);
    }
  }
}
