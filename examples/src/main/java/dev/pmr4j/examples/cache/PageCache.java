package dev.pmr4j.examples.cache;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.function.Function;

/**
 * Keeps the most recently used pages that fit in a budget. It weighs no entry: the budget counts
 * the real bytes, the table's included, and refuses the allocation that would exceed it.
 */
final class PageCache implements AutoCloseable {
  private final TrackingResource budget;
  private final PoolResource pool;
  private final PmrLinkedHashMap<String, Page> pages;
  private int mostPages;

  PageCache(long limitBytes, MemoryResource upstream) {
    budget = new TrackingResource("pages", limitBytes, upstream);
    pool = new PoolResource(budget);
    pages = new PmrLinkedHashMap<>(TypeTraits.STRING, PageTraits.INSTANCE, Allocator.of(pool));
  }

  /** Returns the page at a path, from the origin if it is not here. */
  Page get(String path, Function<String, Page> origin) {
    Page page = pages.get(path);
    if (page == null) {
      page = origin.apply(path);
    }
    // One huge page must not push out all the others.
    if (page.body().length() <= budget.limitBytes() / 16) {
      keepAsNewest(path, page);
    }
    return page;
  }

  private void keepAsNewest(String path, Page page) {
    do {
      try {
        pages.putLast(path, page);
        return;
      } catch (AllocationException _) {
        // The map is as it was, so make room and try again.
      }
    } while (evictEldest());
  }

  private boolean evictEldest() {
    mostPages = Math.max(mostPages, pages.size());
    if (pages.size() < mostPages / 2) {
      shrinkTable();
      return true;
    }
    return pages.pollFirstEntry() != null;
  }

  /** A table that grew for many small pages would keep its memory from fewer, larger ones. */
  private void shrinkTable() {
    while (true) {
      try {
        pages.trimToSize();
        mostPages = pages.size();
        return;
      } catch (AllocationException _) {
        // The smaller table must fit beside the old one. An empty one always does.
        for (int i = pages.size() / 4; i >= 0; i--) {
          pages.pollFirstEntry();
        }
      }
    }
  }

  int size() {
    return pages.size();
  }

  /** Frees every page, without visiting any. */
  @Override
  public void close() {
    pool.close();
    budget.close();
  }
}
