package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever points into memory that has changed hands throws, and never reads another's data. */
final class StaleUseTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  private static void assertStale(Executable use, String what) {
    var failure = assertThrows(RuntimeException.class, use, what);
    assertTrue(
        failure instanceof IllegalStateException
            || failure instanceof ConcurrentModificationException,
        what + " threw " + failure);
  }

  /** Ends a container's life, and tries every way to use it. */
  private static void assertEnds(Kind kind, Subject<String> subject, Runnable ending) {
    Iterator<String> iterator = subject.iterator();
    ending.run();
    Map<String, Runnable> mutations = Mutations.of(kind, subject, Payload.STRING);
    mutations.remove("move in"); // It only reads the allocator.
    mutations.forEach((name, mutation) -> assertStale(mutation::run, name));
    assertStale(subject::contents, "contents");
    assertStale(subject.container()::hashCode, "hashCode");
    Subject<String> live = kind.filled(Payload.STRING, 0, 1, Payload.FOREIGN);
    assertStale(() -> live.assign(subject), "assign from it");
    assertStale(() -> live.moveFrom(subject), "move from it");
    assertStale(() -> live.swap(subject), "swap with it");
    if (kind != Kind.BOX && kind != Kind.STRING) {
      assertStale(iterator::next, "an older iterator");
    }
    subject.close();
  }

  @ParameterizedTest
  @EnumSource
  void aClosedContainerCannotHarmTheNextOneInItsBlocks(Kind kind) {
    try (var pool = new PoolResource(resource)) {
      var first = kind.filled(Payload.STRING, 0, 3, Allocator.of(pool));
      List<Subject<String>> next = new ArrayList<>();
      assertEnds(
          kind,
          first,
          () -> {
            first.close();
            next.add(kind.filled(Payload.STRING, 3, 6, Allocator.of(pool)));
          });
      assertEquals(
          kind.filled(Payload.STRING, 3, 6, Payload.FOREIGN).contents(),
          next.getFirst().contents());
    }
  }

  /** Runs a check for each way in which a chain of resources can take its blocks back. */
  private void forEachEnding(BiConsumer<MemoryResource, Runnable> check) {
    for (int i = 0; i < 6; i++) {
      try (var arena = new MonotonicResource(resource);
          var budget = new TrackingResource("budget", 1 << 20, arena);
          var pool = new PoolResource(budget)) {
        List<Runnable> endings =
            List.of(
                pool::release,
                pool::close,
                budget::close,
                arena::reset,
                arena::release,
                arena::close);
        Runnable ending = endings.get(i);
        Table.labelled("ending " + i, () -> check.accept(pool, ending));
      }
      assertEquals(0, resource.blocksInUse());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aContainerEndsWithAnyResourceUpstream(Kind kind) {
    forEachEnding(
        (pool, ending) ->
            assertEnds(kind, kind.filled(Payload.STRING, 0, 3, Allocator.of(pool)), ending));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aContainerEndsWithTheResourceOfAnInnerLevel(Kind kind) {
    forEachEnding(
        (pool, ending) -> {
          Allocator adaptor = Allocator.scoped(Payload.FOREIGN, Allocator.of(pool));
          assertEnds(kind, kind.filled(Payload.STRING, 0, 3, adaptor), ending);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aContainerWatchesTheAllocatorThatItTookOver(Kind kind) {
    Propagation always = Propagation.ON_COPY_ASSIGNMENT;
    try (var kept = new MonotonicResource(resource);
        var reset = new MonotonicResource(resource)) {
      var left = kind.filled(Payload.STRING, 0, 3, Allocator.of(kept).with(always));
      var right = kind.filled(Payload.STRING, 3, 6, Allocator.of(reset).with(always));
      List<String> contents = left.contents();
      left.swap(right);
      assertEnds(kind, left, reset::reset);
      assertEquals(contents, right.contents());
    }
  }

  private static Subject<Object> owning(Kind owner, Kind nested, Allocator allocator) {
    Subject<Object> subject = owner.create(nested.traits(TypeTraits.STRING), allocator);
    subject.add(sample(nested));
    return subject;
  }

  private static Object sample(Kind kind) {
    return kind.filled(Payload.STRING, 0, 3, Payload.FOREIGN).container();
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void aViewEndsWithAnyResourceUpstream(Kind kind) {
    forEachEnding(
        (pool, ending) ->
            assertEnds(
                kind, Subject.of(owning(Kind.BOX, kind, Allocator.of(pool)).first()), ending));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#lendingViews")
  void aViewEndsWhenItsOwnerChangesOrItsElementIsReplaced(Kind ownerKind) {
    for (Kind kind : Kind.nestable().toList()) {
      Map<String, Consumer<Subject<Object>>> endings =
          Map.of(
              "close", Subject::close,
              "clear", Subject::clear,
              "insert, and in a hash map remove",
                  owner -> {
                    owner.emplace("key", _ -> sample(kind));
                    if (ownerKind.isHashMap()) {
                      owner.<Map<String, Object>>as(Map.class).remove("key");
                    }
                  },
              "replace", owner -> replaceFirst(owner, sample(kind)),
              "move", owner -> owner.move().close(),
              "assign", owner -> owner.assign(owning(ownerKind, kind, Payload.FOREIGN)));
      endings.forEach(
          (name, ending) -> {
            try (var owner = owning(ownerKind, kind, allocator)) {
              Table.labelled(
                  kind + ", " + name,
                  () -> assertEnds(kind, Subject.of(owner.first()), () -> ending.accept(owner)));
            }
          });
    }
  }

  private static void replaceFirst(Subject<Object> owner, Object value) {
    switch (owner.container()) {
      case List<?> _ -> owner.<List<Object>>as(List.class).set(0, value);
      case Map<?, ?> _ -> owner.<Map<String, Object>>as(Map.class).replaceAll((_, _) -> value);
      default -> owner.add(value);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void twoViewsOfOneElementSeeEachOthersChanges(Kind kind) {
    try (var owner = owning(Kind.HASH_MAP, kind, allocator)) {
      Subject<String> one = Subject.of(owner.first());
      Subject<String> other = Subject.of(owner.first());
      for (int i = 3; i < 100; i++) {
        (i % 2 == 0 ? one : other).add(Payload.text(i));
      }
      one.close();
      List<String> expected = kind.filled(Payload.STRING, 0, 100, Payload.FOREIGN).contents();
      assertEquals(expected, one.contents());
      assertEquals(expected, Subject.of(owner.first()).contents());
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BOX", "STRING"})
  void anIteratorNoticesAChangeThroughAnotherView(Kind kind) {
    try (var owner = owning(Kind.BOX, kind, allocator)) {
      Iterator<Object> iterator = Subject.of(owner.first()).iterator();
      iterator.next();
      Subject.of(owner.first()).add("another");
      assertThrows(ConcurrentModificationException.class, iterator::next);
      assertThrows(ConcurrentModificationException.class, iterator::remove);
    }
  }

  private PmrArrayList<List<List<List<String>>>> fourLevels() {
    var top =
        new PmrArrayList<>(
            PmrArrayList.traits(PmrArrayList.traits(Payload.LIST.traits())), allocator);
    List<List<String>> pair = List.of(List.of("a"), List.of("b"));
    top.addAll(List.of(List.of(pair, pair), List.of(pair, pair)));
    return top;
  }

  @Test
  void aViewEndsWithAChangeAtAnyLevelAboveItButNotBesideIt() {
    try (var top = fourLevels()) {
      List<String> view = top.get(0).get(0).get(0);
      top.set(1, List.of());
      top.get(0).get(1).clear();
      top.get(0).get(0).set(1, List.of("beside"));
      assertEquals(List.of("a"), view);
      top.get(0).add(List.of());
      assertStale(view::size, "after a change two levels up");

      List<String> another = top.get(0).get(0).get(0);
      top.get(0).set(0, List.of(List.of("a")));
      assertStale(another::size, "after a replacement two levels up");
    }
  }

  @Test
  void aViewInUseOutlivesAnyNumberOfReplacementsButAnIdleOneEnds() {
    try (var top = fourLevels()) {
      List<List<String>> busy = top.get(0).get(0);
      List<List<String>> beside = top.get(0).get(1);
      List<String> idle = beside.get(0);
      for (int i = 0; i <= 4096; i++) {
        busy.set(0, List.of("c"));
      }
      top.get(1).clear();
      assertEquals(List.of(List.of("c"), List.of("b")), busy);
      assertEquals(2, beside.size());
      assertStale(idle::size, "the idle view");
    }
  }

  @ParameterizedTest
  @EnumSource
  void closingAResourceUnderAReaderEndsItsReads(Kind kind) throws Exception {
    var pool = new ConcurrentPoolResource(resource);
    var subject = kind.filled(Payload.STRING, 0, 50, Allocator.of(pool));
    var reading = new CountDownLatch(1);
    var closed = new AtomicBoolean();
    Runnable reader =
        () -> {
          while (!closed.get()) {
            try {
              subject.contents();
            } catch (RuntimeException _) {
              // A read that races with the close may fail in any way.
            }
            reading.countDown();
          }
          assertStale(subject::contents, "a read after the close");
        };
    try (var threads = Executors.newSingleThreadExecutor()) {
      Future<?> done = threads.submit(reader);
      reading.await();
      try {
        pool.close();
      } finally {
        closed.set(true);
      }
      done.get();
    }
  }
}
