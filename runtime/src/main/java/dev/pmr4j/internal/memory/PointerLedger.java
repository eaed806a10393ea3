package dev.pmr4j.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;

/**
 * The live blocks of one resource, in a linear-probing table that moves off the heap once it is no
 * longer small, and back again as it empties. Not thread-safe.
 *
 * <pre>
 * slot:  | pointer, or NULL: 64 bits | size: 58 bits | log2 of the alignment: 6 bits |
 * </pre>
 */
public final class PointerLedger {
  private static final long SLOT_BYTES = 16;
  private static final long MIN_SLOTS = 16;
  private static final long MAX_HEAP_SLOTS = 1024;
  private static final int ALIGNMENT_BITS = 6;

  /** Receives a recorded block. */
  public interface Visitor {
    void visit(long pointer, long byteSize, long byteAlignment);
  }

  private final Space storage;
  private MemorySegment table = heapTable(MIN_SLOTS);
  private long tablePointer = Space.NULL;
  private long slots = MIN_SLOTS;
  private long count;

  /** Creates an empty ledger, which keeps a large table in the given space. */
  public PointerLedger(Space storage) {
    this.storage = storage;
  }

  /** Resizes the table if that is due, so that the next {@link #add} cannot fail. */
  public void reserve() {
    if (3 * (count + 1) > 2 * slots) {
      rebuild(2 * slots);
    }
  }

  /** Records a block, after {@link #reserve}. */
  public void add(long pointer, long byteSize, long byteAlignment) {
    write(find(pointer), pointer, shape(byteSize, byteAlignment));
    count++;
  }

  /** Returns whether a block is recorded with exactly this size and alignment. */
  public boolean contains(long pointer, long byteSize, long byteAlignment) {
    long slot = find(pointer);
    return pointerAt(table, slot) != Space.NULL
        && shapeAt(table, slot) == shape(byteSize, byteAlignment);
  }

  /** Forgets a recorded block. */
  public void remove(long pointer) {
    long mask = slots - 1;
    long hole = find(pointer);
    for (long slot = (hole + 1) & mask; ; slot = (slot + 1) & mask) {
      long follower = pointerAt(table, slot);
      if (follower == Space.NULL) {
        break;
      }
      if (((slot - home(follower)) & mask) >= ((slot - hole) & mask)) {
        write(hole, follower, shapeAt(table, slot));
        hole = slot;
      }
    }
    write(hole, Space.NULL, 0);
    // Freeing must not fail, so the only way down is to a table that needs no native memory.
    if (--count < MAX_HEAP_SLOTS / 8 && slots > MAX_HEAP_SLOTS) {
      rebuild(MAX_HEAP_SLOTS);
    }
  }

  /** Visits every block. */
  public void forEach(Visitor visitor) {
    for (long slot = 0; slot < slots; slot++) {
      long pointer = pointerAt(table, slot);
      if (pointer != Space.NULL) {
        long shape = shapeAt(table, slot);
        visitor.visit(pointer, shape >>> ALIGNMENT_BITS, 1L << (shape & 63));
      }
    }
  }

  /** Forgets every block. */
  public void clear() {
    freeTable(tablePointer, slots);
    table = heapTable(MIN_SLOTS);
    tablePointer = Space.NULL;
    slots = MIN_SLOTS;
    count = 0;
  }

  private void rebuild(long newSlots) {
    MemorySegment old = table;
    long oldPointer = tablePointer;
    long oldSlots = slots;
    if (newSlots <= MAX_HEAP_SLOTS) {
      table = heapTable(newSlots);
      tablePointer = Space.NULL;
    } else {
      tablePointer = storage.allocate(newSlots * SLOT_BYTES, Long.BYTES);
      table = storage.slice(tablePointer, newSlots * SLOT_BYTES).fill((byte) 0);
    }
    slots = newSlots;
    for (long slot = 0; slot < oldSlots; slot++) {
      long pointer = pointerAt(old, slot);
      if (pointer != Space.NULL) {
        write(find(pointer), pointer, shapeAt(old, slot));
      }
    }
    freeTable(oldPointer, oldSlots);
  }

  private void freeTable(long pointer, long slotCount) {
    if (pointer != Space.NULL) {
      storage.free(pointer, slotCount * SLOT_BYTES, Long.BYTES);
    }
  }

  /** Returns the slot that holds a pointer, or else the empty one where it belongs. */
  private long find(long pointer) {
    long slot = home(pointer);
    for (long found; (found = pointerAt(table, slot)) != pointer && found != Space.NULL; ) {
      slot = (slot + 1) & (slots - 1);
    }
    return slot;
  }

  private long home(long pointer) {
    long mixed = pointer * 0x9E3779B97F4A7C15L;
    return ((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots - 1);
  }

  private void write(long slot, long pointer, long shape) {
    table.setAtIndex(JAVA_LONG, 2 * slot, pointer);
    table.setAtIndex(JAVA_LONG, 2 * slot + 1, shape);
  }

  private static long pointerAt(MemorySegment table, long slot) {
    return table.getAtIndex(JAVA_LONG, 2 * slot);
  }

  private static long shapeAt(MemorySegment table, long slot) {
    return table.getAtIndex(JAVA_LONG, 2 * slot + 1);
  }

  private static long shape(long byteSize, long byteAlignment) {
    return byteSize << ALIGNMENT_BITS | Long.numberOfTrailingZeros(byteAlignment);
  }

  private static MemorySegment heapTable(long slots) {
    return MemorySegment.ofArray(new long[(int) (2 * slots)]);
  }
}
