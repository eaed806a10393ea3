package dev.pmr4j.concurrent;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import java.util.AbstractMap.SimpleEntry;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives the same random operations to this map and to the JDK's. */
class ConcurrentMapModelTest {
  private static final int SINGLE_KEY_OPERATIONS = 19;
  private static final int OPERATIONS = 29;

  record Kind<T>(TypeTraits<T> traits, IntFunction<T> maker) {
    T orNull(Random random, int bound) {
      return random.nextInt(20) == 0 ? null : maker.apply(random.nextInt(bound));
    }
  }

  record Types<K, V>(Kind<K> keys, Kind<V> values) {
    @Override
    public String toString() {
      return keys.traits + " to " + values.traits;
    }
  }

  static List<Types<?, ?>> types() {
    var longs = new Kind<>(LONG, n -> n - 3L);
    var strings = new Kind<>(STRING, n -> n + (n % 3 == 0 ? "" : " is too long to be inline"));
    var lists =
        new Kind<>(
            PmrArrayList.traits(STRING), n -> Collections.nCopies(n % 4, strings.maker.apply(n)));
    return List.of(
        new Types<>(longs, longs),
        new Types<>(strings, lists),
        new Types<>(longs, strings),
        new Types<>(lists, new Kind<>(INT.nullable(), n -> n)));
  }

  @ParameterizedTest
  @MethodSource("types")
  <K, V> void agreesWithConcurrentHashMap(Types<K, V> types) {
    var random = new Random(12);
    try (var resource = new TestResource();
        var map = create(types, resource)) {
      var model = new ConcurrentHashMap<K, V>();
      for (int step = 0; step < 8000; step++) {
        int number = random.nextInt(step % 40 == 0 ? OPERATIONS : SINGLE_KEY_OPERATIONS);
        var operation = operation(number, types, random, 600);
        assertEquals(outcome(operation, model), outcome(operation, map), "operation " + number);
        assertEquals(model.size(), map.size());
      }
      assertEquals(model, map);
      assertEquals(map, model);
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  <K, V> void eachRefusedAllocationLeavesItAsItWasAndUnlocked(Types<K, V> types) {
    var random = new Random(34);
    int refusals = 0;
    try (var resource = new TestResource();
        var map = create(types, resource)) {
      var model = new ConcurrentHashMap<K, V>();
      for (int step = 0; step < 700; step++) {
        var operation = operation(random.nextInt(SINGLE_KEY_OPERATIONS), types, random, 400);
        Object outcome;
        for (int successes = 0; ; successes++, refusals++) {
          resource.failAfter(successes);
          outcome = outcome(operation, map);
          if (!AllocationException.class.equals(outcome)) {
            break;
          }
          assertEquals(model, new HashMap<>(map));
          assertEquals(model.size(), map.size());
        }
        assertEquals(outcome(operation, model), outcome);
      }
    }
    assertTrue(refusals > 30, refusals + " refusals");
  }

  private static <K, V> PmrConcurrentHashMap<K, V> create(Types<K, V> types, TestResource on) {
    return new PmrConcurrentHashMap<>(types.keys.traits, types.values.traits, Allocator.of(on));
  }

  private static <M> Object outcome(Function<M, Object> operation, M map) {
    try {
      return operation.apply(map);
    } catch (RuntimeException failure) {
      return failure.getClass();
    }
  }

  private static <K, V> Function<ConcurrentMap<K, V>, Object> operation(
      int number, Types<K, V> types, Random random, int keys) {
    K key = types.keys.orNull(random, keys);
    V value = types.values.orNull(random, 5);
    V other = types.values.orNull(random, 5);
    V present = types.values.maker.apply(random.nextInt(5));
    int victims = random.nextInt(7);
    return map ->
        switch (number) {
          case 0, 1 -> map.put(key, value);
          case 2 -> map.putIfAbsent(key, value);
          case 3 -> map.get(key);
          case 4 -> map.getOrDefault(key, value);
          case 5 -> map.containsKey(key);
          case 6 -> map.remove(key);
          case 7 -> map.remove(key, value);
          case 8 -> map.replace(key, value);
          case 9 -> map.replace(key, other, value);
          case 10 -> map.compute(key, (_, old) -> present.equals(old) ? null : value);
          case 11 -> map.computeIfAbsent(key, _ -> value);
          case 12 -> map.computeIfPresent(key, (_, old) -> old.equals(other) ? null : value);
          case 13 -> map.merge(key, value, (old, given) -> old.equals(given) ? null : other);
          case 14 -> map.compute(key, (_, _) -> throwInsteadOf(value));
          case 15 -> map.merge(key, value, (_, _) -> throwInsteadOf(value));
          case 16 -> map.entrySet().contains(new SimpleEntry<>(key, value));
          case 17 -> map.entrySet().remove(new SimpleEntry<>(key, value));
          case 18 -> map.entrySet().add(new SimpleEntry<>(key, value));
          case 19 -> map.containsValue(value);
          case 20 -> List.of(map.hashCode(), map.keySet().hashCode(), map.toString().length());
          case 21 -> new HashSet<>(map.entrySet().parallelStream().toList());
          case 22 -> map.keySet().removeIf(next -> Math.floorMod(next.hashCode(), 7) == victims);
          case 23 -> map.values().removeIf(present::equals);
          case 24 -> map.entrySet().removeIf(entry -> entry.getKey().hashCode() % 9 == victims);
          case 25 -> map.values().stream().filter(present::equals).count();
          case 26 -> {
            map.replaceAll((_, old) -> old.equals(other) ? present : old);
            yield Map.copyOf(map);
          }
          case 27 -> {
            map.entrySet().stream()
                .filter(entry -> entry.getValue().equals(other))
                .forEach(entry -> entry.setValue(present));
            yield Map.copyOf(map);
          }
          default -> map.keySet().remove(key);
        };
  }

  private static <V> V throwInsteadOf(V value) {
    throw new ArithmeticException("not " + value);
  }
}
