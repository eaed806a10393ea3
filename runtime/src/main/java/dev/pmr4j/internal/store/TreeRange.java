package dev.pmr4j.internal.store;

import static dev.pmr4j.internal.memory.Space.NULL;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a tree between two bounds, in either direction: all the navigation of sorted maps,
 * sorted sets and their views. "First" and "later" follow the direction; "low" and "high" do not.
 * Methods return NULL where there is no such entry.
 */
public record TreeRange<K extends @Nullable Object, V extends @Nullable Object>(
    TreeStore<K, V> store, @Nullable Bound low, @Nullable Bound high, boolean ascending) {

  /** One end of a range. */
  public record Bound(@Nullable Object key, boolean inclusive) {}

  /** Creates the range of all a tree's entries. */
  public TreeRange(TreeStore<K, V> store) {
    this(store, null, null, true);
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
    int sign = store.ordering().compare(from, to);
    if (ascending ? sign > 0 : sign < 0) {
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

  private boolean isWhole() {
    return low == null && high == null;
  }

  public long find(@Nullable Object key) {
    long entry = store.find(key);
    return isWhole() ? entry : unlessBeyond(unlessBeyond(entry, false), true);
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

  /** Returns an entry that {@link #first} or {@link #last} found, or throws if they found none. */
  public static long existing(long entry) {
    if (entry == NULL) {
      throw new NoSuchElementException();
    }
    return entry;
  }

  public long later(K key, boolean inclusive) {
    return nearest(key, ascending, inclusive);
  }

  public long earlier(K key, boolean inclusive) {
    return nearest(key, !ascending, inclusive);
  }

  private long nearest(K key, boolean above, boolean inclusive) {
    return isBeyond(key, !above, false)
        ? end(!above)
        : unlessBeyond(store.nearest(key, above, inclusive), above);
  }

  public boolean isEmpty() {
    return isWhole() ? store.size() == 0 : first() == NULL;
  }

  public int size() {
    if (isWhole()) {
      return store.size();
    }
    long least = end(false);
    return least == NULL ? 0 : store.countBetween(least, end(true));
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
