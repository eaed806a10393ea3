package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A program for a JVM of its own with a 24 MB heap. It prints "done", and any complaint. */
final class FootprintProbe {
  private static final long MIB = 1 << 20;

  private FootprintProbe() {}

  public static void main(String[] args) throws IOException {
    tenMillionPairsReuseTheSameMemory();
    aMillionBlocksFitTheSmallHeap();
    aPeakGoesBackToTheOperatingSystem(4000);
    aPeakGoesBackToTheOperatingSystem(3 * MIB);
    droppedResourcesAreNotKeptByTheirUpstream();
    System.out.println("done");
  }

  private static void tenMillionPairsReuseTheSameMemory() {
    MemoryResource resource = Resources.getDefault();
    Set<Long> addresses = new HashSet<>();
    for (int i = 0; i < 10_000_000; i++) {
      MemorySegment block = resource.allocate(1 + i % 256);
      if (i % 1001 == 0) {
        addresses.add(block.address());
      }
      resource.deallocate(block, 1);
    }
    check(addresses.size() <= 16, "freed blocks were not reused");
  }

  private static void aMillionBlocksFitTheSmallHeap() {
    try (var budget = new TrackingResource("all", Long.MAX_VALUE, Resources.system());
        var arena = new MonotonicResource(budget);
        var pool = new PoolResource(budget);
        var shared = new ConcurrentPoolResource(budget)) {
      long before = usedHeap();
      for (MemoryResource resource : List.of(budget, arena, pool, shared)) {
        Space space = Spaces.of(resource);
        for (int i = 0; i < 1_000_000; i++) {
          space.allocate(24, 8);
        }
      }
      long growth = usedHeap() - before;
      check(growth < 2 * MIB, "four million blocks took " + growth + " bytes of heap");
    }
  }

  private static void aPeakGoesBackToTheOperatingSystem(long blockSize) throws IOException {
    Space space = Spaces.of(Resources.system());
    var pointers = new long[(int) (400 * MIB / blockSize)];
    for (int i = 0; i < pointers.length; i++) {
      pointers[i] = space.allocate(blockSize, 8);
    }
    long peak = residentBytes();
    // A prime stride, which frees them in an order that is scattered over all regions.
    for (long i = 0; i < pointers.length; i++) {
      space.free(pointers[(int) (i * 1_000_003 % pointers.length)], blockSize, 8);
    }
    long returned = peak - residentBytes();
    check(peak == 0 || returned > 250 * MIB, "only " + returned + " bytes went back");
  }

  private static void droppedResourcesAreNotKeptByTheirUpstream() {
    try (var parent = new PoolResource()) {
      for (int i = 0; i < 300_000; i++) {
        check(new MonotonicResource(parent).upstream().equals(parent), "a wrong upstream");
      }
    }
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Returns zero where the operating system does not publish the figure as Linux does. */
  private static long residentBytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) {
      return 0;
    }
    return Files.readAllLines(status).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  private static void check(boolean condition, String complaint) {
    if (!condition) {
      System.out.println(complaint);
    }
  }
}
