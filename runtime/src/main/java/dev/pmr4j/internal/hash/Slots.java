package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;

/**
 * Slots that are probed linearly, and that grow by splitting one page at a time. A slot starts with
 * a word that yields its hash, or with zero if it is empty.
 *
 * <pre>
 * head:  | count: 4 | last removal: 4 | the subclass's bytes | up to 4,096 slots, or a directory |
 * hash:  | page: 20 bits, of which the directory uses the lowest | first slot in it: 12 bits |
 * </pre>
 *
 * Pages split in turn, as in linear hashing, and one that has not yet is in the directory twice.
 * The seeded hash fills them evenly, so the number of entries alone decides when: an insertion
 * keeps no count for its page, and room that was once enough stays so. Should a page fill up all
 * the same, the owner grows the table until it has been split.
 *
 * <p>The fields cache the head. Only {@link #load} and modifications write them.
 */
abstract sealed class Slots permits Index, LongSlots {
  static final int MAX_ENTRIES = 3 << 28;
  static final int PAGE_SHIFT = 12;
  static final int PAGE_SLOTS = 1 << PAGE_SHIFT;

  /** Where the subclass's bytes start in the head. */
  static final int OWN_BYTES = 8;

  private static final int LAST_REMOVAL = 4;
  private static final int MIN_SLOTS = 4;
  private static final int MAX_SLOTS = 1 << 30;

  /** Splits start at a load of 3/4, and are so far apart that the last comes at 13/16. */
  private static final int ENTRIES_PER_SPLIT = PAGE_SLOTS / 16;

  final int stride;
  private final int bodyOffset;

  /** The head, or NULL if there are no slots. */
  long head;

  MemorySegment memory = MemorySegment.NULL;

  /** How many entries fit. */
  int limit;

  int slotMask;
  int pageMask;
  int count;
  private long bodyAt;

  Slots(int stride, int ownBytes) {
    this.stride = stride;
    bodyOffset = OWN_BYTES + ownBytes;
  }

  abstract int hashOf(long word);

  void load(Space space, long newHead) {
    head = newHead;
    if (newHead == NULL) {
      setCount(0);
    } else {
      memory = space.segment(newHead);
      bodyAt = Space.offset(newHead) + bodyOffset;
      setCount(memory.get(JAVA_INT_UNALIGNED, Space.offset(newHead)));
    }
  }

  private void setCount(int slots) {
    count = slots;
    slotMask = Math.min(slots, PAGE_SLOTS) - 1;
    pageMask = Math.max(0, Directory.room(pages(slots)) - 1);
    limit = limit(slots);
  }

  private static int pages(int slots) {
    return slots > PAGE_SLOTS ? slots >> PAGE_SHIFT : 0;
  }

  private static int limit(int slots) {
    int whole = Integer.highestOneBit(slots);
    return whole - (whole >> 2) + ((slots - whole) >> PAGE_SHIFT) * ENTRIES_PER_SPLIT;
  }

  private static int slotsFor(int entries) {
    int whole = MIN_SLOTS;
    while (whole < MAX_SLOTS && limit(2 * whole) <= entries) {
      whole *= 2;
    }
    long splits = Math.ceilDiv(Math.max(0, entries - limit(whole)), ENTRIES_PER_SPLIT);
    return (int) (whole + Math.min(whole, splits * PAGE_SLOTS));
  }

  /** Returns whether fewer slots would do for so many entries. */
  final boolean exceeds(int entries) {
    return slotsFor(entries) < count;
  }

  // Searching.

  /** Returns a pointer to the first of the slots that a hash is probed in. */
  final long page(int hash) {
    return pageMask == 0
        ? head + bodyOffset
        : Directory.page(memory, bodyAt, (hash >>> PAGE_SHIFT) & pageMask);
  }

  /**
   * Finds the slot whose word has some bits.
   *
   * @return a pointer to it, or the complement of one to the empty slot where it would go, or NULL
   *     if it is absent and its page is full
   */
  final long probe(Space space, int hash, long mask, long bits) {
    long page = page(hash);
    MemorySegment slots = space.segment(page);
    int slot = hash & slotMask;
    do {
      long pointer = page + (long) slot * stride;
      long word = slots.get(JAVA_LONG_UNALIGNED, Space.offset(pointer));
      if (word == 0) {
        return ~pointer;
      }
      if ((word & mask) == bits) {
        return pointer;
      }
      slot = (slot + 1) & slotMask;
    } while (slot != (hash & slotMask));
    return NULL;
  }

