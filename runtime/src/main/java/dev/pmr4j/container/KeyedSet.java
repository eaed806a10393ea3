package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.view.Descriptions;
import dev.pmr4j.internal.view.Span;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** The {@code Set} methods of a set with an element for each entry of a {@link Span}. */
abstract class KeyedSet<E extends @Nullable Object> extends AbstractSet<E> {
  /** So many of its own elements are copied out, which spares a walk over all the others. */
  private static final int FEW = 64;

  abstract Span<?, ?> span();

  /** Returns the entry that an object stands for, or NULL. */
  abstract long find(@Nullable Object element);

  abstract E element(long entry);

  /** Returns the order of a tree's elements, or null for the natural one. */
  abstract @Nullable Comparator<? super E> order();

  @Override
  public int size() {
    return span().size();
  }

  @Override
  public boolean isEmpty() {
    return span().isEmpty();
  }

  @Override
  public void clear() {
    span().clear();
  }

  @Override
  public Iterator<E> iterator() {
    return span().iterator(this::element);
  }

  @Override
  public Spliterator<E> spliterator() {
    return span().spliterator(this, this::element, order(), (_, _) -> null);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return find(element) != NULL;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return span().store().discardIfPresent(find(element));
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    Objects.requireNonNull(wanted);
    return span().removeAll(this::element, element -> !wanted.contains(element));
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    // As in the JDK, the argument decides at equal sizes, unless it would miss equal contents.
    int surplus = unwanted.size() - size();
    boolean asks = surplus > 0 || (surplus == 0 && !span().store().keys().seesBeyondEquals());
    return asks ? span().removeAll(this::element, unwanted::contains) : removeEach(unwanted);
  }

  /** Looks up each of some elements, which may be a view of this set. */
  final boolean removeEach(Collection<?> unwanted) {
    boolean isPart = Containers.isPartOf(span().store(), unwanted);
    if (isPart && unwanted.size() > FEW) {
      return removeAtOnce(unwanted);
    }
    boolean changed = false;
    try {
      for (Object element : isPart ? Arrays.asList(unwanted.toArray()) : unwanted) {
        changed |= remove(element);
      }
    } catch (ConcurrentModificationException failure) {
      if (!changed) {
        throw failure;
      }
      // The removals ended the iterator, so it comes from a wrapper around a view of this set.
      removeAtOnce(unwanted);
    }
    return changed;
  }

  /** Finds all the entries first, and then removes them in one walk. */
  private boolean removeAtOnce(Collection<?> unwanted) {
    int expectedModCount = span().store().modCount();
    try (var doomed = new PmrHashSet<>(TypeTraits.LONG, Containers.scratch())) {
      for (Object element : unwanted) {
        doomed.addLong(find(element));
      }
      span().store().checkUnchanged(expectedModCount);
      return span().<Long>removeAll(entry -> entry, doomed::containsLong);
    }
  }

  @Override
  public String toString() {
    return Descriptions.of(span().store(), this);
  }
}
