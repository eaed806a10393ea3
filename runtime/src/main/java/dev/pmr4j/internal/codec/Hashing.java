package dev.pmr4j.internal.codec;

import java.lang.foreign.Arena;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Content hashes. They ignore {@code hashCode()}, whose collisions are easy to choose, and mix a
 * seed into every step, so that keys cannot be made to collide without it. They are not
 * cryptographic.
 */
public final class Hashing {
  /** The seed where there is no table, or where generated code is too old to pass one on. */
  public static final long FIXED_SEED = 0x3C6EF372FE94F82BL;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long ODD = 0xD6E8FEB86659FD93L;

  /** Keeps seeds from following from the random numbers that a program shows. */
  private static final long SECRET =
      combine(System.nanoTime(), Arena.global().allocate(1).address(), FIXED_SEED);

  private Hashing() {}

  /** Returns a random seed. Every seed is odd. */
  public static long newSeed() {
    return combine(SECRET, ThreadLocalRandom.current().nextLong(), SECRET * ODD) | 1;
  }

  /**
   * Adds a part to a hash, where order matters. It folds a 128-bit product, and both factors are
   * secret: one that a key could make zero would wipe out the other.
   */
  public static long combine(long hash, long part, long seed) {
    long left = hash ^ seed;
    long right = part ^ (seed * GOLDEN);
    return (left * right) ^ Math.multiplyHigh(left, right);
  }

  /** Spreads every bit of a hash over all of it. Different hashes stay different. */
  public static long spread(long hash, long seed) {
    long mixed = (hash ^ (seed >>> 1)) * seed;
    return (mixed ^ (mixed >>> 32)) * ODD;
  }

  /** Returns the hash of null, which no number can be chosen to share. */
  public static long ofNull(long seed) {
    return spread(GOLDEN, seed);
  }

  /** Hashes a string, four characters at a step. */
  public static long of(String text, long seed) {
    int length = text.length();
    long hash = length;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      long word =
          text.charAt(i)
              | (long) text.charAt(i + 1) << 16
              | (long) text.charAt(i + 2) << 32
              | (long) text.charAt(i + 3) << 48;
      hash = combine(hash, word, seed);
    }
    long tail = 0;
    for (; i < length; i++) {
      tail = tail << 16 | text.charAt(i);
    }
    return combine(hash, tail, seed);
  }
}
