package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.view.Descriptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map.Entry;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Collectors that return a new container, which the caller must close.
 *
 * <p>A collector is never told that its stream failed. So these gather on the heap, and use the
 * allocator only as they finish, on the thread that called {@code collect}. A failure therefore
 * leaks nothing, and a parallel stream may collect into a resource that is for one thread. The
 * price is that the result must fit in the heap first: for larger data, add to a container in
 * {@code forEachOrdered}.
 *
 * <p>Elements are copied, as by {@code add}. Keys are equal as their traits have it, and the first
 * of equal ones is kept. Null is stored if the traits store it, and otherwise throws {@code
 * NullPointerException}. A collector may be used any number of times, by any threads.
 */
public final class PmrCollectors {
  private PmrCollectors() {}

  /**
   * Collects into a list, in the order of the stream.
   *
   * @param traits how to store the elements
   * @param allocator where to store them
   * @param <T> the element type
   * @return the collector
   */
  public static <T extends @Nullable Object> Collector<T, ?, PmrArrayList<T>> toList(
      TypeTraits<T> traits, Allocator allocator) {
    Codec<T> element = Codec.of(traits);
    Objects.requireNonNull(allocator, "allocator");
    return Collectors.collectingAndThen(
        Collectors.<T, List<T>>toCollection(ArrayList::new),
        all -> filled(new PmrArrayList<T>(element, allocator), list -> list.addAll(all)));
  }

  /**
   * Collects into a set.
   *
   * @param traits how to store the elements
   * @param allocator where to store them
   * @param <T> the element type
   * @return the collector
   */
  public static <T extends @Nullable Object> Collector<T, ?, PmrHashSet<T>> toSet(
      TypeTraits<T> traits, Allocator allocator) {
    Objects.requireNonNull(allocator, "allocator");
    return PmrCollectors.<T, T, Boolean, PmrHashSet<T>>gathering(
        element -> element,
        _ -> true,
        (_, earlier, _) -> earlier,
        traits,
        entries ->
            filled(
                new PmrHashSet<T>(traits, allocator),
                set -> {
                  set.ensureCapacity(entries.size());
                  entries.forEach(entry -> set.add(entry.getKey()));
                }));
  }

  /**
   * Collects into a map, and throws {@code IllegalStateException} if two keys are equal.
   *
   * @param keyMapper gives an element's key
   * @param valueMapper gives an element's value
   * @param keyTraits how to store the keys
   * @param valueTraits how to store the values
   * @param allocator where to store them
   * @param <T> the element type
   * @param <K> the key type
   * @param <V> the value type
   * @return the collector
   */
  public static <T extends @Nullable Object, K extends @Nullable Object, V extends @Nullable Object>
      Collector<T, ?, PmrHashMap<K, V>> toMap(
          Function<? super T, ? extends K> keyMapper,
          Function<? super T, ? extends V> valueMapper,
          TypeTraits<K> keyTraits,
          TypeTraits<V> valueTraits,
          Allocator allocator) {
    return PmrCollectors.<T, K, V>mapping(
        keyMapper, valueMapper, PmrCollectors::duplicate, keyTraits, valueTraits, allocator);
  }

  /**
   * Collects into a map, and merges the values of equal keys in the order of the stream.
   *
   * @param keyMapper gives an element's key
   * @param valueMapper gives an element's value, which must not be null
   * @param mergeFunction joins two values as they came, before either is stored. As in {@link
   *     java.util.Map#merge}, a null result removes the key
   * @param keyTraits how to store the keys
   * @param valueTraits how to store the values
   * @param allocator where to store them
   * @param <T> the element type
   * @param <K> the key type
   * @param <V> the value type
   * @return the collector
   */
  public static <T extends @Nullable Object, K extends @Nullable Object, V extends @Nullable Object>
      Collector<T, ?, PmrHashMap<K, V>> toMap(
          Function<? super T, ? extends K> keyMapper,
          Function<? super T, ? extends V> valueMapper,
          BinaryOperator<V> mergeFunction,
          TypeTraits<K> keyTraits,
          TypeTraits<V> valueTraits,
          Allocator allocator) {
    Objects.requireNonNull(valueMapper, "valueMapper");
    Objects.requireNonNull(mergeFunction, "mergeFunction");
    return PmrCollectors.<T, K, V>mapping(
        keyMapper,
        element -> Objects.requireNonNull(valueMapper.apply(element), "Cannot merge a null value"),
        (_, earlier, later) -> mergeFunction.apply(earlier, later),
        keyTraits,
        valueTraits,
        allocator);
  }

