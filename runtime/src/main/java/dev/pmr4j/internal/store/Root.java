package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Aftermath;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.LeakWatch;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/** The state that a top-level container shares with all its views, references and cursors. */
final class Root implements Tenure.Occupant {
  /** An epoch that no space ever has, which sends every check down the slow path. */
  private static final int NEVER_CURRENT = -1;

  private static final ReplacementLog[] NO_LOGS = {};

  /** Ticks when the top-level container itself changes. */
  final Clock top;

  /** Ticks when anything in it changes, at any depth. */
  final Clock any;

  /** Whether users can reach this container. The others work within the tenure of one such. */
  final boolean isPublic;

  Tenure tenure;
  boolean closed;
  Refusals refusals = Refusals.USUAL;

  /** Whether it ends with a snapshot, so that closing it does nothing, as for a view. */
  boolean isKept;

  /** Only while a leak finder is running. */
  @Nullable LeakWatch leakWatch;

  /** Whether a handle was ever given out, and so whether replacements need recording. */
  boolean lent;

  /** How many replacements were recorded, at all levels. */
  long replacements;

  /** One for each level, so that work on a record's parts never ages the handles on the record. */
  private @Nullable ReplacementLog[] logs = NO_LOGS;

  /** The stamp of the tenure at which a borrowed store was made, or -1. */
  private final long borrowedAt;

  private boolean torn;
  private @Nullable Aftermath remains;

  Root(Site site) {
    Scope scope = site.scope();
    tenure = scope.tenure();
    isPublic = site.kind() == Site.Kind.TOP_LEVEL;
    borrowedAt = site.kind() == Site.Kind.BORROWED ? tenure.stamp() : -1;
    top = new Clock(scope.space());
    any = isPublic ? new Clock(scope.space()) : top;
    watch(scope);
  }

  /** Starts to watch the resources of every level of an allocator. */
  void watch(Scope scope) {
    tenure = scope.tenure();
    top.space = any.space = scope.space();
    top.epoch = any.epoch = borrowedAt < 0 ? tenure.soleEpoch() : NEVER_CURRENT;
    if (isPublic) {
      tenure.setOccupant(this);
    }
  }

  boolean isAlive() {
    return !closed && tenure.isAlive();
  }

  Root lend() {
    if (!lent) { // Readers on many threads would otherwise contend for the cache line.
      lent = true;
    }
    return this;
  }

  void checkAlive() {
    if (closed) {
      throw new IllegalStateException(refusals.closed());
    }
    if (borrowedAt >= 0) {
      tenure.checkUnchanged(borrowedAt);
    } else {
      tenure.checkAlive();
    }
    if (torn) {
      throw new ConcurrentModificationException(
          "A container cannot be used by its resource while that is freeing one of its blocks");
    }
  }

  /** No handle gets past a check in between, so the clocks can be put back. */
  @Override
  public void setTorn(boolean nowTorn) {
    torn = nowTorn;
    top.ticks += nowTorn ? 1 : -1;
    any.ticks += nowTorn ? 1 : -1;
  }

  /** Throws unless a handle may write at this moment. */
  void checkUnlocked(boolean readOnly) {
    if (readOnly) {
      throw new UnsupportedOperationException(refusals.readOnly());
    }
    if (tenure.isLocked() && isPublic) {
      throw new ConcurrentModificationException(
          "A container cannot be modified by code that another change to it is running, such as an"
              + " element's constructor");
    }
  }

  /** Returns why some bytes of an element must be taken as replaced since a count, or null. */
  @Nullable String whyReplaced(
      int depth, long since, MemorySegment memory, long at, long byteSize) {
    int level = depth - Scope.MIN_DEPTH;
    ReplacementLog log = level < logs.length ? logs[level] : null;
    if (log == null) {
      return null;
    }
    if (!log.remembers(since)) {
      return "it lay unused through over " + ReplacementLog.CAPACITY + " replacements";
    }
    return log.covers(since, memory, at, byteSize) ? "its element was replaced" : null;
  }

  /** Records a replacement. A rewrite in place spares handles on the slot as a whole. */
  void replaced(int depth, MemorySegment memory, long at, long byteSize, boolean rewrite) {
    int level = depth - Scope.MIN_DEPTH;
    if (level >= logs.length) {
      logs = Arrays.copyOf(logs, level + 1);
    }
    ReplacementLog log = logs[level];
    if (log == null) {
      log = new ReplacementLog();
      logs[level] = log;
    }
    log.add(++replacements, memory, at, byteSize, rewrite);
  }

  Aftermath remains(Fate fate) {
    if (remains == null) {
      remains = new Aftermath();
    }
    return remains.with(fate);
  }

  /** Ends a modification by running the user code that it made due. */
  void settle() {
    if (isPublic && tenure.hasFreeFailure()) { // The others end in the middle of a larger change.
      remains(Fate.CLOSE).later(tenure::throwFreeFailure);
    }
    if (remains == null) {
      return;
    }
    try {
      remains.finish();
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, this::finishIfClosed);
      throw failure;
    }
    finishIfClosed();
  }

  /** If that code closed the container, no later change will close what this one has retired. */
  private void finishIfClosed() {
    if (closed && remains != null) {
      remains.finish();
    }
  }

  /** Counts changes. A handle that has seen the latest tick need look no further. */
  static final class Clock {
    long ticks;

    /** The resource of the top level, and the epoch of it that vouches for all the memory. */
    Space space;

    int epoch;

    Clock(Space space) {
      this.space = space;
    }
  }
}
