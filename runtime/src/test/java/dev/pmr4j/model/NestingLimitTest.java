package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import dev.pmr4j.spi.Codecs;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Deep values work up to the limit on a default stack, and fail cleanly beyond it. */
final class NestingLimitTest {
  @AutoClose
  private final TrackingResource resource =
      new TrackingResource("deep", Long.MAX_VALUE, Resources.system());

  private final Allocator allocator = Allocator.of(resource);

  /** An object that holds the next one in any kind of container. */
  private static final class Link implements AllocatorAware {
    static final TypeTraits<Link> TRAITS = Codecs.object(Link.class, Link::new, Link::allocator);

    final Subject<Link> next;

    Link(Kind kind, Allocator allocator) {
      next = kind.create(TRAITS, allocator);
    }

    Link(Link other, Allocator allocator) {
      next = other.next.copy(allocator);
    }

    static Link chain(Kind kind, int length, Allocator allocator) {
      var first = new Link(kind, allocator);
      for (int i = 1; i < length; i++) {
        var link = new Link(kind, allocator);
        link.next.adopt(first);
        first = link;
      }
      return first;
    }

    Stream<Link> links() {
      return Stream.iterate(
          this,
          Objects::nonNull,
          link -> link.next.iterator().hasNext() ? link.next.first() : null);
    }

    @Override
    public Allocator allocator() {
      return next.allocator();
    }

    @Override
    public void close() {
      next.close();
    }
  }

  @AfterEach
  void nothingLeaked() {
    assertEquals(0, resource.bytesInUse());
  }

  /** Runs a test on a stack of a given size, where zero is the JVM's default. */
  private static void onAStack(long bytes, Runnable test) throws Exception {
    try (var threads =
        Executors.newSingleThreadExecutor(Thread.ofPlatform().stackSize(bytes).factory())) {
      threads.submit(test).get();
    }
  }

  private static void assertTooDeep(Executable code) {
    var failure = assertThrows(IllegalArgumentException.class, code);
    assertTrue(failure.getMessage().contains("512 levels"), failure.getMessage());
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void objectsAreCopiedUpToTheLimit(Kind kind) throws Exception {
    var hooks = new CountingAllocator(resource);
    for (Allocator target : List.of(allocator, hooks)) {
      onAStack(
          0,
          () -> {
            try (var box = new PmrBox<>(Link.TRAITS, target)) {
              assertTooDeep(() -> box.set(Link.chain(kind, 513, Payload.FOREIGN)));
              box.set(Link.chain(kind, 512, Payload.FOREIGN));
              assertEquals(
                  512, box.get().links().filter(link -> link.allocator().isEqual(target)).count());
            }
          });
    }
    assertEquals(hooks.constructed, hooks.destroyed);
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aCycleIsRefusedAndCanBeClosed(Kind kind) throws Exception {
    onAStack(
        0,
        () -> {
          try (var box = new PmrBox<>(Link.TRAITS, allocator);
              var cycle = Link.chain(kind, 2, allocator)) {
            cycle.next.first().next.adopt(cycle);
            assertTooDeep(() -> box.set(cycle));
          }
        });
  }

  @Test
  void aDeepCopyThatFailsAnywhereLeaksNothing() {
    var root = new Note("root", Payload.FOREIGN);
    Note spine = root;
    for (int i = 0; i < 22; i++) {
      spine.replies.add(Payload.NOTE.value(i));
      spine = spine.replies.adopt(Payload.NOTE.value(i));
    }
    assertEquals(
        3 * 22,
        TestResource.failEachAllocation(failing -> new Note(root, Allocator.of(failing)).close()));
  }

  /** Builds each element in another resource than {@code inner()} says. */
  private record Diverting(MemoryResource resource, MemoryResource next) implements Allocator {
    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      return construction.construct(new Diverting(/* resource= */ next, /* next= */ resource));
    }
  }

  @Test
  void aHookThatChoosesAnotherAllocatorIsObeyedAtAnyDepth() {
    try (var other = new TestResource();
        var box = new PmrBox<>(Link.TRAITS, new Diverting(resource, other))) {
      box.set(Link.chain(Kind.ARRAY_LIST, 50, Payload.FOREIGN));
      assertEquals(25, other.blocksInUse());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aChainOfAnyLengthCloses(Kind kind) throws Exception {
    onAStack(0, () -> Link.chain(kind, 5000, allocator).close());
    assertTrue(resource.peakBytes() > 5000);
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "LINKED_LIST", "DEQUE", "HASH_MAP", "TREE_MAP"})
  void traitsThatAreNestedByHandMeetTheSameLimit(Kind kind) throws Exception {
    onAStack(
        0,
        () -> {
          try (var box = new PmrBox<>(traits(kind, 500), allocator);
              var tooDeep = new PmrBox<>(traits(kind, 520), allocator)) {
            assertTooDeep(() -> tooDeep.set(value(kind, 520)));
            box.set(value(kind, 500));
            Object level = box.get();
            for (int i = 0; i < 500; i++) {
              level = Subject.of(level).first();
            }
            assertEquals("leaf", level);
          }
        });
  }

  private static TypeTraits<Object> traits(Kind kind, int depth) {
    return kind.traits(depth == 1 ? TypeTraits.STRING : traits(kind, depth - 1));
  }

  private static Object value(Kind kind, int depth) {
    Object element = depth == 1 ? "leaf" : value(kind, depth - 1);
    return switch (kind) {
      case HASH_MAP, TREE_MAP -> new TreeMap<>(Map.of("key", element));
      case DEQUE -> new ArrayDeque<>(List.of(element));
      default -> List.of(element);
    };
  }
}
