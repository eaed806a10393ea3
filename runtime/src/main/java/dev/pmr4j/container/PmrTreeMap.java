package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.tree.TreeMapCodec;
import dev.pmr4j.internal.tree.TreeRange;
import dev.pmr4j.internal.tree.TreeStore;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map in an allocator, as a B+ tree: C++'s {@code pmr::map}.
 *
 * <p>Keys and values behave as those of a {@link PmrHashMap} do. {@code remove(key)} hands its
 * value to the caller, and {@code pollFirstEntry} and {@code pollLastEntry} also the key; other
 * removals destroy both. Keys of {@code int}, {@code long}, {@code double} and {@code String} in
 * natural order are compared in place, while a comparator is given heap copies.
 *
 * <p>The order is part of the traits, so assigning or swapping maps with unequal comparators throws
 * {@code IllegalArgumentException}. See {@link PmrContainer} for lifetime and threading.
 *
 * @param <K> the key type
 * @param <V> the value type
 */
public final class PmrTreeMap<K extends @Nullable Object, V extends @Nullable Object>
    extends RangeMap<K, V> implements NavigableMap<K, V>, PmrContainer<PmrTreeMap<K, V>> {

  /**
   * Creates an empty map in natural order on the default resource.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   */
  public PmrTreeMap(TypeTraits<K> keys, TypeTraits<V> values) {
    this(keys, values, Allocator.ofDefault());
  }

  /**
   * Creates an empty map in natural order, which allocates nothing yet.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param allocator where to store them
   */
  public PmrTreeMap(TypeTraits<K> keys, TypeTraits<V> values, Allocator allocator) {
    this(keys, values, null, allocator);
  }

  /**
   * Creates an empty map on the default resource.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param comparator the order of the keys, or null for the natural one
   */
  public PmrTreeMap(
      TypeTraits<K> keys, TypeTraits<V> values, @Nullable Comparator<? super K> comparator) {
    this(keys, values, comparator, Allocator.ofDefault());
  }

  /**
   * Creates an empty map, which allocates nothing yet.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param comparator the order of the keys, or null for the natural one
   * @param allocator where to store them
   */
  public PmrTreeMap(
      TypeTraits<K> keys,
      TypeTraits<V> values,
      @Nullable Comparator<? super K> comparator,
      Allocator allocator) {
    this(
        new Traits<K, V>(new Ordering<>(Codec.of(keys), comparator), Codec.of(values))
            .create(allocator));
  }

  /**
   * Copies a map into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the map to copy
   */
  public PmrTreeMap(PmrTreeMap<K, V> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a map into an allocator.
   *
   * @param source the map to copy
   * @param allocator where to store the copy
   */
  public PmrTreeMap(PmrTreeMap<K, V> source, Allocator allocator) {
    this(Transfers.copy(source.store(), allocator));
  }

  private PmrTreeMap(TreeStore<K, V> store) {
    super(new TreeRange<>(store));
  }

  /**
   * Returns traits that nest a map in natural order in another container, which lends it as a
   * {@code PmrTreeMap}. Storing a map in any other order throws {@code IllegalArgumentException}.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param <K> the key type
   * @param <V> the value type
   * @return the traits
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      TypeTraits<NavigableMap<K, V>> traits(TypeTraits<K> keys, TypeTraits<V> values) {
    return traits(keys, values, null);
  }

  /**
   * Returns traits that nest a sorted map in another container, which lends it as a {@code
   * PmrTreeMap}. Storing a map with an unequal comparator throws {@code IllegalArgumentException}.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param comparator the order of the keys, or null for the natural one
   * @param <K> the key type
   * @param <V> the value type
   * @return the traits
   */
  @SuppressWarnings("unchecked") // They accept any SortedMap, and every map they give is navigable.
  public static <K extends @Nullable Object, V extends @Nullable Object>
      TypeTraits<NavigableMap<K, V>> traits(
          TypeTraits<K> keys, TypeTraits<V> values, @Nullable Comparator<? super K> comparator) {
    Codec<?> traits =
        new Traits<K, V>(new Ordering<>(Codec.of(keys), comparator), Codec.of(values));
    return (Codec<NavigableMap<K, V>>) traits;
  }

  private record Traits<K extends @Nullable Object, V extends @Nullable Object>(
      Ordering<K> keys, Codec<V> values) implements TreeMapCodec<K, V> {
    @Override
    public SortedMap<K, V> wrap(TreeStore<K, V> store) {
      return new PmrTreeMap<>(store);
    }

    @Override
    public String toString() {
      return "PmrTreeMap.traits(" + keys.codec() + ", " + values + keys.asArgument() + ")";
    }
  }
}
