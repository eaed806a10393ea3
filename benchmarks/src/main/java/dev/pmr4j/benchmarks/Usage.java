package dev.pmr4j.benchmarks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * What all the threads of this process have used, as Linux counts it. Times are in nanoseconds.
 *
 * @param kernel the part of the processor time that includes page faults
 * @param pauses the collector's pauses
 * @param paused their length
 */
record Usage(long processor, long kernel, long faults, long pauses, long paused) {
  private static final long NANOS_PER_TICK = 10_000_000;
  private static final String RESET_PEAK = "5";

  // Positions in /proc/self/stat.
  private static final int MINOR_FAULTS = 10;
  private static final int USER_TICKS = 14;
  private static final int KERNEL_TICKS = 15;

  // Reused, so that frequent readings make next to no garbage.
  private static final RandomAccessFile STAT = openStat();
  private static final byte[] LINE = new byte[1024];

  /** ZGC lists its concurrent cycles beside its pauses. */
  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().endsWith("Cycles"))
          .toList();

  static synchronized Usage now() {
    try {
      STAT.seek(0);
      var _ = STAT.read(LINE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long pauses = 0;
    long millis = 0;
    for (GarbageCollectorMXBean collector : COLLECTORS) {
      pauses += collector.getCollectionCount();
      millis += collector.getCollectionTime();
    }
    long kernel = field(KERNEL_TICKS) * NANOS_PER_TICK;
    long user = field(USER_TICKS) * NANOS_PER_TICK;
    return new Usage(user + kernel, kernel, field(MINOR_FAULTS), pauses, millis * 1_000_000);
  }

  Usage since(Usage start) {
    return new Usage(
        processor - start.processor,
        kernel - start.kernel,
        faults - start.faults,
        pauses - start.pauses,
        paused - start.paused);
  }

  void addTo(Results results, String prefix) {
    results.put(prefix + "processor", processor);
    results.put(prefix + "kernel", kernel);
    results.put(prefix + "faults", faults);
    results.put(prefix + "pauses", pauses);
    results.put(prefix + "paused", paused);
  }

  /** Puts a warm-up in the past: its garbage, its queued compilations and its peak of memory. */
  static void settle() {
    System.gc();
    long before;
    long after = now().processor;
    do {
      before = after;
      LockSupport.parkNanos(20 * NANOS_PER_TICK);
      after = now().processor;
    } while (after - before > 2 * NANOS_PER_TICK);
    try {
      Files.writeString(Path.of("/proc/self/clear_refs"), RESET_PEAK);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static long residentBytes() {
    return statusBytes("VmRSS:");
  }

  static long peakResidentBytes() {
    return statusBytes("VmHWM:");
  }

  /** Collects the garbage, and returns what is left. */
  static long liveHeapBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static long field(int position) {
    int at = 0;
    for (int spaces = 1; spaces < position; at++) {
      spaces += LINE[at] == ' ' ? 1 : 0;
    }
    long value = 0;
    for (; LINE[at] != ' '; at++) {
      value = 10 * value + LINE[at] - '0';
    }
    return value;
  }

  private static long statusBytes(String name) {
    try (var lines = Files.lines(Path.of("/proc/self/status"))) {
      String line = lines.filter(each -> each.startsWith(name)).findFirst().orElseThrow();
      return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RandomAccessFile openStat() {
    try {
      return new RandomAccessFile("/proc/self/stat", "r");
    } catch (IOException e) {
      throw new UncheckedIOException("The table benchmarks need Linux", e);
    }
  }
}
