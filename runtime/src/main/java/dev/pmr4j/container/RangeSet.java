package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;
import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.tree.TreeRange;
import dev.pmr4j.internal.view.Span;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code NavigableSet} methods of a tree set, of its views, and of a tree map's keys. Views are
 * only ever handed out as that interface, so the inherited methods that ignore bounds cannot reach
 * them.
 */
class RangeSet<E extends @Nullable Object> extends StoredSet<E> implements NavigableSet<E> {
  final TreeRange<E, ?> range;
  private final Span<E, ?> span;

  RangeSet(TreeRange<E, ?> range) {
    this.range = range;
    span = new Span<>(range);
  }

  @Override
  final Span<E, ?> span() {
    return span;
  }

  @Override
  final long find(@Nullable Object element) {
    return range.find(element);
  }

  @Override
  @SuppressWarnings("unchecked") // NoValue stores Boolean.
  final MapStore<E, Boolean> store() {
    if (!(range.store().values() instanceof NoValue)) {
      throw new UnsupportedOperationException("A key cannot be added to a map without a value");
    }
    return (MapStore<E, Boolean>) range.store();
  }

  @Override
  public boolean add(E element) {
    MapStore<E, Boolean> store = store();
    range.checkAddable(element);
    return store.put(element, true) == null;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    if (elements instanceof Set<?>) { // Any other collection may repeat itself.
      range.checkLimit(elements.size());
    }
    return super.addAll(elements);
  }

  @Override
  public Iterator<E> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return range.comparator();
  }

  private @Nullable E elementOrNull(long entry) {
    return entry == NULL ? null : range.store().key(entry);
  }

  private @Nullable E poll(long entry) {
    return entry == NULL ? null : range.store().takeKey(entry);
  }

  @Override
  public E first() {
    return range.store().key(existing(range.first()));
  }

  @Override
  public @Nullable E pollFirst() {
    return poll(range.first());
  }

  @Override
  public E last() {
    return range.store().key(existing(range.last()));
  }

  @Override
  public @Nullable E pollLast() {
    return poll(range.last());
  }

  @Override
  public @Nullable E lower(E element) {
    return elementOrNull(range.earlier(element, false));
  }

  @Override
  public @Nullable E floor(E element) {
    return elementOrNull(range.earlier(element, true));
  }

  @Override
  public @Nullable E ceiling(E element) {
    return elementOrNull(range.later(element, true));
  }

  @Override
  public @Nullable E higher(E element) {
    return elementOrNull(range.later(element, false));
  }

  @Override
  public NavigableSet<E> descendingSet() {
    return new RangeSet<>(range.reversed());
  }

  @Override
  public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return new RangeSet<>(range.between(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<E> headSet(E to, boolean inclusive) {
    return new RangeSet<>(range.head(to, inclusive));
  }

  @Override
  public NavigableSet<E> headSet(E to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<E> tailSet(E from, boolean inclusive) {
    return new RangeSet<>(range.tail(from, inclusive));
  }

  @Override
  public NavigableSet<E> tailSet(E from) {
    return tailSet(from, true);
  }
}
