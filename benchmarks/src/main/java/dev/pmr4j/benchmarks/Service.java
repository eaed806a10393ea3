package dev.pmr4j.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** One thread serves reads and writes at a fixed rate, while a map grows and then at its size. */
final class Service {
  /** Just past a doubling of the JDK's tables. */
  static final int ENTRIES = Trial.scaled(3_200_000);

  static final int RATE = 160_000;
  static final List<Double> PERCENTILES = List.of(50.0, 99.0, 99.9, 99.99, 100.0);

  private static final int STEADY_REQUESTS = Trial.scaled(4_000_000);

  private final SplittableRandom random = new SplittableRandom(Comparison.SEED);
  private final OrderMap map;
  private int size;
  private long digest;

  private Service(OrderMap map) {
    this.map = map;
  }

  static long measure(Contender contender, Results results) {
    contender.warmUp();
    try (OrderMap map = contender.open(ENTRIES / 32)) {
      new Service(map).run(ENTRIES / 32, STEADY_REQUESTS / 32, new Results());
    }
    Usage.settle();
    try (OrderMap map = contender.open(ENTRIES)) {
      Service service = new Service(map);
      service.run(ENTRIES, STEADY_REQUESTS, results);
      results.put("resident", Usage.peakResidentBytes());
      results.put("heap", Runtime.getRuntime().maxMemory());
      return service.digest + map.digest(service.size);
    }
  }

  /** Serves requests that do nothing, which shows what the machine and the pacing cost. */
  static long measureFloor(Results results) {
    phase(STEADY_REQUESTS / 32, _ -> {}, new Results(), "");
    Usage.settle();
    phase(STEADY_REQUESTS / 4, _ -> {}, results, "steady.");
    return 0;
  }

  private void run(int entries, int steadyRequests, Results results) {
    phase(entries / 4 * 5, this::whileGrowing, results, "growing.");
    phase(steadyRequests, this::whileSteady, results, "steady.");
  }

  private void whileGrowing(int request) {
    if (request % 5 == 4) {
      read();
    } else {
      map.write(size++, 0);
    }
  }

  private void whileSteady(int request) {
    if (request % 2 == 0) {
      read();
    } else {
      map.write(random.nextInt(size), request);
    }
  }

  private void read() {
    digest = 31 * digest + map.read(OrderMap.keyOf(random.nextInt(size)));
  }

  private static void phase(int requests, IntConsumer request, Results results, String prefix) {
    Pacer pacer = new Pacer(System::nanoTime, 1_000_000_000 / RATE);
    Usage start = Usage.now();
    pacer.serve(requests, request);
    Usage used = Usage.now().since(start);
    used.addTo(results, prefix);
    results.put(prefix + "work", used.processor() - pacer.spinNanos());
    results.put(prefix + "requests", requests);
    for (double percentile : PERCENTILES) {
      results.put(prefix + "p" + percentile, pacer.latencies.getValueAtPercentile(percentile));
    }
  }
}
