package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;

/**
 * Numbered entries, in pages that never move. The first page also holds the table's state, and is
 * all that a tiny table has. The others double from four entries, until they fill 64 KiB: a size
 * that no resource rounds up.
 *
 * <pre>
 * first page:  | seed: 8 | index: 8 | directory: 8 | other pages: 4 | eldest: 4 | entries |
 * </pre>
 *
 * The fields cache that state. Only {@link #load} and modifications write them.
 */
final class Entries {
  /** The number of no entry. */
  static final int NONE = -1;

  /** The most entries that are searched without an index. */
  static final int UNINDEXED = 8;

  static final int SEED = 0;
  static final int INDEX = 8;
  static final int ELDEST = 28;

  private static final int DIRECTORY = 16;
  private static final int PAGES = 24;
  private static final int STATE_BYTES = 32;
  private static final int FIRST_BYTES = 192;
  private static final int PAGE_BYTES = 64 << 10;
  private static final int SMALLEST_SHIFT = 2;

  final long stride;

  /** The entries in a full-sized page. */
  private final int perPage;

  /** The logarithms of the entries in the second page, and of those in a full-sized one. */
  private final int minShift;

  private final int maxShift;

  /** One over {@link #perPage}, in enough binary places to divide any positive int exactly. */
  private final long reciprocal;

  /** The first page, or NULL. */
  long first;

  int firstCapacity;
  int capacity;
  private int pages;
  private long directory;
  private MemorySegment directoryMemory = MemorySegment.NULL;

  Entries(long stride) {
    this.stride = stride;
    perPage = (int) Math.max(1, PAGE_BYTES / stride);
    maxShift = log2(perPage);
    minShift = Math.min(SMALLEST_SHIFT, maxShift);
    reciprocal = Math.ceilDiv(1L << (Integer.SIZE + maxShift), perPage);
  }

  private static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }

  void load(Space space, long firstPage, int entriesInIt) {
    first = firstPage;
    firstCapacity = entriesInIt;
    MemorySegment state = firstPage == NULL ? null : space.segment(firstPage);
    int others = state == null ? 0 : state.get(JAVA_INT_UNALIGNED, Space.offset(firstPage) + PAGES);
    pages = others;
    capacity = entriesInIt + entriesBefore(others);
    if (state != null && others > 0) {
      directory = state.get(JAVA_LONG_UNALIGNED, Space.offset(firstPage) + DIRECTORY);
      directoryMemory = space.segment(directory);
    }
  }

  /** Returns a pointer to the start of an entry. */
  long pointer(int number) {
    if (number < firstCapacity) {
      return first + STATE_BYTES + number * stride;
    }
    int rest = number - firstCapacity;
    int page = pageOf(rest);
    return Directory.page(directoryMemory, Space.offset(directory), page)
        + (rest - entriesBefore(page)) * stride;
  }

  /**
   * Returns the further page that has an entry, which is counted from the second page. A search
   * waits for this between its two cache misses, so it neither branches nor divides.
   */
  private int pageOf(int rest) {
    // With the size of the second page added, each page that doubles starts at its own size.
    int place = rest + (1 << minShift);
    int shift = Math.min(log2(place), maxShift);
    int fullPages = (int) (((place - (1 << shift)) * reciprocal) >>> (Integer.SIZE + maxShift));
    return shift - minShift + fullPages;
  }

  /** Returns how many entries fit from one to the end of its page. */
  int leftInPage(int number) {
    if (number < firstCapacity) {
      return firstCapacity - number;
    }
    int rest = number - firstCapacity;
    return entriesBefore(pageOf(rest) + 1) - rest;
  }

  private int entriesBefore(int page) {
    int doubling = Math.min(page, maxShift - minShift);
    return (((1 << doubling) - 1) << minShift) + (page - doubling) * perPage;
  }

  private long bytesBefore(int page) {
    return entriesBefore(page) * stride;
  }

  /** Returns how many further pages hold so many entries. */
  private int pagesFor(int entries) {
    return entries <= 0 ? 0 : pageOf(entries - 1) + 1;
  }

  /** Returns how many entries the first page should hold, in a table that is made for so many. */
  int firstCapacityFor(int entries) {
    return entries <= 1 << maxShift ? entries : firstCapacityToGrow();
  }

  /** Returns how many entries the first page should hold, in a table of unknown size. */
  int firstCapacityToGrow() {
    return Math.clamp(FIRST_BYTES / stride, 1, UNINDEXED);
  }

  /** Returns whether a table that is made for so many entries would have room for fewer. */
  boolean exceeds(int entries) {
    return entries <= 1 << maxShift
        ? entries < capacity
        : pagesFor(entries - firstCapacity) < pages;
  }

  /** Allocates what so many entries need, and returns the change that puts it to use. */
  Runnable planGrowth(int entries, NewBlocks blocks) {
    int inFirst = first == NULL ? firstCapacityFor(entries) : firstCapacity;
    int newPages = Math.max(pages, pagesFor(entries - inFirst));
    long run =
        newPages == pages ? NULL : blocks.allocate(bytesBefore(newPages) - bytesBefore(pages));
    boolean directoryFits = Directory.room(newPages) == Directory.room(pages);
    long newDirectory = directoryFits ? directory : blocks.allocate(Directory.bytes(newPages));
    long firstPage = first == NULL ? blocks.allocate(STATE_BYTES + inFirst * stride) : first;
    return () -> {
      Space space = blocks.scope.space();
      if (first == NULL) {
        space.slice(firstPage, STATE_BYTES).fill((byte) 0);
      }
      if (run != NULL) {
        addPages(blocks.scope, newDirectory, newPages, run);
        MemorySegment state = space.segment(firstPage);
        state.set(JAVA_LONG_UNALIGNED, Space.offset(firstPage) + DIRECTORY, newDirectory);
        state.set(JAVA_INT_UNALIGNED, Space.offset(firstPage) + PAGES, newPages);
      }
      load(space, firstPage, inFirst);
    };
  }

  private void addPages(Scope scope, long newDirectory, int newPages, long run) {
    MemorySegment memory = scope.space().segment(newDirectory);
    long at = Space.offset(newDirectory);
    Directory.addRun(memory, at, pages, newPages, run, this::bytesBefore);
    if (pages > 0 && newDirectory != directory) {
      long bytes = (long) pages * Long.BYTES;
      MemorySegment.copy(directoryMemory, Space.offset(directory), memory, at, bytes);
      scope.free(directory, Directory.bytes(pages), Long.BYTES);
    }
  }

  void free(Scope scope) {
    if (pages > 0) {
      Directory.freeRuns(scope, directoryMemory, Space.offset(directory), pages, this::bytesBefore);
      scope.free(directory, Directory.bytes(pages), Long.BYTES);
    }
    scope.free(first, STATE_BYTES + firstCapacity * stride, Long.BYTES);
  }
}
