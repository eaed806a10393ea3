package dev.pmr4j.concurrent;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("ThreadPriorityCheck") // Yields widen the races; no result depends on them.
class ConcurrentMapThreadsTest {
  private static String valueOf(long key) {
    return "the value that belongs to " + key;
  }

  @Test
  void noMergeIsLost() throws Exception {
    try (var map = new PmrConcurrentHashMap<>(STRING, LONG)) {
      Workers.run(
          6,
          _ -> {
            for (int i = 0; i < 20_000; i++) {
              map.merge(valueOf(i % 4), 1L, Long::sum);
            }
          });
      assertEquals(List.of(30_000L, 30_000L, 30_000L, 30_000L), List.copyOf(map.values()));
    }
  }

  @Test
  void eachAbsentKeyIsComputedOnceOverAnUpstreamThatIsNotThreadSafe() throws Exception {
    var computed = new AtomicInteger();
    try (var upstream = new PoolResource();
        var pool = new ConcurrentPoolResource(upstream);
        var map = new PmrConcurrentHashMap<>(LONG, STRING, Allocator.of(pool))) {
      Workers.run(
          4,
          _ -> {
            for (long key = 0; key < 20_000; key++) {
              String value =
                  map.computeIfAbsent(
                      key,
                      absent -> {
                        computed.incrementAndGet();
                        return valueOf(absent);
                      });
              assertEquals(valueOf(key), value);
            }
          });
      assertEquals(20_000, computed.get());
      assertEquals(20_000, map.size());
    }
  }

  @Test
  void thousandsOfVirtualThreadsMayYieldWhileTheyHoldTheLock() {
    try (var map = new PmrConcurrentHashMap<>(LONG, LONG)) {
      try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
        for (int i = 0; i < 3000; i++) {
          executor.execute(
              () ->
                  map.compute(
                      1L,
                      (_, old) -> {
                        Thread.yield();
                        return old == null ? 1 : old + 1;
                      }));
        }
      }
      assertEquals(Map.of(1L, 3000L), map);
    }
  }

  @Test
  void streamsMeetEachSurvivorOnceWhileAnotherThreadChurns() throws Exception {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING)) {
      List<Long> survivors = LongStream.range(-2000, 0).boxed().toList();
      survivors.forEach(key -> map.put(key, valueOf(key)));
      var stop = new AtomicBoolean();
      var churn =
          Workers.start(
              1,
              _ -> {
                for (long key = 0; !stop.get(); key++) {
                  map.put(key, valueOf(key));
                  map.remove(key - 20_000 < 0 ? Long.MAX_VALUE : key - 20_000);
                }
              });
      try {
        for (int pass = 0; pass < 10; pass++) {
          assertEquals(
              survivors, map.keySet().parallelStream().filter(key -> key < 0).sorted().toList());
        }
      } finally {
        stop.set(true);
        Workers.join(churn);
      }
    }
  }

  @Test
  void closingDuringUseLeaksNothingAndShowsNoOtherData() throws Exception {
    for (int round = 0; round < 20; round++) {
      try (var pool = new ConcurrentPoolResource();
          var counter = new TrackingResource("map", Long.MAX_VALUE, pool);
          var successor = new PmrConcurrentHashMap<>(LONG, STRING, Allocator.of(pool))) {
        var map = new PmrConcurrentHashMap<>(LONG, STRING, Allocator.of(counter));
        var busy = new CountDownLatch(1000);
        List<Future<?>> users =
            Workers.start(
                3,
                seed ->
                    assertThrows(IllegalStateException.class, () -> useForEver(map, seed, busy)));
        busy.await();
        Workers.run(
            2,
            _ -> {
              map.close();
              assertEquals(0, counter.bytesInUse());
              LongStream.range(0, 200).forEach(key -> successor.put(key, valueOf(-key - 1)));
            });
        Workers.join(users);
        assertEquals(0, counter.bytesInUse());
      }
    }
  }

  private static void useForEver(Map<Long, String> map, int seed, CountDownLatch busy) {
    var random = new Random(seed);
    while (true) {
      long key = random.nextInt(200);
      String found =
          switch (random.nextInt(5)) {
            case 0 -> map.get(key);
            case 1 -> map.remove(key);
            case 2 -> map.compute(key, (_, _) -> valueOf(key));
            case 3 -> map.put(key, valueOf(key));
            default -> {
              map.entrySet().stream()
                  .limit(5)
                  .forEach(entry -> assertEquals(valueOf(entry.getKey()), entry.getValue()));
              Thread.yield();
              yield null;
            }
          };
      assertTrue(found == null || found.equals(valueOf(key)), found);
      busy.countDown();
    }
  }

  @Test
  void closeWaitsForAFunctionThatHoldsALock() throws Exception {
    try (var resource = new TestResource()) {
      var map = new PmrConcurrentHashMap<>(LONG, STRING, Allocator.of(resource));
      var closing = new FutureTask<Void>(map::close, null);
      map.computeIfAbsent(
          1L,
          key -> {
            awaitSleep(Thread.ofPlatform().daemon().start(closing));
            assertFalse(closing.isDone());
            return valueOf(key);
          });
      closing.get();
      assertEquals(0, resource.bytesInUse());
    }
  }

  @Test
  void anInterruptedWaiterGetsItsTurnAndStaysInterrupted() throws Exception {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING)) {
      var outcome = new CompletableFuture<List<Object>>();
      Runnable waiter =
          () -> {
            Thread.currentThread().interrupt();
            outcome.complete(List.of(map.get(1L), Thread.interrupted()));
          };
      map.computeIfAbsent(
          1L,
          key -> {
            awaitSleep(Thread.ofPlatform().daemon().start(waiter));
            return valueOf(key);
          });
      assertEquals(List.of(valueOf(1), true), outcome.get());
    }
  }

  private static void awaitSleep(Thread thread) {
    while (thread.getState() != Thread.State.TIMED_WAITING) {
      assertTrue(thread.isAlive());
      Thread.yield();
    }
  }
}
