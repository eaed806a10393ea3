package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;
import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.internal.tree.TreeRange;
import dev.pmr4j.internal.tree.TreeStore;
import dev.pmr4j.internal.view.Span;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SequencedCollection;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * The {@code NavigableMap} methods of a tree map and of its views. Views are only ever handed out
 * as that interface, so the methods for long keys, which ignore bounds, cannot reach them.
 */
class RangeMap<K extends @Nullable Object, V extends @Nullable Object> extends WholeMap<K, V>
    implements NavigableMap<K, V> {
  final TreeRange<K, V> range;

  RangeMap(TreeRange<K, V> range) {
    super(new Span<>(range));
    this.range = range;
  }

  @Override
  final TreeStore<K, V> store() {
    return range.store();
  }

  @Override
  final long find(@Nullable Object key) {
    return range.find(key);
  }

  @Override
  final void checkAddable(K key) {
    range.checkAddable(key);
  }

  @Override
  final void checkLimit(int count) {
    range.checkLimit(count);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return range.comparator();
  }

  private @Nullable K keyOrNull(long entry) {
    return entry == NULL ? null : store().key(entry);
  }

  @Override
  public K firstKey() {
    return store().key(existing(range.first()));
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return span.peek(range.first());
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return span.poll(range.first());
  }

  @Override
  public K lastKey() {
    return store().key(existing(range.last()));
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return span.peek(range.last());
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return span.poll(range.last());
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOrNull(range.earlier(key, false));
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return span.peek(range.earlier(key, false));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOrNull(range.earlier(key, true));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return span.peek(range.earlier(key, true));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOrNull(range.later(key, true));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return span.peek(range.later(key, true));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOrNull(range.later(key, false));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return span.peek(range.later(key, false));
  }

  @Override
  public NavigableMap<K, V> descendingMap() {
    return new RangeMap<>(range.reversed());
  }

  @Override
  public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return new RangeMap<>(range.between(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public NavigableMap<K, V> headMap(K to, boolean inclusive) {
    return new RangeMap<>(range.head(to, inclusive));
  }

  @Override
  public NavigableMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return new RangeMap<>(range.tail(from, inclusive));
  }

  @Override
  public NavigableMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return new RangeSet<>(range);
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return new RangeSet<>(range.reversed());
  }

  @Override
  public NavigableSet<K> keySet() {
    return navigableKeySet();
  }

  @Override
  public SequencedSet<K> sequencedKeySet() {
    return navigableKeySet();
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
