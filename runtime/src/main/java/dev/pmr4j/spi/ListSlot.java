package dev.pmr4j.spi;

import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Growth;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;

/**
 * A slot that moves along a list. It ends when the list is structurally changed by anything else,
 * until it is rewound, and is for one thread at a time.
 *
 * <p>Methods that move take the record's size, which is a constant in generated code, and require
 * that {@link #changes} is zero or {@link #resynchronize} was just called.
 *
 * @param <T> the record
 */
public final class ListSlot<T> extends Slot<T> {
  /** In {@code unplaced}: this points at the slot of a new record, instead of at its own. */
  private static final int AHEAD = 2;

  private final ListStore<T> list;
  private boolean appending;
  private long base;
  private int size;
  private int index;

  /** The capacity, once an append has found that it may write to the spare slots; else zero. */
  private int room;

  ListSlot(ListStore<T> list) {
    super(list, recordCodec(list.element()), true);
    if (list.element().acceptsNull()) {
      throw new IllegalArgumentException("A cursor needs a list whose elements cannot be null");
    }
    this.list = list;
    restart(list.size());
  }

  /**
   * Makes a slot that is before the first element.
   *
   * @param list a {@code PmrArrayList} of the record
   * @param <T> the record
   * @return the slot
   */
  public static <T> ListSlot<T> of(List<T> list) {
    return new ListSlot<>(listStore(list));
  }

  /** Goes back before the first element of the list as it is now. */
  public void rewind() {
    restart(list.size());
  }

  void restart(int currentSize) {
    follow(list);
    size = currentSize;
    index = -1;
    unplaced = 1;
    room = 0;
    if (currentSize > 0) {
      enter(list.currentBlock());
    }
  }

  private void enter(long block) {
    setHome(list.scope().space().segment(block));
    base = Space.offset(block);
  }

  /** {@return zero if this may move without {@link #resynchronize}} */
  public long changes() {
    return drift();
  }

  /** Throws if the list has changed under this slot, and leaves a record that was replaced. */
  public void resynchronize() {
    checkOwners();
    returnToRecord();
    if (isReplaced()) {
      unplaced = 1;
    }
    catchUp();
  }

  /** {@return the number of elements} */
  public int size() {
    if (drift() != 0) {
      checkOwners();
    }
    return size;
  }

  /** {@return the position: -1 before the first element, and the size after the last} */
  public int index() {
    return index;
  }

  /**
   * Moves to an element.
   *
   * @param position its index
   * @param stride the record's size
   */
  public void moveTo(int position, long stride) {
    index = Objects.checkIndex(position, size);
    homeAt = base + position * stride;
    unplaced = 0;
  }

  /**
   * Moves to the next element.
   *
   * @param stride the record's size
   * @return whether there is one
   */
  public boolean next(long stride) {
    int position = index + 1;
    if (position >= size) {
      index = size;
      unplaced = 1;
      return false;
    }
    index = position;
    homeAt = base + position * stride;
    unplaced = 0;
    return true;
  }

  /**
   * Makes room for so many elements in all, and rewinds.
   *
   * @param capacity the number of elements
   */
  public void reserve(int capacity) {
    checkUnlocked();
    if (capacity > 0
        && capacity <= Growth.MAX_CAPACITY
        && hasNoBlock()
        && !list.scope().isCustom()) {
      takeFirstBlock(capacity);
      index = -1;
    } else {
      list.reserve(capacity);
      rewind();
    }
  }

  /** {@return how many records may be appended without {@link #makeRoom}} */
  public int spare() {
    return room - size;
  }

  /**
   * Makes room for one more record of primitives, and may leave this on no record.
   *
   * @return false if the allocator's hooks must see the record, so that it takes {@link #append}
   */
  public boolean makeRoom() {
    checkUnlocked();
    if (list.scope().isCustom()) {
      return false;
    }
    if (hasNoBlock()) {
      takeFirstBlock(Growth.FIRST_CAPACITY);
    } else if (!findRoom()) {
      list.ensureCapacity(size + 1);
      rewind();
      findRoom();
    }
    return true;
  }

  /**
   * Appends a record of primitives, for which there is room. The caller then writes it at {@link
   * #memory} and {@link #at}.
   *
   * @param stride the record's size
   */
  public void appendUnwritten(long stride) {
    checkUnlocked();
    homeAt = base + size * stride;
    countAppend();
  }

  private boolean hasNoBlock() {
    return size == 0 && list.currentCapacity() == 0;
  }

  private void takeFirstBlock(int capacity) {
    enter(list.allocateFirstBlock(capacity));
    room = capacity;
    followOwnChange();
  }

  private boolean findRoom() {
    room = list.currentCapacity();
    if (size == 0 && room > 0) {
      enter(list.currentBlock());
    }
    return size < room;
  }

  private void countAppend() {
    index = size++;
    unplaced = 0;
    list.publishSize(size);
    followOwnChange();
  }

  /**
   * Starts to append a record whose write can fail, and may read from this very list. The caller
   * then writes it at {@link #memory} and {@link #at}.
   *
   * @param stride the record's size
   * @return false if the allocator's hooks must see the record, so that it takes {@link #append}
   */
  public boolean beginAppend(long stride) {
    checkUnlocked();
    if (list.scope().isCustom()) {
      return false;
    }
    if (size < room || findRoom()) {
      homeAt = base + size * stride;
    } else {
      beginGrowing();
    }
    unplaced |= AHEAD;
    appending = true;
    var _ = list.scope().tenure().lock();
    return true;
  }

  /** The new record's components may be read through this very cursor. */
  @Override
  void returnToRecord() {
    if ((unplaced & AHEAD) != 0) {
      unplaced &= ~AHEAD;
      if (size > 0) {
        enter(list.currentBlock());
      }
      homeAt = base + index * codec.byteSize();
    }
  }

  void checkNotAppending() {
    if (appending) {
      throw new ConcurrentModificationException("A cursor cannot be aimed anew while it appends");
    }
  }

  private void stopAppending() {
    appending = false;
    list.scope().tenure().unlock(false);
  }

  private void beginGrowing() {
    list.check();
    long slot = list.beginAppend();
    setHome(list.scope().space().segment(slot));
    homeAt = Space.offset(slot);
  }

  /** Finishes an append, and stays on the new record. */
  public void endAppend() {
    stopAppending();
    if (size < room) {
      homeAt = base + size * codec.byteSize();
      countAppend();
    } else {
      list.endAppend();
      moveToLast();
      list.settle();
    }
  }

  private void moveToLast() {
    rewind();
    moveTo(size - 1, codec.byteSize());
  }

  /**
   * Gives up an append whose write has failed, and rewinds.
   *
   * @param failure the reason, which the caller goes on to throw
   */
  public void abortAppend(Throwable failure) {
    stopAppending();
    list.abortAppend(failure);
    Cleanups.closeAfter(failure, this::rewind);
  }

  /**
   * Appends a copy of a record, and moves to it.
   *
   * @param value the record
   */
  public void append(T value) {
    checkNotAppending();
    appending = true;
    try {
      list.add(value);
    } finally {
      appending = false;
    }
    moveToLast();
  }
}
