package dev.pmr4j.internal.codec;

/**
 * Content hashes. They ignore {@code hashCode()}, whose collisions are easy to choose, and are the
 * same in every process. They are not cryptographic.
 */
public final class Hashing {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long ODD = 0xD6E8FEB86659FD93L;

  private Hashing() {}

  /** Adds a part to a hash, where order matters. */
  public static long combine(long hash, long part) {
    long mixed = (hash + ODD) * GOLDEN;
    return (mixed ^ (mixed >>> 29)) * ODD + part;
  }

  /** Spreads every bit of a hash into its high half. */
  public static long spread(long hash) {
    long mixed = hash * GOLDEN;
    return (mixed ^ (mixed >>> 32)) * ODD;
  }

  /** Hashes a string, four characters at a step. */
  public static long of(String text) {
    int length = text.length();
    long hash = length;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      long word =
          text.charAt(i)
              | (long) text.charAt(i + 1) << 16
              | (long) text.charAt(i + 2) << 32
              | (long) text.charAt(i + 3) << 48;
      hash = combine(hash, word);
    }
    long tail = 0;
    for (; i < length; i++) {
      tail = tail << 16 | text.charAt(i);
    }
    return combine(hash, tail);
  }
}
