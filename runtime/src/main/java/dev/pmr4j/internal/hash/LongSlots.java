package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Slots whose word is a long key. Zero marks an empty one, so that key's slot is in the head.
 *
 * <pre>
 * slot:         | key: 8 | value: up to 8 |
 * in the head:  | seed: 8 | whether zero is a key: 8 | its slot |
 * </pre>
 */
final class LongSlots extends Slots {
  /** The size of a slot whose value is a long. */
  static final long PAIR = 2 * Long.BYTES;

  private static final long[] NO_OFFSETS = {};
  private static final int SEED = OWN_BYTES;
  private static final int HAS_ZERO = SEED + Long.BYTES;
  private static final int ZERO_SLOT = HAS_ZERO + Long.BYTES;

  long seed;

  /** The directory resolved, which saves an operation most of its instructions; or else null. */
  MemorySegment @Nullable [] pages;

  /** Where each page starts in its segment. Slices would each cost a cache miss of their own. */
  long[] offsets = NO_OFFSETS;

  /** The segment of all the pages if they lie in a row, as a reservation leaves them; or null. */
  @Nullable MemorySegment row;

  long rowAt;

  LongSlots(int stride) {
    super(stride, ZERO_SLOT - OWN_BYTES + stride);
  }

  @Override
  void load(Space space, long newHead) {
    super.load(space, newHead);
    pages = null;
    row = null;
    if (newHead != NULL) {
      seed = memory.get(JAVA_LONG_UNALIGNED, Space.offset(newHead) + SEED);
    }
  }

  /** Gives a new, empty head its seed. */
  void setSeed(long newSeed) {
    seed = newSeed;
    memory.set(JAVA_LONG_UNALIGNED, Space.offset(head) + SEED, newSeed);
  }

  /**
   * Fills in {@link #pages} after growth.
   *
   * @param known what it was before, when there were {@code knownSlots}
   */
  void resolvePages(Space space, MemorySegment @Nullable [] known, int knownSlots) {
    int from = 0;
    int to = pageMask + 1;
    if (known != null && known.length == to && to > 1) {
      from = knownSlots >> PAGE_SHIFT;
      to = count >> PAGE_SHIFT;
    }
    MemorySegment[] segments = known != null && from > 0 ? known : new MemorySegment[to];
    offsets = from > 0 ? offsets : new long[to];
    for (int i = from; i < to; i++) {
      long page = page(i << PAGE_SHIFT);
      segments[i] = space.segment(page);
      offsets[i] = Space.offset(page);
    }
    pages = segments;
    boolean isOneRun = knownSlots <= PAGE_SLOTS && Integer.bitCount(count) == 1;
    row = isOneRun ? segments[0] : null;
    rowAt = offsets[0];
  }

  // A row spares each operation two loads, and lets a loop check the segment once.

  MemorySegment segmentOf(int hash, MemorySegment[] resolved) {
    MemorySegment whole = row;
    return whole != null ? whole : resolved[(hash >>> PAGE_SHIFT) & (resolved.length - 1)];
  }

  /** Returns where a hash's first slot is in its segment. */
  long firstAt(int hash) {
    return row != null
        ? rowAt + (hash & (count - 1L)) * PAIR
        : offsets[(hash >>> PAGE_SHIFT) & (offsets.length - 1)] + (hash & slotMask) * PAIR;
  }

  @Override
  int hashOf(long key) {
    return HashStore.narrow(Hashing.spread(key, seed));
  }

  /** Returns what {@link #probe} does. */
  long slotOf(Space space, long key) {
    if (key == 0) {
      return hasZero() ? zeroSlot() : ~zeroSlot();
    }
    return probe(space, hashOf(key), -1, key);
  }

  long zeroSlot() {
    return head + ZERO_SLOT;
  }

  boolean hasZero() {
    return memory.get(JAVA_BOOLEAN, Space.offset(head) + HAS_ZERO);
  }

  void setHasZero(boolean present) {
    memory.set(JAVA_BOOLEAN, Space.offset(head) + HAS_ZERO, present);
  }
}
