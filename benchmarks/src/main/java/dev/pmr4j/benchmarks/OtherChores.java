package dev.pmr4j.benchmarks;

import static dev.pmr4j.benchmarks.Comparison.expect;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.benchmarks.OtherWork.Point;
import dev.pmr4j.benchmarks.OtherWork.Route;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.PoolResource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.function.IntFunction;

/**
 * The calls of every {@link Chore}, with other element types, comparators and functions. Neither
 * side's sort, queue or map then belongs to the one type that is measured.
 */
final class OtherChores {
  private static final int ROUNDS = 10;
  private static final int[] NUMBERS = Comparison.shuffled(400);

  private OtherChores() {}

  static void run(Side side) {
    for (int round = 0; round < ROUNDS; round++) {
      exercise(side, TypeTraits.DOUBLE, i -> i / 4.0, Comparator.reverseOrder());
      exercise(side, TypeTraits.STRING, i -> "k".repeat(i % 24) + i, String::compareTo);
      exercise(side, TypeTraits.of(UUID.class), i -> new UUID(i, -i), Comparator.naturalOrder());
      exercise(
          side,
          OtherWork_PointTraits.INSTANCE,
          i -> new Point(i, -i),
          Comparator.comparingInt(Point::y));
      exercise(
          side,
          OtherWork_RouteTraits.INSTANCE,
          i -> new Route("r" + i, List.of(new Point(i, i))),
          Comparator.comparing(Route::name));
    }
  }

  private static <T> void exercise(
      Side side, TypeTraits<T> traits, IntFunction<T> element, Comparator<T> order) {
    List<T> list = side.list(traits);
    Queue<T> queue = side.queue(traits, order);
    Map<T, T> merged = side.hashMap(traits, traits);
    Map<T, List<T>> groups = side.hashMap(traits, PmrArrayList.traits(traits));
    for (int number : NUMBERS) {
      T value = element.apply(number);
      T key = element.apply(number % 32);
      list.add(value);
      queue.add(value);
      merged.merge(key, value, (a, b) -> order.compare(a, b) < 0 ? a : b);
      groups.computeIfAbsent(key, _ -> new ArrayList<>()).add(value);
    }
    list.sort(order);
    for (T value : list) {
      expect(0, order.compare(value, queue.remove()));
    }
    for (T value : merged.values()) {
      expect(1, list.stream().filter(value::equals).count());
    }
    try (var other = new PoolResource()) {
      expect(list.hashCode(), side.deepCopy(list, other, value -> value).hashCode());
    }
    expect(NUMBERS.length, groups.values().stream().mapToLong(List::size).sum());
    List.of(list, queue, merged, groups).forEach(side::drop);
  }
}
