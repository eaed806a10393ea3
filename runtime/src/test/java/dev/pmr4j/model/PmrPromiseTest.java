package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrPromise;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.spi.Codecs;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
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

  @Test
  void anyFailureIsTheCauseAsItIs() {
    var wrapped = new CompletionException(new IOException());
    for (Throwable failure : List.of(new CancellationException(), wrapped, new Error())) {
      try (var failed = new PmrPromise<>(TypeTraits.INT, Allocator.of(resource))) {
        assertThrows(IllegalStateException.class, failed::exceptionNow);
        failed.fail(failure);
        assertEquals(Future.State.FAILED, failed.state());
        assertFalse(failed.isCancelled() || failed.cancel(true));
        assertSame(failure, failed.exceptionNow());
        assertSame(failure, assertThrows(ExecutionException.class, failed::get).getCause());
        assertThrows(IllegalStateException.class, failed::resultNow);
      }
    }
  }

  @Test
  void codeThatEndsThePromiseWhileItIsCopiedWinsAndTheCopyIsFreed() {
    Map<Consumer<PmrPromise<String>>, Future.State> endings =
        Map.of(
            PmrPromise::close,
            Future.State.CANCELLED,
            copying -> copying.cancel(false),
            Future.State.CANCELLED,
            copying -> copying.fail(new IOException()),
            Future.State.FAILED,
            copying -> copying.complete("inner"),
            Future.State.SUCCESS);
    endings.forEach(
        (ending, state) -> {
          try (var reentered = reentering(ending)) {
            assertFalse(reentered.complete(Payload.text(0)));
            assertEquals(state, reentered.state());
            assertEquals(state == Future.State.SUCCESS ? 1 : 0, resource.blocksInUse());
          }
        });
  }

  @Test
  void codeThatWaitsForThePromiseWhileItIsCopiedIsRefused() {
    try (var reentered = reentering(self -> assertThrows(IllegalStateException.class, self::get))) {
      assertTrue(reentered.complete(Payload.text(0)));
      assertEquals(Payload.text(0), reentered.resultNow());
    }
  }

  /** Returns a promise that runs an action as it copies a long text. */
  private PmrPromise<String> reentering(Consumer<PmrPromise<String>> action) {
    var self = new AtomicReference<PmrPromise<String>>();
    UnaryOperator<String> copying =
        text -> {
          if (text.equals(Payload.text(0))) {
            action.accept(self.get());
          }
          return text;
        };
    var traits = TypeTraits.STRING.map(String.class, copying, text -> text);
    self.set(new PmrPromise<>(traits, Allocator.of(resource)));
    return self.get();
  }

  private record Chain(PmrPromise<Chain> next) implements AutoCloseable {
    static final TypeTraits<Chain> TRAITS =
        Codecs.object(Chain.class, (_, a) -> of(a), chain -> chain.next.allocator());

    static Chain of(Allocator allocator) {
      return new Chain(new PmrPromise<>(TRAITS, allocator));
    }

    @Override
    public void close() {
      next.close();
    }
  }

  @Test
  void aResultCannotMoveIntoAPromiseThatItOwns() {
    try (var model = Chain.of(Allocator.of(resource));
        var outer = new PmrPromise<>(Chain.TRAITS, Allocator.of(resource))) {
      outer.complete(model);
      assertThrows(IllegalArgumentException.class, () -> outer.resultNow().next.moveFrom(outer));
      assertFalse(outer.resultNow().next.isDone());
    }
  }
}
