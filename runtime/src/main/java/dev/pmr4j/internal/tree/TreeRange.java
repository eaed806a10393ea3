package dev.pmr4j.internal.tree;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.store.Growth;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a tree between two bounds, in either direction: all the navigation of sorted maps,
 * sorted sets and their views. "First" and "later" follow the direction; "low" and "high" do not.
 * Methods return NULL where there is no such entry.
 */
public final class TreeRange<K extends @Nullable Object, V extends @Nullable Object> {
  private final TreeStore<K, V> store;
  private final @Nullable Bound low;
  private final @Nullable Bound high;
  private final boolean ascending;

  /** The last count. Readers may race to set it, since it is immutable. */
  private @Nullable Count count;

  private record Count(long version, int size) {}

  /** One end of a range. */
  private record Bound(@Nullable Object key, boolean inclusive) {}

  /** Creates the range of all a tree's entries. */
  public TreeRange(TreeStore<K, V> store) {
    this(store, null, null, true);
  }

  private TreeRange(
      TreeStore<K, V> store, @Nullable Bound low, @Nullable Bound high, boolean ascending) {
    this.store = store;
    this.low = low;
    this.high = high;
    this.ascending = ascending;
  }

  public TreeStore<K, V> store() {
    return store;
  }

  /** Compares two keys in this range's direction. */
  public int compare(K left, K right) {
    return ascending
        ? store.ordering().compare(left, right)
        : store.ordering().compare(right, left);
  }

  public @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> comparator = store.ordering().comparator();
    return ascending ? comparator : Collections.reverseOrder(comparator);
  }

  public TreeRange<K, V> reversed() {
    return new TreeRange<>(store, low, high, !ascending);
  }

  public TreeRange<K, V> head(K key, boolean inclusive) {
    return narrowed(new Bound(key, inclusive), ascending);
  }

  public TreeRange<K, V> tail(K key, boolean inclusive) {
    return narrowed(new Bound(key, inclusive), !ascending);
  }

  public TreeRange<K, V> between(K from, boolean fromInclusive, K to, boolean toInclusive) {
    TreeRange<K, V> tail = tail(from, fromInclusive);
    TreeRange<K, V> head = head(to, toInclusive);
    if (compare(from, to) > 0) {
      throw new IllegalArgumentException("from " + from + " is after to " + to);
    }
    return ascending
        ? new TreeRange<>(store, tail.low, head.high, true)
        : new TreeRange<>(store, head.low, tail.high, false);
  }

  private TreeRange<K, V> narrowed(Bound bound, boolean isHigh) {
    store.ordering().checkComparable(bound.key, store);
    requireInside(bound.key, !bound.inclusive);
    return new TreeRange<>(store, isHigh ? low : bound, isHigh ? bound : high, ascending);
  }

  public void checkAddable(K key) {
    requireInside(key, false);
  }

  /** Throws if no tree can hold so many entries. */
  public void checkLimit(int entries) {
    if (entries > Growth.MAX_CAPACITY) {
      throw Growth.full(store.scope(), entries, store.keys().byteSize());
    }
  }

  private void requireInside(@Nullable Object key, boolean mayTouch) {
    if (isBeyond(key, false, mayTouch) || isBeyond(key, true, mayTouch)) {
      throw new IllegalArgumentException("The key " + key + " is outside this view's range");
    }
  }

  private boolean isBeyond(@Nullable Object key, boolean isHigh, boolean mayTouch) {
    Bound bound = isHigh ? high : low;
    if (bound == null) {
      return false;
    }
    int sign = store.ordering().compare(key, bound.key);
    return sign == 0 ? !(bound.inclusive || mayTouch) : (sign > 0) == isHigh;
  }

  /** Returns an entry unless it lies beyond one of the bounds. */
  private long unlessBeyond(long entry, boolean isHigh) {
    Bound bound = isHigh ? high : low;
    if (entry == NULL || bound == null) {
      return entry;
    }
    int sign = store.compare(bound.key, entry);
    return (sign == 0 ? bound.inclusive : (sign > 0) == isHigh) ? entry : NULL;
  }

  public boolean isWhole() {
    return low == null && high == null;
  }

  public long find(@Nullable Object key) {
    if (isBeyond(key, false, false) || isBeyond(key, true, false)) {
      return NULL;
    }
    if (store.size() == 0) { // As in TreeMap, a search then compares nothing.
      store.ordering().checkType(key);
      return NULL;
    }
    return store.find(key);
  }

  public long first() {
    return end(!ascending);
  }

  public long last() {
    return end(ascending);
  }

  private long end(boolean isHigh) {
    Bound bound = isHigh ? high : low;
    long entry =
        bound == null ? store.end(isHigh) : store.nearest(bound.key, !isHigh, bound.inclusive);
    return unlessBeyond(entry, !isHigh);
  }

  public long later(K key, boolean inclusive) {
    return nearest(key, ascending, inclusive);
  }

  public long earlier(K key, boolean inclusive) {
    return nearest(key, !ascending, inclusive);
  }

  private long nearest(K key, boolean above, boolean inclusive) {
    if (isBeyond(key, !above, false)) {
      return end(!above);
    }
    return store.size() == 0 ? NULL : unlessBeyond(store.nearest(key, above, inclusive), above);
  }

  public boolean isEmpty() {
    return isWhole() ? store.size() == 0 : first() == NULL;
  }

  public int size() {
    if (isWhole()) {
      return store.size();
    }
    long version = store.version();
    Count last = count;
    if (last == null || last.version != version) {
      long least = end(false);
      last = new Count(version, least == NULL ? 0 : store.countBetween(least, end(true)));
      count = last;
    }
    return last.size;
  }

  public void clear() {
    if (isWhole()) {
      store.clear();
    } else {
      store.discardRun(end(false), size());
    }
  }

  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return store.iterator(first(), last(), ascending, present);
  }
}
