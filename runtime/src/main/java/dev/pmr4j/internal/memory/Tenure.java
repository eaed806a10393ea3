package dev.pmr4j.internal.memory;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One top-level container's hold on its memory. Codecs work on bare offsets, and call user code as
 * they go. That code can reset a resource or change the container, and so hand those offsets to
 * someone else. The tenure is what they ask, after each such call, before they go on:
 *
 * <ul>
 *   <li>A write {@linkplain #lock locks} the container, and then needs only {@link #checkAlive}.
 *   <li>Readers share a container and cannot lock it, so they compare {@linkplain #stamp stamps}.
 * </ul>
 */
public final class Tenure {
  private final Object allocator;
  private final Space space;
  private final int epoch;

  /** The tenure of the next deeper level that has a resource of its own. Only its epoch counts. */
  private final @Nullable Tenure other;

  private int changes;
  private boolean locked;
  private short deepest;
  private @Nullable Holder holder;

  private @Nullable Occupant occupant;
  private @Nullable Throwable freeFailure;

  /** The container, which refuses readers while a user's resource finds it half changed. */
  public interface Occupant {
    void setTorn(boolean torn);
  }

  /**
   * Starts from the present epochs.
   *
   * @param allocator what messages name
   * @param others the spaces of deeper levels, where they differ from the first
   */
  public Tenure(Object allocator, Space space, List<Space> others) {
    this.allocator = allocator;
    this.space = space;
    this.epoch = space.epoch();
    other =
        others.isEmpty()
            ? null
            : new Tenure(allocator, others.getFirst(), others.subList(1, others.size()));
  }

  public void setOccupant(Occupant occupant) {
    this.occupant = occupant;
  }

  /** Returns the one epoch that vouches for all the memory, or -1 if there are several. */
  public int soleEpoch() {
    return other == null ? epoch : -1;
  }

  /** Returns whether no resource of any level was reset, released or closed. */
  public boolean isAlive() {
    return epoch == space.epoch() && (other == null || other.isAlive());
  }

  /** Returns whether no JDK arena under any level was closed. */
  public boolean isBacked() {
    return space.isBacked() && (other == null || other.isBacked());
  }

  public void checkAlive() {
    if (!isAlive()) {
      throw gone();
    }
  }

  private IllegalStateException gone() {
    return new IllegalStateException(
        "The container's memory is gone: a resource under "
            + allocator
            + " was reset, released or closed");
  }

  /** Counts a structural change, or one that may have moved or freed something. */
  public void changed() {
    changes++;
  }

  public long stamp() {
    return Integer.toUnsignedLong(changes);
  }

  /** Throws unless everything is still where it was when a stamp was taken. */
  public void checkUnchanged(long stamp) {
    checkAlive();
    if (changes != (int) stamp) {
      throw new ConcurrentModificationException(
          "The container was modified by code that ran while one of its elements was being read");
    }
  }

  /** Bars modifications, and returns what to pass to {@link #unlock}. */
  public boolean lock() {
    boolean wasLocked = locked;
    locked = true;
    return wasLocked;
  }

  public void unlock(boolean wasLocked) {
    locked = wasLocked;
  }

  public boolean isLocked() {
    return locked;
  }

  /** Allocates from a space that calls a user's resource. */
  public long allocateGuarded(Space from, long byteSize, long byteAlignment) {
    int before = from.epoch();
    boolean wasLocked = lock();
    long pointer;
    try {
      pointer = from.allocate(byteSize, byteAlignment);
    } finally {
      unlock(wasLocked);
    }
    if (!isAlive() && from.epoch() == before) {
      from.free(pointer, byteSize, byteAlignment);
    }
    checkAlive();
    return pointer;
  }

  /** Frees to a space that calls a user's resource. It throws only if all the memory has gone. */
  public void freeGuarded(Space to, long pointer, long byteSize, long byteAlignment) {
    Occupant container = Objects.requireNonNull(occupant);
    boolean wasLocked = lock();
    container.setTorn(true);
    try {
      to.free(pointer, byteSize, byteAlignment);
    } catch (Throwable failure) {
      freeFailure = freeFailure == null ? failure : freeFailure;
    } finally {
      container.setTorn(false);
      unlock(wasLocked);
    }
    checkAlive();
  }

  public boolean hasFreeFailure() {
    return freeFailure != null;
  }

  /** Throws what a user's resource first threw while freeing, now that the change is complete. */
  public void throwFreeFailure() {
    Throwable failure = freeFailure;
    if (failure != null) {
      freeFailure = null;
      new Failures(failure).throwFirst();
    }
  }

  /** Returns a level of nesting that nothing in the container lies below. */
  public int deepest() {
    return deepest;
  }

  public void reach(int depth) {
    deepest = (short) Math.max(deepest, depth);
  }

  /** Returns what the objects in the container know it by. */
  public Holder holder() {
    if (holder == null) {
      holder = new Holder();
    }
    return holder;
  }

  /** Follows an exchange of all the contents with another container's. */
  public void exchangeHolders(Tenure other) {
    Holder mine = holder;
    holder = other.holder;
    other.holder = mine;
  }

  /** Follows a move of some of the objects to another container. */
  public void scatter() {
    if (holder != null) {
      holder = holder.scatter();
    }
  }
}
