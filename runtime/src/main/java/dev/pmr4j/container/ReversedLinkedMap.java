package dev.pmr4j.container;

import dev.pmr4j.internal.store.MapStore;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/** A linked map from its last entry. As in the JDK, {@code put} appends to the map itself. */
final class ReversedLinkedMap<K extends @Nullable Object, V extends @Nullable Object>
    extends StoredMap<K, V> implements SequencedMap<K, V> {
  private final PmrLinkedHashMap<K, V> map;

  ReversedLinkedMap(PmrLinkedHashMap<K, V> map) {
    super(map.span.reversed());
    this.map = map;
  }

  @Override
  MapStore<K, V> store() {
    return map.store;
  }

  @Override
  void checkLimit(int count) {
    map.checkLimit(count);
  }

  @Override
  public SequencedMap<K, V> reversed() {
    return map;
  }

  @Override
  public @Nullable V putFirst(K key, V value) {
    return map.putLast(key, value);
  }

  @Override
  public @Nullable V putLast(K key, V value) {
    return map.putFirst(key, value);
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
