package dev.pmr4j.internal.hash;

import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * The full slots whose probes start among sixteen neighbours: one step of a walk over {@link
 * Slots}. They are ordered by where their probes start and then by how far they go, which is the
 * one order that a removal nearby cannot change.
 */
final class Group {
  private static final int DISTANCE_BITS = 16;

  private final Slots slots;

  /** For each slot, the start of its probe, and below that its distance from there. */
  private int[] found = new int[Ranks.GROUP_SLOTS + 8];

  private long page;
  int length;

  Group(Slots slots) {
    this.slots = slots;
  }

  /** Takes the slots whose ranks are next for a cursor, and returns the cursor after them. */
  long take(Space space, long cursor) {
    gather(space, Ranks.firstHash(Ranks.next(cursor)));
    sort();
    return Ranks.advance(cursor, slots.ranksPerGroup());
  }

  /** Whether a slot is full is a toss-up, so this does not branch on it within the sixteen. */
  private void gather(Space space, int first) {
    page = slots.page(first);
    MemorySegment memory = space.segment(page);
    int mask = slots.slotMask;
    int groupBits = slots.groupBits();
    int count = 0;
    long word = 0;
    for (int i = 0; i <= mask && (i < Ranks.GROUP_SLOTS || word != 0); i++) {
      if (count == found.length) {
        found = Arrays.copyOf(found, 2 * count);
      }
      word = slots.word(memory, Space.offset(page), (first + i) & mask);
      int hash = slots.hashOf(word);
      found[count] = (hash & mask) << DISTANCE_BITS | ((first + i - hash) & mask);
      int isFull = (int) ((word | -word) >>> 63);
      count += isFull & (((hash ^ first) & groupBits) - 1) >>> 31;
    }
    length = count;
  }

  /** They are nearly in order already. */
  private void sort() {
    for (int i = 1; i < length; i++) {
      int next = found[i];
      int j = i;
      for (; j > 0 && found[j - 1] > next; j--) {
        found[j] = found[j - 1];
      }
      found[j] = next;
    }
  }

  /** Returns a pointer to one of the slots. */
  long pointer(int index) {
    int slot = ((found[index] >>> DISTANCE_BITS) + found[index]) & slots.slotMask;
    return page + (long) slot * slots.stride;
  }
}
