package dev.pmr4j.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/** Two threads read and replace the orders of one map, as fast as they can. */
final class TwoThreads {
  static final int ENTRIES = Trial.scaled(1_000_000);
  static final List<Integer> WRITE_PERCENTAGES = List.of(10, 50);

  private static final int REQUESTS_PER_THREAD = Trial.scaled(3_000_000);

  private TwoThreads() {}

  static long measure(Contender contender, Results results) {
    try (OrderMap map = contender.open(ENTRIES)) {
      map.fill(ENTRIES, 0);
      long digest = race(map, REQUESTS_PER_THREAD / 3, 30);
      Usage.settle();
      for (int writes : WRITE_PERCENTAGES) {
        Usage start = Usage.now();
        long begin = System.nanoTime();
        digest += race(map, REQUESTS_PER_THREAD, writes);
        results.put(writes + ".time", (System.nanoTime() - begin) / (2.0 * REQUESTS_PER_THREAD));
        Usage.now().since(start).addTo(results, writes + ".");
      }
      return digest + map.digest(ENTRIES);
    }
  }

  private static long race(OrderMap map, int requests, int writes) {
    var other =
        CompletableFuture.supplyAsync(
            () -> serve(map, 1, requests, writes), task -> Thread.ofPlatform().start(task));
    return serve(map, 0, requests, writes) + other.join();
  }

  /**
   * The outcome is the same for any interleaving: a thread reads every order but writes only every
   * second one, and adds up the half of a digest that no write changes.
   */
  private static long serve(OrderMap map, int thread, int requests, int writes) {
    var random = new SplittableRandom(Comparison.SEED + 2L * writes + thread);
    long sum = 0;
    for (int i = 0; i < requests; i++) {
      if (random.nextInt(100) < writes) {
        map.write(2 * random.nextInt(ENTRIES / 2) + thread, i);
      } else {
        sum += (int) map.read(OrderMap.keyOf(random.nextInt(ENTRIES)));
      }
    }
    return sum;
  }
}
