package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.hash.Entries.NONE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;

/**
 * Leads from a hash to an entry. Entries with equal hashes are chained and share a slot, so even a
 * constant {@code hashCode()} crowds no page.
 *
 * <pre>
 * slot:  | hash: 4 | the entry's number plus one: 4 |
 * </pre>
 */
final class Index extends Slots {
  private static final long HASH_BITS = -1L << 32;

  Index() {
    super(Long.BYTES, 0);
  }

  @Override
  int hashOf(long word) {
    return (int) (word >>> 32);
  }

  /** Returns what {@link #probe} does. */
  long slotOf(Space space, int hash) {
    return probe(space, hash, HASH_BITS, (long) hash << 32);
  }

  /** Returns the first entry with a hash, or NONE. It is {@link #slotOf} in fewer instructions. */
  int find(Space space, int hash) {
    long page = page(hash);
    MemorySegment slots = space.segment(page);
    int slot = hash & slotMask;
    do {
      long word = slots.get(JAVA_LONG_UNALIGNED, Space.offset(page) + (long) slot * Long.BYTES);
      if (word == 0 || hashOf(word) == hash) {
        return (int) word - 1;
      }
      slot = (slot + 1) & slotMask;
    } while (slot != (hash & slotMask));
    return NONE;
  }

  /** Returns the entry in a slot that was probed for, or NONE. */
  static int entryAt(Space space, long slot) {
    return slot <= 0
        ? NONE
        : (int) space.segment(slot).get(JAVA_LONG_UNALIGNED, Space.offset(slot)) - 1;
  }

  /** Sets a slot that was probed for, full or empty. */
  static void set(Space space, long slot, int hash, int entry) {
    long pointer = slot < 0 ? ~slot : slot;
    long word = (long) hash << 32 | (entry + 1L);
    space.segment(pointer).set(JAVA_LONG_UNALIGNED, Space.offset(pointer), word);
  }
}
