package dev.pmr4j.internal.hash;

/**
 * The order in which slots are walked, and the cursors of such a walk. A hash's rank is its bits
 * reversed, less those that choose among a group of neighbouring slots. That order is the same for
 * every size of table, so a cursor survives growth. It also leaps all over the table, so removing
 * the first part of it leaves every page as full as the others.
 *
 * <pre>
 * cursor:  | 1 | the rank that it started from: 30 bits | ranks passed: 32 bits |
 * </pre>
 */
final class Ranks {
  static final int GROUP_SLOTS = 16;
  static final int COUNT = 1 << 28;

  private static final long STARTED = 1L << 62;

  private Ranks() {}

  static int of(int hash) {
    return Integer.reverse(hash) & (COUNT - 1);
  }

  static int firstHash(int rank) {
    return Integer.reverse(rank);
  }

  /** Returns whether a hash's rank is one of so many from a given one, wrapping around. */
  static boolean isAmong(int hash, int from, int ranks) {
    return ((of(hash) - from) & (COUNT - 1)) < ranks;
  }

  static long cursorFrom(int rank) {
    return STARTED | (long) rank << 32;
  }

  static int next(long cursor) {
    return ((int) (cursor >>> 32) + (int) cursor) & (COUNT - 1);
  }

  static int left(long cursor) {
    return COUNT - (int) cursor;
  }

  static long advance(long cursor, int ranks) {
    return ranks == left(cursor) ? HashStore.END : cursor + ranks;
  }
}
