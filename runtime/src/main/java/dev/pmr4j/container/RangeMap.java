package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;
import static dev.pmr4j.internal.tree.TreeRange.existing;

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

  private @Nullable Entry<K, V> entryOrNull(long entry) {
    return entry == NULL
        ? null
        : new SimpleImmutableEntry<>(span.store().key(entry), store().value(entry));
  }

  private @Nullable Entry<K, V> poll(long entry) {
    return entry == NULL ? null : store().takeEntry(entry);
  }

  @Override
  public K firstKey() {
    return store().key(existing(range.first()));
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return entryOrNull(range.first());
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return poll(range.first());
  }

  @Override
  public K lastKey() {
    return store().key(existing(range.last()));
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return entryOrNull(range.last());
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return poll(range.last());
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOrNull(range.earlier(key, false));
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return entryOrNull(range.earlier(key, false));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOrNull(range.earlier(key, true));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return entryOrNull(range.earlier(key, true));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOrNull(range.later(key, true));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return entryOrNull(range.later(key, true));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOrNull(range.later(key, false));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return entryOrNull(range.later(key, false));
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

  // In the JDK's sequenced views, removeFirst and removeLast would return a destroyed object.

  @Override
  public SequencedSet<K> sequencedKeySet() {
    return navigableKeySet();
  }

  @Override
  public SequencedCollection<V> sequencedValues() {
    return new SequencedValues();
  }

  @Override
  public SequencedSet<Entry<K, V>> sequencedEntrySet() {
    return new SequencedEntries();
  }

  private final class SequencedValues extends MapValues<V> implements SequencedCollection<V> {
    SequencedValues() {
      super(RangeMap.this.span);
    }

    @Override
    public SequencedCollection<V> reversed() {
      return descendingMap().sequencedValues();
    }

    @Override
    public V removeFirst() {
      return store().takeValue(existing(range.first()));
    }

    @Override
    public V removeLast() {
      return store().takeValue(existing(range.last()));
    }
  }

  private final class SequencedEntries extends MapEntries<K, V>
      implements SequencedSet<Entry<K, V>> {
    SequencedEntries() {
      super(RangeMap.this.span);
    }

    @Override
    public SequencedSet<Entry<K, V>> reversed() {
      return descendingMap().sequencedEntrySet();
    }

    @Override
    public Entry<K, V> removeFirst() {
      return store().takeEntry(existing(range.first()));
    }

    @Override
    public Entry<K, V> removeLast() {
      return store().takeEntry(existing(range.last()));
    }
  }
}
