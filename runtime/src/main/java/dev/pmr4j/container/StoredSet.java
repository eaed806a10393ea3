package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.Construction;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Staged;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of a set that is the keys of a whole {@link MapStore}. */
abstract class StoredSet<E extends @Nullable Object> extends AbstractSet<E> {
  abstract MapStore<E, Boolean> store();

  /** Removes some elements, which may be a view of the set itself. */
  static boolean removeEach(Set<?> set, Collection<?> elements) {
    boolean changed = false;
    if (elements.size() > set.size()) {
      return set.removeIf(elements::contains);
    }
    for (Object element : elements.toArray()) {
      changed |= set.remove(element);
    }
    return changed;
  }

  @Override
  public int size() {
    return store().size();
  }

  @Override
  public Iterator<E> iterator() {
    return store().iterator(store()::key);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return store().find(element) != NULL;
  }

  @Override
  public boolean add(E element) {
    return store().put(element, true) == null;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return store().discardIfPresent(store().find(element));
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return removeEach(this, elements);
  }

  @Override
  public void clear() {
    store().clear();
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
    try (Staged<E> staged = Staged.adopt(store(), store().keys(), element)) {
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
    try (Staged<E> staged = Staged.<E, X>emplace(store(), store().keys(), construction)) {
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