  final long word(MemorySegment slots, long at, int slot) {
    return slots.get(JAVA_LONG_UNALIGNED, at + (long) slot * stride);
  }

  /** Returns where a walk starts, which follows removals so that it need not cross their gap. */
  final int start(int insertionsSinceRemoval) {
    int removed = memory.get(JAVA_INT_UNALIGNED, Space.offset(head) + LAST_REMOVAL);
    // Moving on with insertions too leaves no range of hashes that eviction never reaches.
    long drift = Integer.toUnsignedLong(insertionsSinceRemoval) * (Ranks.COUNT / 2) / count;
    return (int) (Ranks.of(removed) + drift) & (Ranks.COUNT - ranksPerGroup());
  }

  /** Returns the bits of a hash that choose a group. */
  final int groupBits() {
    return (pageMask << PAGE_SHIFT | slotMask) & -Ranks.GROUP_SLOTS;
  }

  final int ranksPerGroup() {
    return Ranks.COUNT >>> Integer.bitCount(groupBits());
  }

  /** Visits the slots of a cursor's next group, and returns the cursor after them. */
  final long scanGroup(Space space, long cursor, LongConsumer visitor) {
    Group group = new Group(this);
    long next = group.take(space, cursor);
    for (int i = 0; i < group.length; i++) {
      visitor.accept(group.pointer(i));
    }
    return next;
  }

  /**
   * Reads from each of a cursor's next groups, so that their cache misses overlap.
   *
   * @return a number to keep, lest the compiler drop the reads
   */
  final long prefetch(Space space, long cursor, int groups) {
    long sum = 0;
    for (int i = 0; i < groups; i++) {
      int first = Ranks.firstHash((Ranks.next(cursor) + i * ranksPerGroup()) & (Ranks.COUNT - 1));
      long page = page(first);
      MemorySegment slots = space.segment(page);
      // A group's last probes often end a little beyond it.
      for (int slot = 0; slot <= Ranks.GROUP_SLOTS; slot += stride == Long.BYTES ? 8 : 4) {
        sum += word(slots, Space.offset(page), (first + slot) & slotMask);
      }
    }
    return sum;
  }

  // Removing.

  /** Empties a slot whose word is intact. */
  final void remove(Space space, long pointer) {
    MemorySegment slots = space.segment(pointer);
    int hash = hashOf(slots.get(JAVA_LONG_UNALIGNED, Space.offset(pointer)));
    long page = page(hash);
    closeGap(slots, Space.offset(page), (int) (pointer - page) / stride);
    memory.set(JAVA_INT_UNALIGNED, Space.offset(head) + LAST_REMOVAL, hash);
  }

  /** Moves back each later slot that may sit in a gap, and returns where the gap ends up. */
  private int closeGap(MemorySegment slots, long at, int gap) {
    for (int slot = (gap + 1) & slotMask; slot != gap; slot = (slot + 1) & slotMask) {
      long word = word(slots, at, slot);
      if (word == 0) {
        break;
      }
      if (((slot - hashOf(word)) & slotMask) >= ((slot - gap) & slotMask)) {
        write(slots, at, gap, word, tail(slots, at, slot));
        gap = slot;
      }
    }
    slots.set(JAVA_LONG_UNALIGNED, at + (long) gap * stride, 0);
    return gap;
  }

  /** Returns a slot's last eight bytes. It has 8, 12 or 16, so those and its word are all of it. */
  private long tail(MemorySegment slots, long at, int slot) {
    return word(slots, at + stride - Long.BYTES, slot);
  }

  private void write(MemorySegment slots, long at, int slot, long word, long tail) {
    slots.set(JAVA_LONG_UNALIGNED, at + (slot + 1L) * stride - Long.BYTES, tail);
    slots.set(JAVA_LONG_UNALIGNED, at + (long) slot * stride, word);
  }

  final void clear(Space space) {
    for (int slot = 0; slot < count; slot += PAGE_SLOTS) {
      space.slice(page(slot), (slotMask + 1L) * stride).fill((byte) 0);
    }
  }

  final void free(Scope scope) {
    if (head != NULL) {
      Directory.freeRuns(scope, memory, bodyAt, pages(count), this::bytesOfPages);
      scope.free(head, headBytes(count), Long.BYTES);
    }
  }

  // Growing.

  /** Returns the size of the head for so many slots. */
  private long headBytes(int slots) {
    return bodyOffset
        + (slots > PAGE_SLOTS ? Directory.bytes(pages(slots)) : (long) slots * stride);
  }

