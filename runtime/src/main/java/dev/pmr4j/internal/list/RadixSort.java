package dev.pmr4j.internal.list;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.pmr4j.internal.codec.ScalarCodec;
import dev.pmr4j.internal.codec.ScalarCodec.Kind;
import dev.pmr4j.internal.store.SystemBlock;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Sorts primitives stably in their natural order or its reverse, in one pass for each byte. */
final class RadixSort {
  /** For fewer elements, clearing and summing the counts costs more than comparing would. */
  static final int MIN_COUNT = 64;

  private static final int DIGITS = 256;

  private final Kind kind;
  private final int width;
  private final long flip;

  RadixSort(ScalarCodec<?> codec, boolean descending) {
    kind = codec.kind();
    width = (int) codec.byteSize();
    flip = descending ? -1 : 0;
  }

  void sort(MemorySegment slots, int count) {
    long varying = varyingBits(slots, count);
    if (varying == 0) {
      return;
    }
    try (var spare = new SystemBlock(slots.byteSize())) {
      int[] starts = new int[DIGITS];
      boolean inSpare = false;
      for (int shift = 0; shift < width * Byte.SIZE; shift += Byte.SIZE) {
        if (digit(varying, shift) != 0) {
          MemorySegment from = inSpare ? spare.memory : slots;
          findStarts(from, count, shift, starts);
          scatter(from, inSpare ? slots : spare.memory, count, shift, starts);
          inSpare = !inSpare;
        }
      }
      if (inSpare) {
        slots.copyFrom(spare.memory);
      }
    }
  }

  /** Returns the bits in which keys differ, or none if they are already in order. */
  private long varyingBits(MemorySegment slots, int count) {
    long varying = 0;
    boolean sorted = true;
    long previous = key(load(slots, 0));
    for (int i = 1; i < count; i++) {
      long key = key(load(slots, i));
      varying |= key ^ previous;
      sorted &= Long.compareUnsigned(previous, key) <= 0;
      previous = key;
    }
    return sorted ? 0 : varying;
  }

  private void findStarts(MemorySegment from, int count, int shift, int[] starts) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < count; i++) {
      starts[digit(key(load(from, i)), shift)]++;
    }
    for (int digit = 0, start = 0; digit < DIGITS; digit++) {
      int occurrences = starts[digit];
      starts[digit] = start;
      start += occurrences;
    }
  }

  private void scatter(MemorySegment from, MemorySegment to, int count, int shift, int[] starts) {
    for (int i = 0; i < count; i++) {
      long bits = load(from, i);
      store(to, starts[digit(key(bits), shift)]++, bits);
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  /** Maps a value's bits to a number whose unsigned order is the wanted one. All NaNs are equal. */
  private long key(long bits) {
    long sign = 1L << (width * Byte.SIZE - 1);
    long ascending =
        switch (kind) {
          case BOOLEAN -> bits & 1;
          case CHAR -> bits;
          case BYTE, SHORT, INT, LONG -> bits ^ sign;
          case FLOAT -> {
            int canonical = Float.floatToIntBits(Float.intBitsToFloat((int) bits));
            yield Integer.toUnsignedLong(canonical ^ (canonical >> 31 | (int) sign));
          }
          case DOUBLE -> {
            long canonical = Double.doubleToLongBits(Double.longBitsToDouble(bits));
            yield canonical ^ (canonical >> 63 | sign);
          }
        };
    return ascending ^ flip;
  }

  private long load(MemorySegment slots, int index) {
    return switch (width) {
      case Byte.BYTES -> Byte.toUnsignedLong(slots.get(JAVA_BYTE, index));
      case Short.BYTES -> Short.toUnsignedLong(slots.getAtIndex(JAVA_SHORT_UNALIGNED, index));
      case Integer.BYTES -> Integer.toUnsignedLong(slots.getAtIndex(JAVA_INT_UNALIGNED, index));
      default -> slots.getAtIndex(JAVA_LONG_UNALIGNED, index);
    };
  }

  private void store(MemorySegment slots, int index, long bits) {
    switch (width) {
      case Byte.BYTES -> slots.set(JAVA_BYTE, index, (byte) bits);
      case Short.BYTES -> slots.setAtIndex(JAVA_SHORT_UNALIGNED, index, (short) bits);
      case Integer.BYTES -> slots.setAtIndex(JAVA_INT_UNALIGNED, index, (int) bits);
      default -> slots.setAtIndex(JAVA_LONG_UNALIGNED, index, bits);
    }
  }
}
