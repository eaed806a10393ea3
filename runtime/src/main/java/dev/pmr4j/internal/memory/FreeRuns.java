package dev.pmr4j.internal.memory;

import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Unused ranges of pointers. Neighbours merge, and a search finds the best fit. */
final class FreeRuns {
  /** A range, ordered by size and then by position. */
  record Run(long start, long size) implements Comparable<Run> {
    long end() {
      return start + size;
    }

    @Override
    public int compareTo(Run other) {
      return size != other.size ? Long.compare(size, other.size) : Long.compare(start, other.start);
    }
  }

  private final NavigableSet<Run> bySize = new TreeSet<>();
  private final NavigableMap<Long, Run> byStart = new TreeMap<>();

  /** Returns the smallest run of at least the given size. */
  @Nullable Run bestFit(long size) {
    return bySize.ceiling(new Run(0, size));
  }

  @Nullable Run largest() {
    return bySize.isEmpty() ? null : bySize.last();
  }

  /** Returns the run that holds the whole of a range. */
  @Nullable Run covering(long start, long size) {
    Map.Entry<Long, Run> below = byStart.floorEntry(start);
    return below != null && below.getValue().end() >= start + size ? below.getValue() : null;
  }

  /** Marks a range as unused, and returns the run that it is now part of. */
  Run add(long start, long size) {
    Run merged = new Run(start, size);
    Map.Entry<Long, Run> before = byStart.lowerEntry(start);
    if (before != null && before.getValue().end() == start) {
      remove(before.getValue());
      merged = new Run(before.getKey(), before.getValue().size() + size);
    }
    Run after = byStart.get(merged.end());
    if (after != null) {
      remove(after);
      merged = new Run(merged.start(), merged.size() + after.size());
    }
    insert(merged);
    return merged;
  }

  /** Marks a range inside a run as used. */
  void carve(Run run, long start, long size) {
    remove(run);
    insert(new Run(run.start(), start - run.start()));
    insert(new Run(start + size, run.end() - start - size));
  }

  void remove(Run run) {
    bySize.remove(run);
    byStart.remove(run.start());
  }

  private void insert(Run run) {
    if (run.size() > 0) {
      bySize.add(run);
      byStart.put(run.start(), run);
    }
  }
}
