package dev.pmr4j.internal.view;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.internal.hash.LinkedHashStore;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Numbered;
import dev.pmr4j.internal.tree.TreeRange;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a set, a map or a view shows: all of a table's, or a range of a tree's.
 *
 * @param range null for a table
 * @param backwards whether a linked table is shown from its last entry
 */
public record Span<K extends @Nullable Object, V extends @Nullable Object>(
    MapStore<K, V> store, @Nullable TreeRange<K, V> range, boolean backwards) {

  public Span(MapStore<K, V> table) {
    this(table, null, false);
  }

  public Span(TreeRange<K, V> range) {
    this(range.store(), range, false);
  }

  public int size() {
    return range == null ? store.size() : range.size();
  }

  public boolean isEmpty() {
    return range == null ? store.size() == 0 : range.isEmpty();
  }

  public void clear() {
    if (range == null) {
      store.clear();
    } else {
      range.clear();
    }
  }

  /** Only trees and linked tables have ends. */
  private LinkedHashStore<K, V> linked() {
    return (LinkedHashStore<K, V>) store;
  }

  public Span<K, V> reversed() {
    return range == null ? new Span<>(store, null, !backwards) : new Span<>(range.reversed());
  }

  public long first() {
    return range == null ? linked().entryAt(!backwards) : range.first();
  }

  public long last() {
    return range == null ? linked().entryAt(backwards) : range.last();
  }

  public Map.@Nullable Entry<K, V> peek(long entry) {
    return entry == NULL ? null : new SimpleImmutableEntry<>(store.key(entry), store.value(entry));
  }

  public Map.@Nullable Entry<K, V> poll(long entry) {
    return entry == NULL ? null : store.takeEntry(entry);
  }

  public long find(@Nullable Object key) {
    return range == null ? store.find(key) : range.find(key);
  }

  public long find(@Nullable Object key, @Nullable Object value) {
    long entry = find(key);
    return entry != NULL && store.valueMatches(entry, value) ? entry : NULL;
  }

  public long findValue(@Nullable Object value) {
    for (Iterator<Long> entries = entries(); entries.hasNext(); ) {
      long entry = entries.next();
      if (store.valueMatches(entry, value)) {
        return entry;
      }
    }
    return NULL;
  }

  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    if (range != null) {
      return range.iterator(present);
    }
    return backwards ? linked().iterator(present, false) : store.iterator(present);
  }

  /** Returns the values' own iterator over a range, if they have one and are in runs. */
  public @Nullable Iterator<V> ownIterator(int from, int to) {
    return store instanceof Numbered entries && !(store instanceof LinkedHashStore)
        ? Runs.iterator(store.values(), new TableRuns(store, entries), from, to)
        : null;
  }

  /** Iterates without reading anything. */
  public Iterator<Long> entries() {
    return iterator(entry -> entry);
  }

  /** Decides on every entry before it removes one, since the filter may read a view of them. */
  public <T extends @Nullable Object> boolean removeAll(
      LongFunction<T> present, Predicate<? super T> filter) {
    try (Marks doomed = Marks.of(iterator(present), size(), store, filter)) {
      return doomed.removeFrom(entries());
    }
  }

  public <T extends @Nullable Object> List<T> toList(LongFunction<T> present) {
    List<T> list = new ArrayList<>(size());
    iterator(present).forEachRemaining(list::add);
    return list;
  }

  /** As in the JDK, only a table's views look for a change after the last element. */
  public <T extends @Nullable Object> void forEach(Iterable<T> view, Consumer<? super T> action) {
    if (range == null) {
      Lists.forEach(store, view, action);
    } else {
      view.iterator().forEachRemaining(action);
    }
  }

  public @Nullable Comparator<? super K> comparator() {
    return range == null ? null : range.comparator();
  }

  /**
   * Returns the spliterator of a view. That of a part of a tree is not sized, since a stream that
   * reads a few elements must not pay for counting them all.
   */
  public <T extends @Nullable Object> Spliterator<T> spliterator(
      Collection<T> view,
      LongFunction<T> present,
      @Nullable Comparator<? super T> order,
      Slice.Parts<T> parts) {
    boolean distinct = view instanceof Set<?>;
    int characteristics = distinct ? Spliterator.DISTINCT : 0;
    if (range != null) {
      characteristics |= Spliterator.ORDERED | (distinct ? Spliterator.SORTED : 0);
    } else if (store instanceof LinkedHashStore) {
      characteristics |= Spliterator.ORDERED;
    }
    if (range == null || range.isWhole()) {
      characteristics |= Slice.COUNTED;
    }
    return new Slice<>(
        new Slice.Source<>(
            store, view, i -> from(i, present), false, characteristics, order, parts));
  }

  @SuppressWarnings("NullAway") // The nulls are those that it skips.
  private <T extends @Nullable Object> Iterator<T> from(int index, LongFunction<T> present) {
    if (index == 0) {
      return iterator(present);
    }
    int[] skipping = {index};
    Iterator<T> iterator = iterator(entry -> skipping[0] > 0 ? null : present.apply(entry));
    for (; skipping[0] > 0; skipping[0]--) {
      iterator.next();
    }
    return iterator;
  }
}
