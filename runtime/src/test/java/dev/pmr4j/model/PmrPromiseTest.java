package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.container.PmrPromise;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.TestResource;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

final class PmrPromiseTest {
  @AutoClose private final TestResource resource = new TestResource();

  private final PmrPromise<List<String>> promise =
      new PmrPromise<>(Payload.LIST.traits(), Allocator.of(resource));

  @AfterEach
  void closePromise() {
    promise.close();
  }

  @Test
  void theResultOutlivesTheWorkersArena() throws Exception {
    Thread worker =
        Thread.ofVirtual()
            .start(
                () -> {
                  try (var arena = new MonotonicResource()) {
                    promise.complete(Payload.LIST.builder().apply(0, Allocator.of(arena)));
                  }
                });
    List<String> result = promise.get();
    worker.join();
    assertEquals(List.of(Payload.text(0)), result);
    assertSame(resource, ((AllocatorAware) result).allocator().resource());
  }

  @Test
  void exactlyOneOfManyRacingWorkersWins() throws Exception {
    var winners = new AtomicInteger();
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 0; i < 16; i++) {
        List<String> result = List.of(Payload.text(i));
        threads.execute(() -> winners.addAndGet(promise.complete(result) ? 1 : 0));
      }
    }
    assertEquals(1, winners.get());
    assertEquals(1, promise.get().size());
    assertFalse(promise.fail(new IOException()));
    assertFalse(promise.cancel(true));
  }

  @Test
  void aRefusedResultLeavesItPendingSoThatItCanFail() {
    resource.failAfter(1);
    var refusal = assertThrows(AllocationException.class, () -> promise.complete(List.of("a")));
    assertThrows(TimeoutException.class, () -> promise.get(0, TimeUnit.SECONDS));
    assertTrue(promise.fail(refusal));
    assertSame(refusal, assertThrows(ExecutionException.class, promise::get).getCause());
    assertEquals(Future.State.FAILED, promise.state());
  }

  @Test
  void closingCancelsAPendingPromise() {
    promise.close();
    assertThrows(CancellationException.class, promise::get);
    assertFalse(promise.complete(List.of("late")));
    assertEquals(0, resource.allocations());
  }

  @Test
  void closingDestroysTheResult() throws Exception {
    promise.complete(List.of("a"));
    List<String> view = promise.get();
    promise.close();
    assertEquals(0, resource.blocksInUse());
    assertThrows(IllegalStateException.class, view::size);
    assertThrows(IllegalStateException.class, promise::get);
  }

  @Test
  void keepsItsAllocatorWhenItTakesAnothersResult() throws Exception {
    try (var other = new TestResource();
        var source =
            new PmrPromise<>(
                Payload.LIST.traits(), Allocator.of(other).with(Propagation.ON_COPY_ASSIGNMENT))) {
      assertThrows(IllegalStateException.class, () -> promise.moveFrom(source));
      source.complete(List.of("a"));
      promise.moveFrom(source);
      assertThrows(IllegalStateException.class, source::get);
    }
    assertSame(resource, promise.allocator().resource());
    assertEquals(List.of("a"), promise.get());
  }
}
