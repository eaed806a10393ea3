package dev.pmr4j.examples.cache;

import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.util.Locale;
import java.util.Random;

/** Serves pages through a cache while they grow a hundredfold, and then shrink again. */
final class Website {
  private static final int REQUESTS = 10_000;

  private final Random random = new Random(1);
  private int misses;

  private Website() {}

  static void main() {
    IO.println();
    IO.println("A cache of 512 KiB, while the sizes of its pages drift");
    try (var memory = new TrackingResource("website", Long.MAX_VALUE, Resources.system());
        var cache = new PageCache(512 << 10, memory)) {
      var website = new Website();
      for (int bytes : new int[] {40, 400, 4_000, 400, 40}) {
        website.serve(cache, bytes);
      }
      IO.println(String.format(Locale.ROOT, "  Never more than %,d bytes", memory.peakBytes()));
    }
  }

  /** Asks for the pages of one edition, a few of which are far more popular than the rest. */
  private void serve(PageCache cache, int bytes) {
    misses = 0;
    for (int i = 0; i < REQUESTS; i++) {
      int article = (int) Math.pow(1_000_000, random.nextDouble());
      cache.get("/" + bytes + "/" + article, _ -> render(bytes));
    }
    IO.println(
        String.format(
            Locale.ROOT,
            "  Pages of about %,d bytes: %,d kept, %d%% hits",
            bytes,
            cache.size(),
            100 - 100 * misses / REQUESTS));
  }

  private Page render(int bytes) {
    misses++;
    return new Page(200, "x".repeat(random.nextInt(bytes / 2, bytes * 3 / 2)));
  }
}
