package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.view.Span;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The methods of a set that is the keys of a whole {@link MapStore}. */
abstract class StoredSet<E extends @Nullable Object> extends KeyedSet<E> {
  static {
    Containers.link();
  }

  abstract MapStore<E, Boolean> store();

  @Override
  abstract Span<E, ?> span();

  @Override
  long find(@Nullable Object element) {
    return store().find(element);
  }

  @Override
  final E element(long entry) {
    return span().store().key(entry);
  }

  @Override
  final @Nullable Comparator<? super E> order() {
    return span().comparator();
  }

  @Override
  public boolean add(E element) {
    return store().put(element, true) == null;
  }

  /**
   * Adds an element and takes it over: as it is if its allocator equals the inner one, and
   * otherwise by copying it and closing the original. A duplicate is destroyed. If this throws, the
   * element is still the caller's.
   *
   * @param element the element, which the caller must own
   * @return whether it was new
   */
  public boolean adopt(E element) {
    try (Staged<E> staged = Adopted.of(store(), store().keys(), element)) {
      return store().addOrConsume(staged, true);
    }
  }

  /**
   * Adds an element that is constructed with the inner allocator. A duplicate is destroyed.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @return whether it was new
   * @throws X if the constructor does, which leaves the set as it was
   */
  public <X extends Exception> boolean emplace(Construction<? extends E, X> construction) throws X {
    try (Staged<E> staged = Adopted.<E, X>emplace(store(), store().keys(), construction)) {
      return store().addOrConsume(staged, true);
    }
  }

  /**
   * Adds to a set of {@code TypeTraits.LONG} without boxing.
   *
   * @param element the element
   * @return whether it was new
   */
  public boolean addLong(long element) {
    store().requireLongKeys();
    int before = size();
    store().findOrAddLong(element);
    return size() != before;
  }

  /**
   * Searches a set of {@code TypeTraits.LONG} without boxing.
   *
   * @param element the element
   * @return whether it is there
   */
  public boolean containsLong(long element) {
    store().requireLongKeys();
    return store().findLong(element) != NULL;
  }

  /**
   * Removes from a set of {@code TypeTraits.LONG} without boxing.
   *
   * @param element the element
   * @return whether it was there
   */
  public boolean removeLong(long element) {
    store().requireLongKeys();
    return store().discardIfPresent(store().findLong(element));
  }
}
