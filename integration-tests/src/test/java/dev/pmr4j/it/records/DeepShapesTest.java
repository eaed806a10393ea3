package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every shape of deep value works to the limit, or is refused cleanly. None overflows the stack.
 */
final class DeepShapesTest {
  private static final int DEPTH = 505;
  private static final long SMALL_STACK = 512 << 10;

  @UsesAllocator
  record Sorted(int rank, SortedSet<Sorted> kids) implements Comparable<Sorted> {
    @Override
    public int compareTo(Sorted other) {
      return Integer.compare(rank, other.rank);
    }
  }

  @UsesAllocator
  record Wide(
      long a,
      long b,
      long c,
      long d,
      double e,
      double f,
      int g,
      int h,
      String text,
      Wide next,
      Map<String, Wide> named) {}

  /** Reaches the next one through a record. */
  @UsesAllocator
  static final class Ring implements AllocatorAware {
    final PmrArrayList<Band> bands;

    Ring(@AllocatorArg Allocator allocator) {
      bands = new PmrArrayList<>(DeepShapesTest_BandTraits.INSTANCE, allocator);
    }

    Ring(Ring other, @AllocatorArg Allocator allocator) {
      bands = new PmrArrayList<>(other.bands, allocator);
    }

    @Override
    public Allocator allocator() {
      return bands.allocator();
    }

    @Override
    public void close() {
      bands.close();
    }
  }

  @UsesAllocator
  record Band(String name, Ring ring) {}

  /** Adds its children one by one, so nothing can cut its recursion. */
  @UsesAllocator
  static final class Manual implements AllocatorAware {
    final PmrTreeMap<String, Manual> kids;
    Runnable afterKids = () -> {};
    boolean isClosed;

    Manual(@AllocatorArg Allocator allocator) {
      kids = new PmrTreeMap<>(TypeTraits.STRING, DeepShapesTest_ManualTraits.INSTANCE, allocator);
    }

    Manual(Manual other, @AllocatorArg Allocator allocator) {
      this(allocator);
      try (var guard = new Rollback()) {
        guard.add(kids);
        other.kids.forEach(kids::put);
        guard.commit();
      }
    }

    @Override
    public Allocator allocator() {
      return kids.allocator();
    }

    @Override
    public void close() {
      kids.close();
      afterKids.run();
      isClosed = true;
    }
  }

  @UsesAllocator
  interface Made extends AllocatorAware {
    Map<String, Link> links();
  }

  @UsesAllocator
  record Link(Made made) {}

  @UsesAllocator
  interface Dir extends AllocatorAware {
    Map<String, Dir> kids();
  }

  @UsesAllocator
  interface Hub extends AllocatorAware {
    List<Spoke> spokes();
  }

  @UsesAllocator
  record Spoke(Spoke next, Hub hub) {}

  @UsesAllocator
  record Chain(String name, Chain next) {}

  @UsesAllocator
  record Folder(Optional<SortedMap<String, Optional<Folder>>> entries) {}

  /** Its own equals makes it hash by hashCode(), under which all of them collide. */
  @UsesAllocator
  record Tag(String text) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Tag tag && text.equals(tag.text);
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @UsesAllocator
  @SuppressWarnings("ArrayRecordComponent")
  record Bag(Tag tag, int[] numbers, Set<Bag> inner) {}

  private static final class Census implements Allocator {
    private final MemoryResource resource;
    int alive;

    Census(MemoryResource resource) {
      this.resource = resource;
    }

    @Override
    public MemoryResource resource() {
      return resource;
    }

    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      T element = Allocator.super.construct(traits, construction);
      alive++;
      return element;
    }