  /**
   * Collects into a map of lists, each in the order of the stream.
   *
   * @param classifier gives an element's key
   * @param keyTraits how to store the keys
   * @param elementTraits how to store the elements
   * @param allocator where to store them
   * @param <T> the element type
   * @param <K> the key type
   * @return the collector
   */
  public static <T extends @Nullable Object, K extends @Nullable Object>
      Collector<T, ?, PmrHashMap<K, List<T>>> groupingBy(
          Function<? super T, ? extends K> classifier,
          TypeTraits<K> keyTraits,
          TypeTraits<T> elementTraits,
          Allocator allocator) {
    return PmrCollectors.<T, K, List<T>>mapping(
        classifier,
        element -> {
          List<T> group = new ArrayList<>(1);
          group.add(element);
          return group;
        },
        (_, group, later) -> {
          later.forEach(group::add);
          return group;
        },
        keyTraits,
        PmrArrayList.traits(elementTraits),
        allocator);
  }

  private static <K extends @Nullable Object, V extends @Nullable Object> V duplicate(
      K key, V earlier, V later) {
    throw new IllegalStateException(
        "Duplicate key %s (attempted merging values %s and %s)"
            .formatted(
                Descriptions.ofElement(key),
                Descriptions.ofElement(earlier),
                Descriptions.ofElement(later)));
  }

  private static <
          T extends @Nullable Object, K extends @Nullable Object, V extends @Nullable Object>
      Collector<T, ?, PmrHashMap<K, V>> mapping(
          Function<? super T, ? extends K> keyMapper,
          Function<? super T, ? extends V> valueMapper,
          Gathered.Merge<K, V> merge,
          TypeTraits<K> keyTraits,
          TypeTraits<V> valueTraits,
          Allocator allocator) {
    Codec<V> values = Codec.of(valueTraits);
    Objects.requireNonNull(allocator, "allocator");
    return PmrCollectors.<T, K, V, PmrHashMap<K, V>>gathering(
        keyMapper,
        valueMapper,
        merge,
        keyTraits,
        entries ->
            filled(
                new PmrHashMap<K, V>(keyTraits, values, allocator),
                map -> {
                  map.ensureCapacity(entries.size());
                  entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                }));
  }

  private static <
          T extends @Nullable Object, K extends @Nullable Object, V extends @Nullable Object, R>
      Collector<T, ?, R> gathering(
          Function<? super T, ? extends K> keyMapper,
          Function<? super T, ? extends V> valueMapper,
          Gathered.Merge<K, V> merge,
          TypeTraits<K> keyTraits,
          Function<Collection<Entry<K, V>>, R> store) {
    Objects.requireNonNull(keyMapper, "keyMapper");
    Objects.requireNonNull(valueMapper, "valueMapper");
    Codec<K> keys = Codec.of(keyTraits);
    return Collector.<T, Gathered<K, V>, R>of(
        () -> new Gathered<K, V>(keys, merge),
        (gathered, element) -> gathered.add(keyMapper.apply(element), valueMapper.apply(element)),
        Gathered::addAll,
        gathered -> store.apply(gathered.distinct()));
  }

  private static <C extends AutoCloseable> C filled(C container, Consumer<C> fill) {
    try (var guard = new Rollback()) {
      fill.accept(guard.add(container));
      guard.commit();
      return container;
    }
  }
}
