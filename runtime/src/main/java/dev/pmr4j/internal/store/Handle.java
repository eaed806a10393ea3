package dev.pmr4j.internal.store;

import dev.pmr4j.internal.allocator.Policies;
import java.lang.foreign.MemorySegment;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * Anything that points into a container's memory, and so must notice when that memory changes
 * hands: a container, a view, a reference or a cursor.
 *
 * <p>The fast path compares two pairs of heap numbers: a clock, and the resource's epoch. Only
 * after one has moved does a handle ask its owners whether the change concerned it.
 */
public abstract class Handle {
  final Root root;
  final Root.Clock clock;
  private long seen;

  /** The container whose element this points into, or null for a top-level container. */
  final @Nullable Store parent;

  private long parentPlacement;
  private long replacementsSeen;

  /** The bytes in the parent that this stands for: a record, or a nested container's header. */
  protected MemorySegment home = MemorySegment.NULL;

  /** The offset of those bytes in {@link #home}. */
  protected long homeAt;

  private final int homeSize;

  /** Whether writes are refused, for the reason that the root's {@link Refusals} give. */
  protected boolean readOnly;

  /** The reference or cursor that this came through, which is not idle while this is in use. */
  private @Nullable Handle via;

  /** Creates a store. */
  Handle(Site site) {
    parent = site.parent();
    homeSize = (int) Store.HEADER_BYTES;
    root = parent == null ? new Root(site) : parent.root.lend();
    clock = parent == null ? root.top : root.any;
  }

  /**
   * Creates a handle on a record, which need not hear of changes below its parent.
   *
   * @param parent the container
   * @param homeSize the record's size
   */
  protected Handle(Store parent, long homeSize) {
    Handle owner = parent;
    this.parent = parent;
    this.homeSize = (int) homeSize;
    root = owner.root.lend();
    clock = owner.clock;
  }

  /**
   * Makes the use of another handle count as a use of this one.
   *
   * @param part a handle on a part of this one's record
   */
  protected final void liveThrough(Handle part) {
    part.via = this;
  }

  /** {@return zero if nothing has happened since the last check} It has no branch to profile. */
  protected final long drift() {
    return (seen ^ clock.ticks) | (clock.epoch ^ clock.space.epoch());
  }

  /**
   * Takes the parent's present state as the starting point.
   *
   * @param checkedParent the parent, which has just been checked
   */
  protected final void follow(Store checkedParent) {
    Handle owner = checkedParent;
    readOnly = owner.readOnly;
    parentPlacement = checkedParent.placement();
    replacementsSeen = root.replacements;
    seen = clock.ticks;
  }

  /** Takes in one structural change that this handle has just made to its parent. */
  protected final void followOwnChange() {
    parentPlacement++;
    seen = clock.ticks;
  }

  /**
   * Moves to another segment, sparing the collector's write barrier when it is the same.
   *
   * @param memory the segment
   */
  protected final void setHome(MemorySegment memory) {
    if (!Policies.same(home, memory)) {
      home = memory;
    }
  }

  /** Throws if the memory is gone or an owner was structurally changed. */
  protected final void checkOwners() {
    root.checkAlive();
    if (parent != null) {
      parent.check();
      if (parent.placement() != parentPlacement) {
        throw ended("a container that holds it was structurally changed");
      }
    }
  }

  /** Throws if an owner has ended, even one that was aimed elsewhere without a tick. */
  final void checkAllOwners() {
    for (Handle level = this; level != null; level = level.parent) {
      level.checkOwners();
    }
  }

  /** Throws if what this points to was replaced. */
  protected final void checkNotReplaced() {
    String reason = whyReplaced();
    if (reason != null) {
      throw ended(reason);
    }
  }

  /** {@return whether what this points to was replaced, or may have been} */
  protected final boolean isReplaced() {
    return whyReplaced() != null;
  }

  private @Nullable String whyReplaced() {
    return parent == null || replacementsSeen == root.replacements
        ? null
        : root.whyReplaced(parent.scope().depth(), replacementsSeen, home, homeAt, homeSize);
  }

  /** Notes that everything up to now has been taken into account. */
  protected final void catchUp() {
    replacementsSeen = root.replacements;
    seen = clock.ticks;
    for (Handle above = via; above != null && !above.isReplaced(); above = above.via) {
      above.replacementsSeen = root.replacements;
    }
  }

  /** Makes the next check take the slow path. */
  final void distrustCache() {
    seen = -1;
  }

  /** Tells every other handle that something happened in this container. */
  final void tick() {
    root.any.ticks++;
    if (parent == null) {
      root.top.ticks++;
    }
  }

  /** Like {@link #tick}, for a change whose effect on this handle is already known. */
  final void tickForOthers() {
    tick();
    seen = clock.ticks;
  }

  /** Throws unless writes are allowed through this handle at this moment. */
  protected final void checkUnlocked() {
    root.checkUnlocked(readOnly);
  }

  static ConcurrentModificationException ended(String reason) {
    return new ConcurrentModificationException(
        "This view, reference, cursor or span has ended: "
            + reason
            + ". Get a new one from its owner");
  }
}
