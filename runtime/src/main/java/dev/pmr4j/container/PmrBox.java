package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.list.ListStore;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.view.Descriptions;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * At most one value in an allocator: C++'s {@code new_object} and {@code delete_object}. The value
 * lies in a block of exactly its traits' size and alignment, and behaves as an element of a {@link
 * PmrArrayList} does. See {@link PmrContainer} for lifetime and threading.
 *
 * @param <T> the value's type
 */
public final class PmrBox<T extends @Nullable Object> implements PmrContainer<PmrBox<T>> {
  static {
    Containers.link();
  }

  final ListStore<T> store;

  /**
   * Creates an empty box on the default resource.
   *
   * @param traits how to store the value
   */
  public PmrBox(TypeTraits<T> traits) {
    this(traits, Allocator.ofDefault());
  }

  /**
   * Creates an empty box, which allocates nothing yet.
   *
   * @param traits how to store the value
   * @param allocator where to store it
   */
  public PmrBox(TypeTraits<T> traits, Allocator allocator) {
    this(new PmrArrayList<T>(traits, allocator).store);
  }

  /**
   * Copies a box into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the box to copy
   */
  public PmrBox(PmrBox<T> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a box into an allocator.
   *
   * @param source the box to copy
   * @param allocator where to store the copy
   */
  public PmrBox(PmrBox<T> source, Allocator allocator) {
    this(Transfers.copy(source.store, allocator));
  }

  private PmrBox(ListStore<T> store) {
    this.store = store;
  }

  /** {@return whether there is no value} */
  public boolean isEmpty() {
    return store.size() == 0;
  }

  /**
   * Returns the value: a heap copy, a live view of a nested container, or an instance of an
   * annotated class itself.
   *
   * @return the value
   * @throws NoSuchElementException if the box is empty
   */
  public T get() {
    if (isEmpty()) {
      throw new NoSuchElementException("The box is empty");
    }
    return store.get(0);
  }

  /**
   * Returns the value as {@link #get} does, or null if there is none. With {@link #isEmpty}, this
   * is what a library that reads bean properties, such as Jackson, sees of a box.
   *
   * @return the value, or null
   */
  public @Nullable T getValue() {
    return isEmpty() ? null : get();
  }

  /**
   * Stores a copy of a value, and destroys any old one.
   *
   * @param value the value
   */
  public void set(T value) {
    try (Staged<T> staged = Staged.copy(store, store.element(), value)) {
      place(staged);
    }
  }

  /**
   * Takes a value over, as {@link PmrArrayList#adopt} does, and destroys any old one.
   *
   * @param value the value, which the caller must own
   * @return the stored value, as from {@link #get}
   */
  public T adopt(T value) {
    return placeAndGet(Adopted.of(store, store.element(), value));
  }

  /**
   * Constructs a value with the inner allocator, and destroys any old one.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @return the stored value, as from {@link #get}
   * @throws X if the constructor does, which leaves the box as it was
   */
  public <X extends Exception> T emplace(Construction<? extends T, X> construction) throws X {
    return placeAndGet(Adopted.<T, X>emplace(store, store.element(), construction));
  }

  private T placeAndGet(Staged<T> staged) {
    return staged.placeAndGet(() -> place(staged), this::get);
  }

  private void place(Staged<T> staged) {
    if (isEmpty()) {
      store.reserve(1);
      store.insert(0, staged);
    } else {
      store.overwrite(staged, store.memory(), store.base(), Fate.CLOSE, false);
    }
  }

  /** Destroys any value and frees its block. */
  public void clear() {
    store.release();
  }

  @Override
  @SuppressWarnings("unchecked") // A move keeps the store's class and traits.
  public PmrBox<T> move(Allocator allocator) {
    return new PmrBox<>((ListStore<T>) Transfers.move(store, allocator));
  }

  /** Returns whether the argument is a box, and both are empty or hold equal values. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PmrBox<?> box
        && isEmpty() == box.isEmpty()
        && (isEmpty() || store.matches(0, box.get()));
  }

  @Override
  public int hashCode() {
    return isEmpty()
        ? 0
        : Long.hashCode(store.element().hash(get(), Hashing.FIXED_SEED, store.scope().inner()));
  }

  @Override
  public String toString() {
    return Descriptions.of(
        store,
        this,
        "(this Box)",
        () -> isEmpty() ? "PmrBox.empty" : "PmrBox[" + Descriptions.ofElement(get()) + "]");
  }
}
