package dev.pmr4j.concurrent;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import dev.pmr4j.spi.Codecs;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the concurrent map promises beyond {@code ConcurrentMap}, as one thread sees it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConcurrentMapRulesTest {
  private static final String TEXT = "too long to be stored inline";

  private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @AfterEach
  void nothingLeaks() {
    resource.close();
  }

  /** Every way in, apart from {@code toString} and {@code allocator}. */
  private static List<Consumer<PmrConcurrentHashMap<Long, String>>> uses(long key) {
    return List.of(
        map -> map.get(key),
        map -> assertFalse(map.containsKey(key)),
        map -> assertFalse(map.containsValue(TEXT)),
        map -> map.put(key, TEXT),
        map -> map.putIfAbsent(key, TEXT),
        map -> map.putAll(Map.of()),
        map -> map.remove(key),
        map -> map.remove(key, TEXT),
        map -> map.replace(key, TEXT),
        map -> map.replace(key, TEXT, TEXT),
        map -> map.compute(key, (_, _) -> TEXT),
        map -> map.computeIfAbsent(key, _ -> TEXT),
        map -> map.computeIfPresent(key, (_, _) -> TEXT),
        map -> map.merge(key, TEXT, String::concat),
        map -> map.replaceAll((_, old) -> old),
        map -> map.forEach((_, _) -> {}),
        map -> assertEquals(0, map.size()),
        map -> assertTrue(map.isEmpty()),
        map -> assertEquals(0, map.hashCode()),
        map -> assertFalse(map.keySet().iterator().hasNext()),
        map -> assertEquals(List.of(), map.values().stream().toList()),
        PmrConcurrentHashMap::clear);
  }

  private static void assertEveryUseThrows(PmrConcurrentHashMap<Long, String> map, long key) {
    for (var use : uses(key)) {
      assertThrows(IllegalStateException.class, () -> use.accept(map));
    }
    for (Object text : List.of(map, map.keySet(), map.values(), map.entrySet())) {
      assertTrue(text.toString().startsWith("(unreadable"));
    }
  }

  @Test
  void allocatesNothingWhileEmpty() {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      assertNull(map.get(1L));
      assertNull(map.compute(1L, (_, _) -> null));
      assertEquals("{}", map.toString());
      assertEquals(0, resource.allocations());
      map.put(1L, TEXT);
      map.clear();
      assertEquals(0, resource.bytesInUse());
      assertSame(allocator, map.allocator());
    }
  }

  @Test
  void aWriteToAComputedCollectionThrowsAndIsNotLost() {
    try (var map = new PmrConcurrentHashMap<>(LONG, PmrArrayList.traits(INT), allocator)) {
      List<Integer> own = new ArrayList<>(List.of(1));
      for (List<Integer> result :
          List.of(
              map.computeIfAbsent(1L, _ -> own),
              map.computeIfPresent(1L, (_, _) -> own),
              map.compute(2L, (_, _) -> own),
              map.merge(3L, own, (_, _) -> own))) {
        assertEquals(List.of(1), result);
        assertThrows(UnsupportedOperationException.class, () -> result.add(2));
      }
    }
  }

  @Test
  void takesTheDefaultResourceWhenGivenNone() {
    try (var map = new PmrConcurrentHashMap<>(LONG, LONG)) {
      assertSame(Resources.getDefault(), map.allocator().resource());
    }
  }

  @Test
  void givesOutCopiesThatOutliveIt() {
    List<List<Integer>> given = new ArrayList<>();
    try (var map = new PmrConcurrentHashMap<>(LONG, PmrArrayList.traits(INT), allocator)) {
      map.put(1L, List.of(7));
      given.add(map.get(1L));
      given.add(map.putIfAbsent(1L, List.of()));
      given.add(map.computeIfAbsent(1L, _ -> List.of()));
      given.add(map.computeIfPresent(1L, (_, old) -> old));
      given.addAll(map.values());
      map.forEach((_, value) -> given.add(value));
      given.add(map.remove(1L));
    }
    for (List<Integer> copy : given) {
      assertEquals(List.of(7), copy);
      assertThrows(UnsupportedOperationException.class, () -> copy.add(8));
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // The map's traits define it for arrays.
  void comparesArraysByTheirContents() {
    TypeTraits<byte[]> bytes = TypeTraits.of(byte[].class);
    try (var map = new PmrConcurrentHashMap<>(bytes, bytes, allocator)) {
      map.put(new byte[] {1}, new byte[] {2});
      assertTrue(map.replace(new byte[] {1}, new byte[] {2}, new byte[] {3}));
      assertTrue(map.values().remove(new byte[] {3}));
      assertTrue(map.isEmpty());
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // This map compares arrays by their contents.
  void removeAllLooksUpEachElementOfAListHoweverLong() {
    try (var map = new PmrConcurrentHashMap<>(TypeTraits.of(byte[].class), LONG)) {
      map.put(new byte[] {1}, 1L);
      map.put(new byte[] {2}, 2L);
      assertTrue(map.keySet().removeAll(List.of(new byte[] {1}, new byte[] {3}, new byte[] {4})));
      assertEquals(List.of(2L), List.copyOf(map.values()));
      assertTrue(map.entrySet().removeAll(List.copyOf(map.entrySet())));
      assertTrue(map.isEmpty());
    }
  }

  @Test
  void replacesAndFiltersValuesThatEqualNoCopyOfThemselves() {
    var counters = INT.map(AtomicInteger.class, AtomicInteger::get, AtomicInteger::new);
    try (var map = new PmrConcurrentHashMap<>(LONG, counters, allocator)) {
      map.put(1L, new AtomicInteger(1));
      map.replaceAll((_, old) -> new AtomicInteger(old.get() + 1));
      assertTrue(map.values().removeIf(value -> value.get() == 2));
      assertTrue(map.isEmpty());
    }
  }

  @Test
  void removeIfSparesAValueThatChangedAfterItWasTested() {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      map.put(1L, "stale");
      assertFalse(map.values().removeIf(_ -> map.put(1L, "fresh") != null));
      assertEquals(Map.of(1L, "fresh"), map);
    }
  }

  @Test
  void anIteratorMeetsEachSurvivorOnceWhileTheMapGrowsAndShrinks() {
    try (var map = new PmrConcurrentHashMap<>(LONG, LONG)) {
      for (long key = 0; key < 20_000; key++) {
        map.put(key, key);
      }
      Set<Long> met = new HashSet<>();
      map.forEach(
          (key, _) -> {
            assertTrue(met.add(key));
            if (key >= 0 && key < 20_000) {
              map.remove(key);
              for (long extra = 1; extra <= 4; extra++) {
                map.put(key + extra * 20_000, 0L);
              }
            }
          });
      assertEquals(20_000, met.stream().filter(key -> key < 20_000).count());
      assertEquals(80_000, map.size());
    }
  }

  @Test
  void anIteratorMeetsNoKeyTwiceThoughTheMapIsClearedAndRefilled() {
    try (var map = new PmrConcurrentHashMap<>(LONG, LONG)) {
      Runnable fill = () -> LongStream.range(0, 20_000).forEach(key -> map.put(key, key));
      fill.run();
      Set<Long> met = new HashSet<>();
      for (long key : map.keySet()) {
        assertTrue(met.add(key));
        if (met.size() % 4000 == 100) {
          map.clear();
          fill.run();
        }
      }
    }
  }

  /** Neighbours in that order share a few slots of any smaller table with the same seed. */
  @Test
  void clearingForgetsTheOrderOfIteration() {
    try (var longs = new PmrConcurrentHashMap<>(LONG, LONG);
        var texts = new PmrConcurrentHashMap<>(LONG, STRING)) {
      assertForgetsOrder(longs, 1L);
      assertForgetsOrder(texts, "");
    }
  }

  private static <V> void assertForgetsOrder(Map<Long, V> map, V value) {
    LongStream.range(0, 50_000).forEach(key -> map.put(key, value));
    List<Long> before = List.copyOf(map.keySet());
    map.clear();
    before.forEach(key -> map.put(key, value));
    assertTrue(map.keySet().containsAll(before));
    List<Long> after = List.copyOf(map.keySet());
    Set<Long> neighbours = Set.copyOf(before.subList(0, 200));
    long stillTogether =
        IntStream.range(1, after.size())
            .filter(i -> neighbours.containsAll(after.subList(i - 1, i + 1)))
            .count();
    assertTrue(stillTogether < 100, stillTogether + " of 200");
  }

  @Test
  void evictingTheFirstKeyAgainAndAgainNeedsNoMoreMemory() {
    try (var budget = new TrackingResource("map", Long.MAX_VALUE, Resources.system());
        var map = new PmrConcurrentHashMap<>(LONG, LONG, Allocator.of(budget))) {
      LongStream.range(0, 5000).forEach(key -> map.put(key, key));
      long filled = budget.bytesInUse();
      for (long key = 5000; key < 30_000; key++) {
        map.remove(map.keySet().iterator().next());
        map.put(key, key);
      }
      assertEquals(5000, map.size());
      assertTrue(budget.bytesInUse() < 2 * filled);
    }
  }

  @Test
  void anIteratorCopiesOnlyAFewEntriesAhead() {
    var reads = new AtomicInteger();
    var counted = LONG.map(Long.class, n -> n, n -> n + 0L * reads.incrementAndGet());
    try (var map = new PmrConcurrentHashMap<>(LONG, counted)) {
      for (long key = 0; key < 200_000; key++) {
        map.put(key, key);
      }
      int given = 0;
      for (Iterator<Long> values = map.values().iterator(); values.hasNext(); values.next()) {
        assertTrue(reads.get() - given++ <= 256);
      }
      assertEquals(200_000, reads.get());
    }
  }

  @Test
  void aFunctionThatReentersIsRefusedForEveryKey() {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      map.compute(
          0L,
          (_, _) -> {
            for (long key = 0; key < 100; key++) {
              assertEveryUseThrows(map, key);
            }
            assertThrows(IllegalStateException.class, map::close);
            return TEXT;
          });
      assertEquals(Map.of(0L, TEXT), map);
    }
  }

  @Test
  void reentryIsNoticedAfterAnyNumberOfOtherThreadsHaveComeAndGone() {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      map.compute(
          0L,
          (_, _) -> {
            for (int thread = 0; thread < 1200; thread++) {
              try {
                assertEquals(0, Workers.elsewhere(map::size));
              } catch (Exception e) {
                throw new AssertionError(e);
              }
              assertThrows(IllegalStateException.class, () -> map.get(1L));
            }
            return null;
          });
    }
  }

  @Test
  void aFunctionMayUseAnotherMap() {
    try (var outer = new PmrConcurrentHashMap<>(LONG, STRING, allocator);
        var inner = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      outer.computeIfAbsent(
          1L,
          key -> {
            inner.put(key, TEXT);
            assertThrows(IllegalStateException.class, () -> outer.get(2L));
            return inner.get(key);
          });
      assertEquals(inner, outer);
    }
  }

  @Test
  void mappingsHooksAndResourcesThatReenterAreRefused() {
    var target = new AtomicReference<PmrConcurrentHashMap<Long, String>>();
    Set<String> ran = new HashSet<>();
    Consumer<String> reenter =
        who -> {
          ran.add(who);
          assertThrows(IllegalStateException.class, () -> target.get().get(99L));
        };
    var traits =
        STRING.map(
            String.class,
            text -> {
              reenter.accept("toStored");
              return text;
            },
            text -> {
              reenter.accept("fromStored");
              return text;
            });
    var hooked = new Hooked(new Forwarding(resource, reenter), Long.MAX_VALUE, reenter);
    try (var map = new PmrConcurrentHashMap<>(LONG, traits, hooked)) {
      target.set(map);
      map.put(1L, TEXT);
      map.put(2L, TEXT);
      assertEquals(TEXT, map.remove(1L));
      assertEquals(Map.of(2L, TEXT), map);
    }
    assertEquals(Set.of("toStored", "fromStored", "construct", "destroy", "allocate", "free"), ran);
  }

  @Test
  void aDestroyHookThatThrowsLeavesTheSizeRight() {
    Consumer<String> hook =
        who -> {
          if (who.equals("destroy")) {
            throw new ArithmeticException();
          }
        };
    var map = new PmrConcurrentHashMap<>(LONG, STRING, new Hooked(resource, 1000, hook));
    for (long key = 0; key < 50; key++) {
      map.put(key, TEXT);
    }
    assertThrows(ArithmeticException.class, () -> map.remove(1L));
    assertEquals(49, map.size());
    assertThrows(ArithmeticException.class, map::clear);
    assertEquals(0, map.size());
    map.putAll(Map.of(1L, TEXT, 2L, TEXT, 3L, TEXT));
    assertThrows(ArithmeticException.class, map::close);
  }

  @Test
  void maxSizeBoundsTheWholeMap() {
    try (var map = new PmrConcurrentHashMap<>(LONG, LONG, new Hooked(resource, 10, _ -> {}))) {
      for (long key = 0; key < 10; key++) {
        map.put(key, key);
      }
      assertThrows(AllocationException.class, () -> map.put(10L, 0L));
      assertThrows(AllocationException.class, () -> map.merge(11L, 0L, Long::sum));
      assertEquals(3, map.put(3L, 0L));
      map.remove(3L);
      assertNull(map.put(12L, 0L));
      assertEquals(10, map.size());
    }
  }

  @Test
  void closingEndsItAndItsIterators() {
    var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator);
    map.put(1L, TEXT);
    Iterator<Long> keys = map.keySet().iterator();
    assertTrue(keys.hasNext());
    map.close();
    map.close();
    assertEveryUseThrows(map, 1);
    assertThrows(IllegalStateException.class, keys::next);
  }

  @Test
  void releasingItsResourceEndsItEvenFromInsideAFunction() {
    try (var pool = new ConcurrentPoolResource(resource);
        var map = new PmrConcurrentHashMap<>(LONG, STRING, Allocator.of(pool))) {
      map.put(1L, TEXT);
      assertThrows(
          IllegalStateException.class,
          () ->
              map.compute(
                  1L,
                  (_, old) -> {
                    pool.release();
                    return old;
                  }));
      for (long key = 0; key < 20; key++) {
        assertEveryUseThrows(map, key);
      }
    }
  }

  @Test
  void refusesObjectsHeldByReferenceAtAnyDepth() {
    var objects = Codecs.object(StringBuilder.class, (text, _) -> new StringBuilder(text), null);
    for (TypeTraits<?> traits :
        List.of(
            objects,
            objects.nullable(),
            objects.optional(),
            objects.map(String.class, StringBuilder::new, StringBuilder::toString),
            PmrHashMap.traits(INT, PmrArrayList.traits(objects)))) {
      assertRefused("by reference", () -> new PmrConcurrentHashMap<>(traits, INT, allocator));
      assertRefused("by reference", () -> new PmrConcurrentHashMap<>(INT, traits, allocator));
    }
  }

  @Test
  void refusesAResourceThatIsNotThreadSafeAtAnyLevel() {
    try (var pool = new PoolResource();
        var arena = new MonotonicResource()) {
      var slices = SegmentAllocator.slicingAllocator(MemorySegment.ofArray(new long[8]));
      for (MemoryResource unsafe : List.of(pool, arena, Resources.adapt(slices))) {
        assertRefused("one thread at a time", () -> use(Allocator.of(unsafe)));
        assertRefused(
            "one thread at a time",
            () -> use(Allocator.scoped(allocator, allocator, Allocator.of(unsafe))));
      }
    }
  }

  @Test
  void refusesConfinedMemoryUnderAnything() {
    try (var confined = Arena.ofConfined();
        var pool = new ConcurrentPoolResource(Resources.adapt(confined));
        var buffered = new MonotonicResource(confined.allocate(64), resource);
        var budget = new TrackingResource("budget", 1 << 20, buffered)) {
      for (MemoryResource unsafe : List.of(Resources.adapt(confined), pool, budget)) {
        assertRefused("confined", () -> use(Allocator.of(unsafe)));
      }
    }
  }

  @Test
  void acceptsAnUnsafeUpstreamOnlyBehindOneThreadSafeResource() {
    try (var arena = new MonotonicResource();
        var budget = new TrackingResource("budget", 1 << 20, arena);
        var pool = new ConcurrentPoolResource(arena);
        var poolOnBudget = new ConcurrentPoolResource(budget);
        var shared = Arena.ofShared()) {
      use(Allocator.of(budget));
      use(Allocator.of(pool));
      use(Allocator.scoped(Allocator.of(poolOnBudget), Allocator.of(budget)));
      use(Allocator.of(Resources.adapt(shared)));
      use(Allocator.of(new Forwarding(arena, _ -> {})));
      assertRefused(
          "another level", () -> use(Allocator.scoped(Allocator.of(pool), Allocator.of(budget))));
    }
  }

  private static void use(Allocator allocator) {
    try (var map = new PmrConcurrentHashMap<>(LONG, STRING, allocator)) {
      map.put(1L, TEXT);
      assertEquals(TEXT, map.get(1L));
    }
  }

  private static void assertRefused(String reason, Runnable construction) {
    String message = assertThrows(IllegalArgumentException.class, construction::run).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private record Hooked(MemoryResource resource, long most, Consumer<String> hook)
      implements Allocator {
    @Override
    public long maxSize(TypeTraits<?> traits) {
      return most;
    }

    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      hook.accept("construct");
      return Allocator.super.construct(traits, construction);
    }

    @Override
    public <T> void destroy(TypeTraits<T> traits, T element) {
      hook.accept("destroy");
    }
  }

  private static final class Forwarding extends MemoryResource {
    private final MemoryResource upstream;
    private final Consumer<String> hook;

    Forwarding(MemoryResource upstream, Consumer<String> hook) {
      super(upstream);
      this.upstream = upstream;
      this.hook = hook;
    }

    @Override
    protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
      hook.accept("allocate");
      return upstream.allocate(byteSize, byteAlignment);
    }

    @Override
    protected void doDeallocate(MemorySegment block, long byteAlignment) {
      hook.accept("free");
      upstream.deallocate(block, byteAlignment);
    }
  }
}
