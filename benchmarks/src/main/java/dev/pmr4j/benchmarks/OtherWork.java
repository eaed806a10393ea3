package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.ConcurrentPoolResource;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.IntFunction;

/**
 * The rest of an application: other element types on every resource, through the same container
 * code. Without it the JIT would see one type at each call site, and every figure would flatter.
 */
final class OtherWork {
  private static final int ROUNDS = 12;
  private static final int ELEMENTS = 300;

  private OtherWork() {}

  @UsesAllocator
  record Point(int x, int y) {}

  @UsesAllocator
  record Route(String name, List<Point> points) {}

  static void run() {
    for (int round = 0; round < ROUNDS; round++) {
      try (var monotonic = new MonotonicResource();
          var pool = new PoolResource();
          var concurrent = new ConcurrentPoolResource();
          var tracking = new TrackingResource("other work", Long.MAX_VALUE, Resources.system());
          var arena = Arena.ofConfined()) {
        for (MemoryResource resource :
            List.of(
                monotonic,
                pool,
                concurrent,
                tracking,
                Resources.system(),
                Resources.adapt(arena))) {
          runOn(resource, ELEMENTS);
        }
      }
      // Few, because it records a stack for each block.
      try (var test = new TestResource()) {
        runOn(test, 5);
      }
    }
  }

  private static void runOn(MemoryResource resource, int count) {
    Allocator allocator = Allocator.of(resource);
    exercise(TypeTraits.INT, i -> i, count, allocator);
    exercise(TypeTraits.DOUBLE, i -> i / 4.0, count, allocator);
    exercise(TypeTraits.STRING, i -> "k".repeat(i % 24) + i, count, allocator);
    exercise(TypeTraits.of(UUID.class), i -> new UUID(i, -i), count, allocator);
    exercise(OtherWork_PointTraits.INSTANCE, i -> new Point(i, -i), count, allocator);
    exercise(
        OtherWork_RouteTraits.INSTANCE,
        i -> new Route("r" + i, List.of(new Point(i, i))),
        count,
        allocator);
    useCursors(count, allocator);
    for (int i = 1; i <= count; i++) {
      resource.deallocate(resource.allocate(i, 8), 8);
    }
  }

  /** The JDK's collections get the same mix, and confirm the results. */
  private static <T> void exercise(
      TypeTraits<T> traits, IntFunction<T> element, int count, Allocator allocator) {
    try (var list = new PmrArrayList<>(traits, allocator);
        var hashed = new PmrHashMap<>(traits, traits, allocator);
        var sorted = new PmrTreeMap<>(TypeTraits.INT, traits, allocator)) {
      List<T> heapList = new ArrayList<>();
      Map<T, T> heapHashed = new HashMap<>();
      Map<Integer, T> heapSorted = new TreeMap<>();
      for (int i = 0; i < count; i++) {
        T value = element.apply(i);
        List.of(list, heapList).forEach(each -> each.add(value));
        List.of(hashed, heapHashed).forEach(each -> each.put(value, value));
        sorted.put(i, value);
        heapSorted.put(i, value);
      }
      if (!heapList.equals(list) || !heapHashed.equals(hashed) || !heapSorted.equals(sorted)) {
        throw new AssertionError("The containers disagree on " + traits);
      }
    }
  }

  /** Includes replacements, so that the slow paths of the stale checks are in the profile too. */
  private static void useCursors(int count, Allocator allocator) {
    try (var routes = new PmrArrayList<>(OtherWork_RouteTraits.INSTANCE, allocator)) {
      var route = OtherWork_RouteTraits.cursor(routes);
      long sum = 0;
      for (int i = 0; i < count; i++) {
        route.append("route", List.of()).pointsCursor().append(i, 1).append(0, 1);
        if (i % 16 == 0) {
          routes.set(i, new Route("other", List.of(new Point(0, 2))));
        }
      }
      for (route.rewind(); route.moveNext(); ) {
        sum += route.nameChars().length();
        for (var point = route.pointsCursor(); point.moveNext(); ) {
          sum += point.y();
        }
      }
      Comparison.expect(7L * count, sum);
    }
  }
}