    @Override
    public <T> void destroy(TypeTraits<T> traits, T element) {
      alive--;
      Allocator.super.destroy(traits, element);
    }
  }

  @AutoClose
  private final TrackingResource resource =
      new TrackingResource("deep", Long.MAX_VALUE, Resources.system());

  private final Census census = new Census(resource);
  private final List<Allocator> allocators = List.of(Allocator.of(resource), census);

  @AfterEach
  void nothingIsLeft() {
    assertEquals(0, resource.bytesInUse());
    assertEquals(0, census.alive);
  }

  /** Runs a test with each allocator on a stack of a given size, where zero is the default. */
  private void onAStack(long bytes, Consumer<Allocator> test) throws Exception {
    try (var threads =
        Executors.newSingleThreadExecutor(Thread.ofPlatform().stackSize(bytes).factory())) {
      threads.submit(() -> allocators.forEach(test)).get();
    }
  }

  private static <T> T nest(T innermost, int depth, UnaryOperator<T> wrap) {
    return Stream.iterate(innermost, wrap).skip(depth - 1).findFirst().orElseThrow();
  }

  private static <T> long depthOf(T value, UnaryOperator<T> child) {
    return Stream.iterate(value, Objects::nonNull, child).count();
  }

  private static void assertTooDeep(Executable code) {
    var refusal = assertThrows(IllegalArgumentException.class, code);
    assertEquals(List.of(), List.of(refusal.getSuppressed()));
    assertTrue(refusal.getMessage().contains("512 levels"), refusal.getMessage());
  }

  private static Sorted sorted(int depth, int siblings) {
    return nest(
        new Sorted(0, new TreeSet<>()),
        depth,
        inner -> {
          var kids = new TreeSet<>(List.of(inner));
          IntStream.rangeClosed(1, siblings)
              .forEach(i -> kids.add(new Sorted(i, new TreeSet<>(List.of(new Sorted(i, null))))));
          return new Sorted(0, kids);
        });
  }

  @Test
  void recursiveKeysOfSortedCollectionsReachTheLimit() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          try (var list = new PmrArrayList<>(DeepShapesTest_SortedTraits.INSTANCE, allocator)) {
            list.add(sorted(DEPTH, 0));
            assertTooDeep(() -> list.add(sorted(520, 0)));
            assertEquals(
                DEPTH,
                depthOf(
                    list.getFirst(), next -> next.kids().isEmpty() ? null : next.kids().first()));
          }
        });
  }

  @Test
  void aDeepTreeOfSeveralNodesIsSearchedByItsCompleteKeys() {
    try (var list =
        new PmrArrayList<>(DeepShapesTest_SortedTraits.INSTANCE, allocators.getFirst())) {
      Sorted value = sorted(70, 60);
      list.add(value);
      assertEquals(0, list.indexOf(value));
      assertEquals(value, list.getFirst());
    }
  }

  private static Wide wide(int depth) {
    int[] level = {0};
    return nest(
        new Wide(1, 2, 3, 4, 5, 6, 7, 8, "", null, null),
        depth,
        inner ->
            level[0]++ % 2 == 0
                ? new Wide(1, 2, 3, 4, 5, 6, 7, 8, Shop.LONG_TEXT, inner, null)
                : new Wide(1, 2, 3, 4, 5, 6, 7, 8, "", null, Map.of("k", inner)));
  }

  @Test
  void wideRecordsReachTheLimitWithAndWithoutHooks() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          try (var list = new PmrArrayList<>(DeepShapesTest_WideTraits.INSTANCE, allocator)) {
            list.add(wide(DEPTH));
            assertTooDeep(() -> list.add(wide(520)));
            assertEquals(
                DEPTH,
                depthOf(
                    list.getFirst(),
                    next -> next.named() != null ? next.named().get("k") : next.next()));
          }
        });
  }

  @Test
  void chainsOfBoxesAreDestroyedUnderHooks() throws Exception {
    onAStack(
        SMALL_STACK / 2,
        allocator -> {
          try (var list = new PmrArrayList<>(DeepShapesTest_ChainTraits.INSTANCE, allocator)) {
            list.add(nest(new Chain("last", null), DEPTH, next -> new Chain(Shop.LONG_TEXT, next)));
            assertEquals(DEPTH, depthOf(list.getFirst(), Chain::next));
          }
        });
  }

  private static Folder folder(int depth) {
    return nest(
        new Folder(Optional.empty()),
        depth,
        inner -> new Folder(Optional.of(new TreeMap<>(Map.of("k", Optional.of(inner))))));
  }

  @Test
  void aSearchDoesNotRecurseThroughTheValuesOwnEquals() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          try (var list = new PmrArrayList<>(DeepShapesTest_FolderTraits.INSTANCE, allocator)) {
            list.add(folder(DEPTH - 1));
            list.add(folder(DEPTH));
            assertEquals(1, list.indexOf(folder(DEPTH)));
            assertEquals(-1, list.indexOf(folder(DEPTH - 2)));
          }
        });
  }

  private static Bag wrapped(Bag bag, int depth) {
    return nest(bag, depth, inner -> new Bag(null, new int[] {1}, Set.of(inner)));
  }

  /** A set at some depth, whose elements differ only in a tag far below. */
  private static Bag bag(int depth, String... tags) {
    var elements = new LinkedHashSet<Bag>();
    for (String tag : tags) {
      elements.add(wrapped(new Bag(new Tag(tag), new int[] {2}, Set.of()), 40));
    }
    return wrapped(new Bag(null, null, elements), depth);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 31, 32, 33, 47, 48, 70})
  void deepElementsOfASetAreToldApartByTheirContents(int depth) {
    for (Allocator allocator : allocators) {
      try (var list = new PmrArrayList<>(DeepShapesTest_BagTraits.INSTANCE, allocator)) {
        list.add(bag(depth, "a", "b", "a", "c"));
        list.add(bag(depth, "a", "b", "c"));
        assertTrue(list.contains(bag(depth, "c", "b", "a")));
        assertFalse(list.contains(bag(depth, "c", "b", "d")));
        Bag set = nest(list.getFirst(), depth, outer -> outer.inner().iterator().next());
        assertEquals(3, set.inner().size());
      }
    }
  }

  @Test
  void aFailureAtAnyDepthUnderHooksLeaksNothing() {
    TestResource.failEachAllocation(
        failing -> {
          var hooks = new Census(failing);
          try (var list = new PmrArrayList<>(DeepShapesTest_WideTraits.INSTANCE, hooks)) {
            list.add(wide(70));
            assertEquals(1, list.size());
          } finally {
            assertEquals(0, hooks.alive);
          }
        });
  }

  @Test
  void handWrittenObjectsReachTheLimitThroughRecords() throws Exception {
    onAStack(
        0,
        allocator -> {
          UnaryOperator<Ring> wrap =
              inner -> {
                var ring = new Ring(allocator);
                ring.bands.adopt(new Band("band", inner));
                return ring;
              };
          try (Ring source = nest(new Ring(allocator), DEPTH, wrap);
              Ring copy = new Ring(source, allocator)) {
            assertEquals(
                DEPTH,
                depthOf(copy, next -> next.bands.isEmpty() ? null : next.bands.getFirst().ring()));
          }
        });
  }

  private static Made made(int depth, Allocator allocator) {
    return nest(
        DeepShapesTest_MadeTraits.construct(allocator),
        depth,
        inner -> {
          Made made = DeepShapesTest_MadeTraits.construct(allocator);
          ((PmrHashMap<String, Link>) made.links()).adopt("k", new Link(inner));
          return made;
        });
  }

  @Test
  void generatedObjectsReachTheLimitThroughRecords() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          try (Made source = made(DEPTH, allocator);
              Made copy = DeepShapesTest_MadeTraits.copy(source, allocator)) {
            assertEquals(
                DEPTH,
                depthOf(
                    copy, next -> next.links().isEmpty() ? null : next.links().get("k").made()));
          }
        });
  }

  @Test
  void deepGeneratedObjectsAreComparedAndHashed() throws Exception {
    onAStack(
        0,
        allocator -> {
          try (Dir one = dir(DEPTH, allocator);
              Dir other = dir(DEPTH, allocator);
              Dir shorter = dir(DEPTH - 1, allocator)) {
            assertEquals(one, other);
            assertEquals(one.hashCode(), other.hashCode());
            assertNotEquals(one, shorter);
          }
        });
  }

  private static Dir dir(int depth, Allocator allocator) {
    return nest(
        DeepShapesTest_DirTraits.construct(allocator),
        depth,
        inner -> {
          Dir dir = DeepShapesTest_DirTraits.construct(allocator);
          ((PmrHashMap<String, Dir>) dir.kids()).adopt("k", inner);
          return dir;
        });
  }

  @Test
  void objectsWithManyFlatLevelsBetweenThemReachTheLimit() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          UnaryOperator<Hub> wrap =
              inner -> {
                Hub hub = DeepShapesTest_HubTraits.construct(allocator);
                try (inner) {
                  hub.spokes().add(nest(new Spoke(null, inner), 28, next -> new Spoke(next, null)));
                }
                return hub;
              };
          try (Hub source = nest(DeepShapesTest_HubTraits.construct(allocator), 17, wrap);
              Hub copy = DeepShapesTest_HubTraits.copy(source, allocator)) {
            assertEquals(28, depthOf(copy.spokes().getFirst(), Spoke::next));
          }
        });
  }

  @Test
  void childrenAreClosedBeforeTheirContainersCloseReturnsDownToSixtyFourLevels() {
    Allocator allocator = allocators.getFirst();
    nest(
            new Manual(allocator),
            64,
            inner -> {
              var manual = new Manual(allocator);
              manual.kids.adopt("k", inner);
              manual.afterKids = () -> assertTrue(inner.isClosed);
              return manual;
            })
        .close();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, SMALL_STACK})
  void deepObjectsAreComparedHashedAndDescribedOrRefused(long stack) throws Exception {
    onAStack(
        stack,
        allocator -> {
          try (Made one = made(DEPTH, allocator);
              Made other = made(DEPTH, allocator)) {
            assertWorksOrIsRefused(() -> assertEquals(one, other));
            assertWorksOrIsRefused(() -> assertEquals(one.hashCode(), other.hashCode()));
            assertTrue(one.toString().startsWith("Made[links={k=Link[made=Made["));
          }
        });
  }

  private static void assertWorksOrIsRefused(Runnable code) {
    try {
      code.run();
    } catch (IllegalArgumentException refusal) {
      assertTrue(refusal.getMessage().contains("512 levels"), refusal.getMessage());
    }
  }

  private static Manual manual(int depth, Allocator allocator) {
    return nest(
        new Manual(allocator),
        depth,
        inner -> {
          var manual = new Manual(allocator);
          manual.kids.adopt(Shop.LONG_TEXT, inner);
          return manual;
        });
  }

  @Test
  void recursionThatCannotBeCutIsRefusedBeforeTheStackRunsOut() throws Exception {
    onAStack(
        SMALL_STACK,
        allocator -> {
          try (Manual deep = manual(DEPTH, allocator);
              Manual shallow = manual(50, allocator);
              Manual copy = new Manual(shallow, allocator)) {
            assertEquals(50, depthOf(copy, next -> next.kids.get(Shop.LONG_TEXT)));
            assertWorksOrIsRefused(() -> new Manual(deep, allocator).close());
          }
        });
  }
}
