package dev.pmr4j.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;

/** A map of orders, and the JVM that it gets. */
enum Contender {
  PMR("pmr", "PmrHashMap"),
  PMR_IN_PLACE("pmrInPlace", "PmrHashMap, in place"),
  PMR_CONCURRENT("pmrConcurrent", "PmrConcurrentHashMap"),
  PMR_CONCURRENT_IN_PLACE("pmrConcurrentInPlace", "PmrConcurrentHashMap, in place"),
  HASH_MAP_G1("hashMapG1", "HashMap, G1"),
  HASH_MAP_ZGC("hashMapZgc", "HashMap, ZGC"),
  CONCURRENT_G1("concurrentG1", "ConcurrentHashMap, G1"),
  CONCURRENT_ZGC("concurrentZgc", "ConcurrentHashMap, ZGC"),
  EHCACHE("ehcache", "Ehcache");

  /** Twice what an entry keeps alive. ZGC cannot compress references. */
  private static final long G1_BYTES_PER_ENTRY = 440;

  private static final long ZGC_BYTES_PER_ENTRY = 550;

  final String id;
  final String title;

  Contender(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Returns an empty map. Only Ehcache, which cannot grow, is told how many entries will come. */
  OrderMap open(int entries) {
    return switch (this) {
      case PMR -> OrderMaps.onPool();
      case PMR_IN_PLACE -> OrderMaps.onPoolInPlace();
      case PMR_CONCURRENT -> OrderMaps.concurrent();
      case PMR_CONCURRENT_IN_PLACE -> OrderMaps.concurrentInPlace();
      case HASH_MAP_G1, HASH_MAP_ZGC -> OrderMaps.onHeap(new HashMap<>());
      case CONCURRENT_G1, CONCURRENT_ZGC -> OrderMaps.onHeap(new ConcurrentHashMap<>());
      case EHCACHE -> new EhcacheOrders(entries);
    };
  }

  List<String> jvmOptions(int entries) {
    return switch (this) {
      case PMR, PMR_IN_PLACE, PMR_CONCURRENT, PMR_CONCURRENT_IN_PLACE -> Jvm.options("G1", 0);
      case HASH_MAP_G1, CONCURRENT_G1 -> Jvm.options("G1", entries * G1_BYTES_PER_ENTRY);
      case HASH_MAP_ZGC, CONCURRENT_ZGC -> Jvm.options("Z", entries * ZGC_BYTES_PER_ENTRY);
      case EHCACHE ->
          Jvm.options(
              "G1", 0, "-XX:MaxDirectMemorySize=64g", "--sun-misc-unsafe-memory-access=allow");
    };
  }

  boolean isOnHeap() {
    return switch (this) {
      case HASH_MAP_G1, HASH_MAP_ZGC, CONCURRENT_G1, CONCURRENT_ZGC -> true;
      default -> false;
    };
  }

  /** Gets the code compiled, on maps too small to leave touched pages for the measured one. */
  void warmUp() {
    int entries = 5_000;
    for (int round = 0; round < 20; round++) {
      try (OrderMap map = open(entries)) {
        map.fill(entries, 0);
        map.fill(entries, 1);
        var _ = map.digest(entries);
      }
    }
  }
}
