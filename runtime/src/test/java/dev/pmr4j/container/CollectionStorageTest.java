package dev.pmr4j.container;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** How the tree, the ring, the heap and the linked list use their memory, and cope without it. */
class CollectionStorageTest {
  enum Shape {
    TREE,
    RING,
    HEAP,
    LINKED;

    <T> Collection<T> create(ElementKind<T> kind, Allocator allocator) {
      return switch (this) {
        case TREE -> new PmrTreeSet<>(kind.traits(), kind.comparator(), allocator);
        case RING -> new PmrArrayDeque<>(kind.traits(), allocator);
        case HEAP -> new PmrPriorityQueue<>(kind.traits(), kind.comparator(), allocator);
        case LINKED -> new PmrLinkedList<>(kind.traits(), allocator);
      };
    }
  }

  static Stream<Arguments> shapesAndKinds() {
    return Stream.of(Shape.values())
        .flatMap(shape -> ElementKind.all().stream().map(kind -> Arguments.of(shape, kind)));
  }

  private static PmrContainer<?> container(Collection<?> collection) {
    return (PmrContainer<?>) collection;
  }

  /** Refuses each allocation of an action in turn, until it succeeds. */
  private static void failEachAllocation(
      TestResource resource, Collection<?> contents, Runnable action) {
    List<?> before = List.copyOf(contents);
    long bytesBefore = resource.bytesInUse();
    for (int successes = 0; ; successes++) {
      resource.failAfter(successes);
      try {
        action.run();
        resource.failAfter(-1);
        return;
      } catch (AllocationException _) {
        assertEquals(before, List.copyOf(contents));
        assertEquals(bytesBefore, resource.bytesInUse());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("shapesAndKinds")
  <T> void aFailedInsertionChangesNothingAndRemovalNeedsNoMemory(Shape shape, ElementKind<T> kind) {
    // Enough bulky keys for one insertion to split three levels and add a fourth.
    int count = shape == Shape.TREE && kind.equals(ElementKind.BULKY) ? 600 : 70;
    try (var resource = new TestResource()) {
      Collection<T> collection = shape.create(kind, Allocator.of(resource));
      assertEquals(0, resource.allocations());
      for (int i = 0; i < count; i++) {
        T element = kind.of(i * 37 % 601);
        failEachAllocation(resource, collection, () -> collection.add(element));
      }
      resource.failAfter(0);
      collection.removeIf(element -> kind.number(element) % 2 == 0);
      for (int i = 0; i < count; i++) {
        assertEquals(i * 37 % 601 % 2 == 1, collection.remove(kind.of(i * 37 % 601)));
      }
      assertTrue(collection.isEmpty());
      container(collection).close();
    }
  }

  @ParameterizedTest
  @MethodSource("shapesAndKinds")
  <T> void aFailedMoveToAnotherResourceKeepsTheSource(Shape shape, ElementKind<T> kind) {
    try (var pool = new CountedPool();
        var resource = new TestResource()) {
      Collection<T> source = shape.create(kind, pool.allocator());
      source.addAll(kind.range(0, 10));
      failEachAllocation(
          resource,
          source,
          () -> {
            try (PmrContainer<?> moved = container(source).move(Allocator.of(resource))) {
              assertEquals(kind.range(0, 10), List.copyOf((Collection<?>) moved));
            }
          });
      assertEquals(0, pool.bytesInUse());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RING", "LINKED"})
  @SuppressWarnings("ModifyingCollectionWithItself") // An argument may alias its container.
  void aDequeAddsAllOfItsOwnElementsOrNone(Shape shape) {
    try (var resource = new TestResource()) {
      Collection<List<Token>> deque = shape.create(ElementKind.NESTED, Allocator.of(resource));
      deque.addAll(ElementKind.NESTED.range(0, 3));
      failEachAllocation(resource, deque, () -> deque.addAll(deque));
      assertEquals(List.of(0, 1, 2, 0, 1, 2), ElementKind.NESTED.numbers(deque));
      container(deque).close();
    }
  }

  @Test
  void aFailedAdoptionLeavesTheObjectWithTheCaller() {
    try (var resource = new TestResource();
        var deque = new PmrArrayDeque<>(Token.TRAITS, Allocator.of(resource));
        var list = new PmrLinkedList<>(Token.TRAITS, Allocator.of(resource));
        var queue = new PmrPriorityQueue<>(Token.TRAITS, Allocator.of(resource));
        var set = new PmrTreeSet<>(Token.TRAITS, Allocator.of(resource))) {
      Token token = new Token(1, Allocator.of(resource));
      failEachAllocation(resource, deque, () -> deque.adoptFirst(token));
      Token fromDeque = deque.remove();
      failEachAllocation(resource, list, () -> list.adopt(fromDeque));
      Token fromList = list.remove();
      failEachAllocation(resource, queue, () -> queue.adopt(fromList));
      Token fromQueue = queue.remove();
      failEachAllocation(resource, set, () -> set.adopt(fromQueue));
      assertFalse(token.isClosed(), "it was never copied");
      set.clear();
      assertTrue(token.isClosed());
    }
  }

  @ParameterizedTest
  @MethodSource("shapesAndKinds")
  <T> void aUsersAllocatorSeesEachElementOnceAndBoundsTheSize(Shape shape, ElementKind<T> kind) {
    try (var pool = new CountedPool()) {
      var allocator = new Limited(pool.allocator());
      Collection<T> collection = shape.create(kind, allocator);
      collection.addAll(kind.range(0, Limited.MOST));
      assertThrows(AllocationException.class, () -> collection.add(kind.of(Limited.MOST)));
      assertEquals(Limited.MOST, allocator.live);
      collection.removeIf(element -> kind.number(element) % 2 == 0);
      assertEquals(Limited.MOST / 2, allocator.live);
      container(collection).close();
      assertEquals(0, allocator.live);
    }
  }

  /** Counts the elements of its own level, and allows few. */
  private static final class Limited implements Allocator {
    static final int MOST = 100;

    private final Allocator plain;
    private int live;

    Limited(Allocator plain) {
      this.plain = plain;
    }

    @Override
    public MemoryResource resource() {
      return plain.resource();
    }

    @Override
    public Allocator inner() {
      return plain;
    }

    @Override
    public long maxSize(TypeTraits<?> traits) {
      return MOST;
    }

    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      live++;
      return Allocator.super.construct(traits, construction);
    }

    @Override
    public <T> void destroy(TypeTraits<T> traits, T element) {
      live--;
      Allocator.super.destroy(traits, element);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCollectionAndItsIteratorThrowOnceTheResourceIsReset(Shape shape) {
    try (var arena = new MonotonicResource()) {
      Collection<Long> collection = shape.create(ElementKind.LONGS, Allocator.of(arena));
      collection.add(1L);
      Iterator<Long> elements = collection.iterator();
      arena.reset();
      assertThrows(IllegalStateException.class, elements::next);
      assertThrows(IllegalStateException.class, () -> collection.add(2L));
      assertThrows(IllegalStateException.class, () -> collection.remove(1L));
      assertThrows(IllegalStateException.class, collection::clear);
    }
  }

  @ParameterizedTest
  @EnumSource
  void whenCloseThrowsTheOtherElementsAreStillDestroyed(Shape shape) {
    try (var pool = new CountedPool()) {
      Collection<Token> collection = shape.create(ElementKind.TOKENS, pool.allocator());
      collection.addAll(ElementKind.TOKENS.range(0, 100));
      List<Token> stored = List.copyOf(collection);
      // A token refuses to be closed a second time.
      stored.get(50).close();
      assertThrows(AssertionError.class, collection::clear);
      assertTrue(stored.stream().allMatch(Token::isClosed));
      assertTrue(collection.isEmpty());
      container(collection).close();
    }
  }

  @Test
  void valuesNestFiveHundredLevelsDeep() {
    checkDepth(PmrLinkedList::traits, List::of);
    checkDepth(PmrArrayDeque::traits, inner -> new ArrayDeque<>(List.of(inner)));
    checkDepth(
        inner -> PmrTreeMap.traits(TypeTraits.INT, inner),
        inner -> new TreeMap<>(Map.of(1, inner)));
  }

  @SuppressWarnings("unchecked") // The type grows with each level.
  private static void checkDepth(
      Function<TypeTraits<Object>, TypeTraits<?>> nestTraits, UnaryOperator<Object> nestValue) {
    TypeTraits<?> traits = TypeTraits.STRING;
    Object value = "innermost";
    for (int level = 0; level < 500; level++) {
      traits = nestTraits.apply((TypeTraits<Object>) traits);
      value = nestValue.apply(value);
    }
    try (var pool = new CountedPool();
        var list = new PmrLinkedList<>((TypeTraits<Object>) traits, pool.allocator())) {
      list.add(value);
      list.add(list.getFirst());
      assertEquals(value.toString(), list.removeLast().toString());
    }
  }

  @Test
  void storageAboveTwoGibibytesWorks(@TempDir Path directory) throws IOException {
    try (var arena = Arena.ofConfined();
        var file = FileChannel.open(directory.resolve("sparse"), CREATE_NEW, SPARSE, READ, WRITE);
        var resource =
            new MonotonicResource(
                file.map(FileChannel.MapMode.READ_WRITE, 0, 5L << 30, arena),
                Resources.nullResource())) {
      var deque = new PmrArrayDeque<>(TypeTraits.LONG, Allocator.of(resource));
      deque.ensureCapacity(600_000_000);
      deque.addLast(2L);
      deque.addFirst(1L);
      assertEquals(List.of(1L, 2L), List.copyOf(deque));

      // All that follows lies beyond the deque's 4.8 GB.
      for (Shape shape : Shape.values()) {
        Collection<Long> collection = shape.create(ElementKind.LONGS, Allocator.of(resource));
        collection.addAll(ElementKind.LONGS.range(0, 500));
        collection.removeIf(number -> number < 400);
        assertEquals(ElementKind.LONGS.range(400, 500), collection.stream().sorted().toList());
      }
    }
  }
}
