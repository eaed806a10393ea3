package dev.pmr4j.internal.allocator;

/** Estimates the heap that the values read in a {@linkplain Scope#metered metered} scope take. */
public final class HeapMeter {
  /** About what a small object takes, with its header and a reference to it. */
  private static final long OBJECT_BYTES = 24;

  private long bytes;

  /** Counts some objects, and the bytes that they hold in all. */
  public void add(long objects, long contents) {
    bytes += objects * OBJECT_BYTES + contents;
  }

  /** Returns the bytes counted since the last call. */
  public long drain() {
    long counted = bytes;
    bytes = 0;
    return counted;
  }
}
