package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.hash.LinkedHashStore;
import java.util.Map;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PmrHashMap} that keeps its entries in the order of their insertion. {@code put} leaves a
 * key that is present in its place; {@code putFirst} and {@code putLast} move it, which ends
 * iterators but no view of another value. With {@code pollFirstEntry}, which hands over the key and
 * the value, that makes a least-recently-used cache.
 *
 * @param <K> the key type
 * @param <V> the value type
 */
public final class PmrLinkedHashMap<K extends @Nullable Object, V extends @Nullable Object>
    extends PmrHashMap<K, V> implements SequencedMap<K, V> {

  /**
   * Creates an empty map on the default resource.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   */
  public PmrLinkedHashMap(TypeTraits<K> keys, TypeTraits<V> values) {
    this(keys, values, Allocator.ofDefault());
  }

  /**
   * Creates an empty map, which allocates nothing yet.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param allocator where to store them
   */
  public PmrLinkedHashMap(TypeTraits<K> keys, TypeTraits<V> values, Allocator allocator) {
    super(new Traits<>(Codec.of(keys), Codec.of(values), true).create(allocator));
  }

  /**
   * Copies a map, in its order, into the allocator that its own {@linkplain Allocator#selectOnCopy
   * selects}.
   *
   * @param source the map to copy
   */
  public PmrLinkedHashMap(PmrHashMap<K, V> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a map, in its order, into an allocator.
   *
   * @param source the map to copy
   * @param allocator where to store the copy
   */
  public PmrLinkedHashMap(PmrHashMap<K, V> source, Allocator allocator) {
    super(source.copyOfStore(true, allocator));
  }

  PmrLinkedHashMap(HashStore<K, V> store) {
    super(store);
  }

  /**
   * Returns traits that nest any {@code Map}, in its order, in another container, which lends it as
   * a {@code PmrLinkedHashMap}.
   *
   * @param keys how to store the keys
   * @param values how to store the values
   * @param <K> the key type
   * @param <V> the value type
   * @return the traits
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      TypeTraits<Map<K, V>> traits(TypeTraits<K> keys, TypeTraits<V> values) {
    return new Traits<>(Codec.of(keys), Codec.of(values), true);
  }

  @Override
  public PmrLinkedHashMap<K, V> move() {
    return move(allocator());
  }

  @Override
  public PmrLinkedHashMap<K, V> move(Allocator allocator) {
    return (PmrLinkedHashMap<K, V>) super.move(allocator);
  }

  @Override
  public SequencedMap<K, V> reversed() {
    return new ReversedLinkedMap<>(this);
  }

  @Override
  public @Nullable V putFirst(K key, V value) {
    return ((LinkedHashStore<K, V>) store).putAt(true, key, value);
  }

  @Override
  public @Nullable V putLast(K key, V value) {
    return ((LinkedHashStore<K, V>) store).putAt(false, key, value);
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return span.peek(span.first());
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return span.peek(span.last());
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return span.poll(span.first());
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return span.poll(span.last());
  }

  @Override
  public SequencedSet<K> sequencedKeySet() {
    return new SequencedKeys<>(span);
  }

  @Override
  public SequencedCollection<V> sequencedValues() {
    return new SequencedValues<>(span);
  }

  @Override
  public SequencedSet<Entry<K, V>> sequencedEntrySet() {
    return new SequencedEntries<>(span);
  }
}
