package dev.pmr4j.examples.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.examples.Run;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

final class PageCacheTest {
  private static final int LIMIT = 1 << 20;

  private final List<String> misses = new ArrayList<>();

  private void request(PageCache cache, String path, int bytes) {
    var page = new Page(200, path + "x".repeat(bytes));
    assertEquals(
        page,
        cache.get(
            path,
            _ -> {
              misses.add(path);
              return page;
            }));
  }

  @Test
  void theDemoKeepsServing() throws Exception {
    assertLinesMatch(
        List.of(
            "",
            "A cache of 512 KiB, while the sizes of its pages drift",
            "  Pages of about 40 bytes: \\d,\\d{3} kept, [1-9]\\d% hits",
            "  Pages of about 400 bytes: (1,)?\\d{3} kept, [1-9]\\d% hits",
            "  Pages of about 4,000 bytes: \\d{2,3} kept, [1-9]\\d% hits",
            "  Pages of about 400 bytes: (1,)?\\d{3} kept, [1-9]\\d% hits",
            "  Pages of about 40 bytes: \\d,\\d{3} kept, [1-9]\\d% hits",
            "  Never more than 5[0-2]\\d,\\d{3} bytes"),
        Run.java(Website.class.getName()).cleanOutput());
  }

  @Test
  void theLeastRecentlyUsedPageGoesFirst() {
    try (var memory = new TestResource();
        var cache = new PageCache(LIMIT, memory)) {
      request(cache, "/cold", 1_000);
      for (int i = 0; i < 3_000; i++) {
        request(cache, "/hot", 1_000);
        request(cache, "/" + i, 1_000);
      }
      assertEquals(3_002, misses.size());

      misses.clear();
      List.of("/hot", "/2999", "/cold", "/0").forEach(path -> request(cache, path, 1_000));
      assertEquals(List.of("/cold", "/0"), misses);
    }
  }

  @Test
  void memoryPassesFromOneSizeOfPageToTheNext() {
    var random = new Random(1);
    try (var memory = new TrackingResource("all", Long.MAX_VALUE, Resources.system());
        var cache = new PageCache(LIMIT, memory)) {
      int serial = 0;
      for (int bytes : new int[] {200, 600, 2_000, 6_000, 20_000, 2_000, 200}) {
        for (int i = 0; i < 2 * LIMIT / bytes; i++) {
          request(cache, "/" + serial++, random.nextInt(bytes / 2, bytes * 3 / 2));
          request(cache, "/hot/" + i % 4, 100);
        }
        assertTrue(cache.size() * bytes > 0.5 * LIMIT, cache.size() + " pages of " + bytes);
      }
      assertEquals(serial + 4, misses.size());
      assertTrue(memory.peakBytes() <= LIMIT);
    }
  }

  @Test
  void aTableThatTookTheWholeBudgetMakesWayForLargerPages() {
    try (var cache = new PageCache(LIMIT, Resources.system())) {
      // These texts are short enough to lie in the table's own entries.
      for (int i = 0; i < 20_000; i++) {
        request(cache, "/" + i, 0);
      }
      for (int i = 0; i < 2_000; i++) {
        request(cache, "/large/" + i, 1_000);
      }
      assertTrue(cache.size() > 700, cache.size() + " pages");
    }
  }

  @Test
  void aHugePageIsServedAndEvictsNothing() {
    try (var memory = new TestResource();
        var cache = new PageCache(LIMIT, memory)) {
      for (int i = 0; i < 2; i++) {
        request(cache, "/small", 100);
        request(cache, "/huge", 2 * LIMIT);
      }
      assertEquals(List.of("/small", "/huge", "/huge"), misses);
    }
  }

  @Test
  void pagesAreServedWhenThereIsNoMemoryAtAll() {
    try (var cache = new PageCache(LIMIT, Resources.nullResource())) {
      request(cache, "/", 100);
      assertEquals(0, cache.size());
    }
  }
}
