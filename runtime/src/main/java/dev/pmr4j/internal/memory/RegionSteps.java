package dev.pmr4j.internal.memory;

import java.nio.file.Path;

/**
 * How a large heap asks for memory, so that zeroing it is brief and freeing it reaches the
 * operating system. The two conflict under glibc, which is sure to unmap only allocations of 32 MiB
 * or more, and can keep any amount of smaller ones for as long as a single one is in use.
 */
enum RegionSteps {
  /**
   * Small steps, which their alignment makes large allocations. The JDK never touches the padding,
   * so it costs only addresses.
   */
  PADDED(2 << 20, 32 << 20),

  /** Small steps, where addresses are limited or charged for. */
  PLAIN(2 << 20, 1),

  /** Where huge pages would make padding resident, they also make a large step quick. */
  WHOLE(32 << 20, 1);

  final long stepBytes;
  final long alignment;

  RegionSteps(long stepBytes, long alignment) {
    this.stepBytes = stepBytes;
    this.alignment = alignment;
  }

  /** Chooses by what Linux publishes under the given root. */
  static RegionSteps of(Path root) {
    if (read(root, "sys/kernel/mm/transparent_hugepage/enabled").contains("[always]")) {
      return WHOLE;
    }
    String overcommit = read(root, "proc/sys/vm/overcommit_memory");
    String limits = read(root, "proc/self/limits").replace(" ", "");
    boolean addressesAreFree =
        (overcommit.startsWith("0") || overcommit.startsWith("1"))
            && limits.contains("Maxaddressspaceunlimited")
            && limits.contains("Maxdatasizeunlimited");
    return addressesAreFree ? PADDED : PLAIN;
  }

  private static String read(Path root, String file) {
    return MachineMemory.read(root.resolve(file));
  }
}