  private long bytesOfPages(int pages) {
    return (long) pages * PAGE_SLOTS * stride;
  }

  /** Allocates what so many entries need, and returns the change that puts it to use. */
  final Runnable planGrowth(int entries, NewBlocks blocks) {
    if (entries <= limit) {
      return () -> {};
    }
    int slots = slotsFor(entries);
    int added = pages(slots) - pages(count);
    long run = added == 0 ? NULL : blocks.allocate(bytesOfPages(added));
    boolean headFits = count > PAGE_SLOTS && headBytes(slots) == headBytes(count);
    long newHead = headFits ? head : blocks.allocate(headBytes(slots));
    return () -> grow(blocks.scope, slots, newHead, run);
  }

  private void grow(Scope scope, int slots, long newHead, long run) {
    Space space = scope.space();
    long oldHead = head;
    int oldCount = count;
    int oldPages = pages(oldCount);
    MemorySegment oldMemory = memory;
    long oldBodyAt = bodyAt;
    if (oldHead == NULL) {
      space.slice(newHead, bodyOffset).fill((byte) 0);
    } else if (newHead != oldHead) {
      long kept = bodyOffset + (long) oldPages * Long.BYTES;
      space.slice(newHead, kept).copyFrom(space.slice(oldHead, kept));
    }
    space.segment(newHead).set(JAVA_INT_UNALIGNED, Space.offset(newHead), slots);
    load(space, newHead);
    if (run != NULL) {
      addPages(oldPages, run, newHead != oldHead);
    }
    if (oldPages == 0) {
      clear(space);
      for (int slot = 0; slot < oldCount; slot++) {
        long word = word(oldMemory, oldBodyAt, slot);
        if (word != 0) {
          int hash = hashOf(word);
          long page = page(hash);
          place(space.segment(page), page, hash, word, tail(oldMemory, oldBodyAt, slot));
        }
      }
    } else {
      for (int page = oldPages; page < pages(slots); page++) {
        split(space, page);
      }
    }
    if (oldHead != NULL && oldHead != newHead) {
      scope.free(oldHead, headBytes(oldCount), Long.BYTES);
    }
  }

  private void addPages(int oldPages, long run, boolean directoryIsNew) {
    Directory.addRun(memory, bodyAt, oldPages, pages(count), run, this::bytesOfPages);
    for (int page = pages(count); directoryIsNew && page <= pageMask; page++) {
      Directory.set(memory, bodyAt, page, Directory.page(memory, bodyAt, page & (pageMask >> 1)));
    }
  }

  /** Fills the first empty slot for a hash, in a page that has one. */
  private void place(MemorySegment slots, long page, int hash, long word, long tail) {
    int slot = hash & slotMask;
    while (word(slots, Space.offset(page), slot) != 0) {
      slot = (slot + 1) & slotMask;
    }
    write(slots, Space.offset(page), slot, word, tail);
  }

  /** Fills a new page from the one that has served its hashes so far. */
  private void split(Space space, int newPage) {
    int bit = Integer.highestOneBit(newPage) << PAGE_SHIFT;
    long source = page(newPage << PAGE_SHIFT ^ bit);
    long target = page(newPage << PAGE_SHIFT);
    MemorySegment from = space.segment(source);
    MemorySegment to = space.segment(target);
    long at = Space.offset(source);
    space.slice(target, bytesOfPages(1)).fill((byte) 0);

    // Starting after a gap, no slot that is put back lands beyond where it was. A full page has to
    // make that gap first.
    int gap = 0;
    for (long word; gap < PAGE_SLOTS && (word = word(from, at, gap)) != 0; gap++) {
      if ((hashOf(word) & bit) != 0) {
        place(to, target, hashOf(word), word, tail(from, at, gap));
        gap = closeGap(from, at, gap);
        break;
      }
    }
    for (int i = 1; i < PAGE_SLOTS && gap < PAGE_SLOTS; i++) {
      int slot = (gap + i) & (PAGE_SLOTS - 1);
      long word = word(from, at, slot);
      if (word != 0) {
        int hash = hashOf(word);
        // Whether it leaves is a toss-up, so this does not branch on it.
        long page = source + (target - source) * Integer.bitCount(hash & bit);
        long tail = tail(from, at, slot);
        from.set(JAVA_LONG_UNALIGNED, at + (long) slot * stride, 0);
        place(space.segment(page), page, hash, word, tail);
      }
    }
  }
}
