package dev.pmr4j.benchmarks;

import java.util.List;

/** Grows a map of orders from empty, as fast as it will go. */
final class TableGrowth {
  /** Just past a doubling of the JDK's tables. */
  static final int ENTRIES = Trial.scaled(6_400_000);

  /** A full collection leaves no garbage, and the optimising compiler's scratch memory is out. */
  static final List<String> WEIGHING_OPTIONS =
      List.of("-XX:MarkSweepDeadRatio=0", "-XX:TieredStopAtLevel=1");

  private static final int FIRST_WEIGHED = Trial.scaled(1_000_000);
  private static final int PUTS_PER_READING = 1024;

  private TableGrowth() {}

  /**
   * Times each put from the end of the one before, so that no pause falls between two. The faults
   * and pauses of the longest are those since the last reading of them.
   */
  static long longestPut(Contender contender, Results results) {
    contender.warmUp();
    Usage.settle();
    try (OrderMap map = contender.open(ENTRIES)) {
      Usage start = Usage.now();
      Usage reading = start;
      Usage duringLongest = start.since(start);
      long longest = 0;
      long begin = System.nanoTime();
      long last = begin;
      for (int number = 0; number < ENTRIES; number++) {
        if (number % PUTS_PER_READING == 0) {
          reading = Usage.now();
        }
        map.write(number, 0);
        long now = System.nanoTime();
        if (now - last > longest) {
          longest = now - last;
          duringLongest = Usage.now().since(reading);
        }
        last = now;
      }
      Usage.now().since(start).addTo(results, "");
      duringLongest.addTo(results, "longest.");
      results.put("longest", longest);
      results.put("time", last - begin);
      return map.digest(ENTRIES);
    }
  }

  static long peakMemory(Contender contender, Results results) {
    contender.warmUp();
    try (OrderMap map = contender.open(ENTRIES)) {
      if (contender.isOnHeap()) {
        weighLiveObjects(map, results);
      } else {
        weighResidentSet(map, results);
      }
      return map.digest(ENTRIES);
    }
  }

  /** Finds the fewest bytes for each entry, with no garbage and no room for the collector. */
  private static void weighLiveObjects(OrderMap map, Results results) {
    long before = Usage.liveHeapBytes();
    double fewest = Double.POSITIVE_INFINITY;
    for (int size = 1, next = FIRST_WEIGHED; size <= ENTRIES; size++) {
      map.write(size - 1, 0);
      if (size == next) {
        next += next / 4;
        double each = (double) (Usage.liveHeapBytes() - before) / size;
        results.put("lastBytes", each);
        if (each < fewest) {
          fewest = each;
          results.put("size", size);
        }
      }
    }
    results.put("bytes", fewest);
  }

  /** Finds the most bytes for each entry: the resident set's peak so far, and any live objects. */
  private static void weighResidentSet(OrderMap map, Results results) {
    Usage.settle();
    long heapBefore = Usage.liveHeapBytes();
    long before = Usage.residentBytes();
    double most = 0;
    for (int size = 1, next = FIRST_WEIGHED; size <= ENTRIES; size++) {
      map.write(size - 1, 0);
      if (size == next) {
        next += Math.ceilDiv(next, 100);
        long heap = Math.max(0, Usage.liveHeapBytes() - heapBefore);
        double each = (double) (Usage.peakResidentBytes() - before + heap) / size;
        results.put("lastBytes", each);
        if (each > most) {
          most = each;
          results.put("size", size);
        }
      }
    }
    results.put("bytes", most);
  }
}
