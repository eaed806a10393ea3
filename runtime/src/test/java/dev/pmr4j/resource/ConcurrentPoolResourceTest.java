package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class ConcurrentPoolResourceTest extends PoolContract<ConcurrentPoolResource>
    implements ThreadSafeContract {
  @Override
  ConcurrentPoolResource create(PoolOptions options, MemoryResource upstream) {
    return new ConcurrentPoolResource(options, upstream);
  }

  @Override
  long trim() {
    return resource.trim();
  }

  @Override
  void release() {
    resource.release();
  }

  @Override
  public void interfere() {
    resource.trim();
  }

  @Test
  void theUpstreamAndOptionsHaveDefaults() {
    Resources.withDefault(upstream, () -> resource = new ConcurrentPoolResource());
    assertSame(upstream, resource.upstream());
    assertEquals(PoolOptions.DEFAULT, resource.options());
  }

  @Test
  void blocksOutliveTheirThreadAndAreFreedOnAnother() throws Exception {
    List<MemorySegment> blocks = new ArrayList<>();
    Threads.run(1, _ -> blocks.addAll(List.of(resource.allocate(32), resource.allocate(1 << 20))));
    long held = upstream.bytesInUse();

    blocks.forEach(block -> resource.deallocate(block, 1));

    assertEquals(held - (1 << 20), upstream.bytesInUse());
    assertEquals(blocks.getFirst(), resource.allocate(32));
    assertEquals(2, upstream.requests.size());
  }

  @Test
  void tenThousandShortLivedThreadsStrandNothing() throws Exception {
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int wave = 0; wave < 100; wave++) {
        List<Future<MemorySegment>> blocks = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
          blocks.add(threads.submit(() -> resource.allocate(1024)));
        }
        for (Future<MemorySegment> block : blocks) {
          resource.deallocate(block.get(), 1);
        }
      }
    }
    assertTrue(upstream.bytesInUse() < 5 << 20, "of 10 MB allocated: " + upstream.bytesInUse());
    resource.trim();
    assertEquals(0, upstream.bytesInUse());
  }

  @Test
  void releaseReturnsTheMemoryOfEveryThread() throws Exception {
    Threads.run(
        4,
        _ -> {
          for (int i = 0; i < 20_000; i++) {
            resource.allocate(16);
          }
        });
    resource.release();
    assertEquals(0, upstream.bytesInUse());
  }

  @Test
  void whatAnyThreadFreedServesAnotherUpToTheLastBlockOfABudget() throws Exception {
    try (var budget = new TrackingResource("shared", 4 * 8192 * 64, Resources.system());
        var pool = new ConcurrentPoolResource(budget)) {
      for (int size : new int[] {64, 256, 64, 1024, 32}) {
        Queue<MemorySegment> kept = new ConcurrentLinkedQueue<>();
        Threads.run(
            4,
            _ -> {
              for (int i = 0; i < 8192 * 64 / size / 2; i++) {
                kept.add(pool.allocate(size));
                pool.deallocate(pool.allocate(size), 1);
              }
            });
        while (kept.size() < budget.limitBytes() / size) {
          List<MemorySegment> batch =
              Stream.generate(() -> pool.allocate(size)).limit(1024).toList();
          kept.addAll(batch);
        }
        kept.forEach(block -> pool.deallocate(block, 1));
      }
    }
  }

  @Test
  void chunksThatChangeSizeAndThreadHarmNoBlock() throws Exception {
    try (var arena = new MonotonicResource(upstream);
        var recutting = new ConcurrentPoolResource(new PoolOptions(8, 0), arena);
        var bounded =
            new ConcurrentPoolResource(new PoolOptions(8, 0), 10_000, Resources.system())) {
      for (ConcurrentPoolResource pool : List.of(recutting, bounded)) {
        Threads.run(4, thread -> Workload.run(pool, thread, 20_000));
        assertEquals(0, pool.statistics().bytesInUse());
      }
      assertTrue(bounded.statistics().bytesHeld() <= 10_000);
      assertEquals(recutting.statistics().bytesHeld(), recutting.trim());
    }
  }

  @Test
  void anUpstreamNeedNotBeThreadSafe() throws Exception {
    try (var single = new PoolResource(upstream);
        var shared = new ConcurrentPoolResource(new PoolOptions(4, 64), single)) {
      Threads.run(4, thread -> Workload.run(shared, thread, 5000, shared::trim));
      shared.trim();
      single.trim();
      assertEquals(0, upstream.bytesInUse());
    }
  }
}
