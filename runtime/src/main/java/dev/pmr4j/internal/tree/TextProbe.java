package dev.pmr4j.internal.tree;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.memory.Characters;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/**
 * One binary search for a string among stored ones. It compares eight characters at a time, and
 * skips those that the string shares with both its bounds, since every key between them has them.
 */
final class TextProbe {
  private static final ValueLayout.OfLong WORD =
      JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  private static final int MAX_WORDS = 16;

  private final String text;

  /** The start of the text, as far as it fills words with narrow characters. */
  private final long[] words;

  private int wordCount;
  private int sharedBelow;
  private int sharedAbove;

  TextProbe(String text) {
    this.text = text;
    words = new long[Math.min(text.length() / 8, MAX_WORDS)];
    for (; wordCount < words.length; wordCount++) {
      words[wordCount] = Characters.pack(text, 8 * wordCount, 8 * wordCount + 8);
      if (words[wordCount] == Characters.UNPACKABLE) {
        break;
      }
    }
  }

  /** Compares the string with a slot's, which is not outside those that it was compared with. */
  int compare(MemorySegment memory, long at, Scope scope) {
    int sign = compareFrom(Math.min(sharedBelow, sharedAbove), memory, at, scope);
    if (sign < 0) {
      sharedAbove = -sign - 1;
    } else if (sign > 0) {
      sharedBelow = sign - 1;
    }
    return sign;
  }

  private int compareFrom(int start, MemorySegment memory, long at, Scope scope) {
    long pointer = StringCodec.narrowBlock(memory, at);
    int word = start / 8;
    if (pointer != Space.NULL) {
      MemorySegment block = scope.space().segment(pointer);
      for (int end = Math.min(wordCount, StringCodec.length(memory, at) / 8); word < end; word++) {
        long stored = block.get(WORD, Space.offset(pointer) + 8L * word);
        if (stored != words[word]) {
          int shift = Long.numberOfTrailingZeros(stored ^ words[word]) & -8;
          long difference = (words[word] >>> shift & 0xFF) - (stored >>> shift & 0xFF);
          return Long.signum(difference) * (8 * word + shift / 8 + 1);
        }
      }
    }
    return StringCodec.compareFrom(Math.max(start, 8 * word), text, memory, at, scope);
  }
}
