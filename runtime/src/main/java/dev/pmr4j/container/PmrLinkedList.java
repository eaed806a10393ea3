package dev.pmr4j.container;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.list.LinkedCodec;
import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Transfers;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list in an allocator: C++'s {@code pmr::list} and {@code forward_list}. Elements
 * move between lists without being copied, by {@code splice}.
 *
 * <p>Elements behave as those of a {@link PmrArrayList} do. The methods that return a removed
 * element, such as {@code remove(int)} and {@code poll}, hand it to the caller; other removals
 * destroy theirs. See {@link PmrContainer} for lifetime and threading.
 *
 * <p>A list iterator's {@code set} is more lenient than the list's, as {@code Collections.shuffle}
 * and {@code reverse} require. The objects that one iterator replaces in a row all stay usable
 * until the list is modified in another way. And it accepts the view that the latest such {@code
 * set} ended, storing what that view held.
 *
 * @param <E> the element type
 */
public final class PmrLinkedList<E extends @Nullable Object> extends LinkedRange<E>
    implements ListDeque<E>, DerivedDeque<E>, PmrContainer<PmrLinkedList<E>> {

  /**
   * Creates an empty list on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrLinkedList(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty list, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrLinkedList(TypeTraits<E> element, Allocator allocator) {
    this(new Traits<>(Codec.of(element)).create(allocator));
  }

  /**
   * Copies a list into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the list to copy
   */
  public PmrLinkedList(PmrLinkedList<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a list into an allocator.
   *
   * @param source the list to copy
   * @param allocator where to store the copy
   */
  public PmrLinkedList(PmrLinkedList<E> source, Allocator allocator) {
    this(Transfers.copy(source.store, allocator));
  }

  private PmrLinkedList(LinkedStore<E> store) {
    super(store);
  }

  /**
   * Returns traits that nest any {@code List} in another container, which lends it as a {@code
   * PmrLinkedList}.
   *
   * @param element how to store an element of the nested list
   * @param <E> its element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<List<E>> traits(TypeTraits<E> element) {
    return new Traits<>(Codec.of(element));
  }

  @Override
  public ListDeque<E> reversed() {
    return new ReversedListDeque<>(this);
  }

  /**
   * Appends an element and takes it over, as {@link PmrArrayList#adopt} does.
   *
   * @param element the element, which the caller must own
   * @return the stored element, as from {@code getLast}
   */
  public E adopt(E element) {
    return place(Adopted.of(store, store.element(), element), false);
  }

  /**
   * Appends an element that is constructed with the inner allocator.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @return the stored element, as from {@code getLast}
   * @throws X if the constructor does, which leaves the list as it was
   */
  public <X extends Exception> E emplace(Construction<? extends E, X> construction) throws X {
    return place(Adopted.<E, X>emplace(store, store.element(), construction), false);
  }

  /**
   * Prepends an element and takes it over, as {@link PmrArrayList#adopt} does.
   *
   * @param element the element, which the caller must own
   * @return the stored element, as from {@code getFirst}
   */
  public E adoptFirst(E element) {
    return place(Adopted.of(store, store.element(), element), true);
  }

  /**
   * Prepends an element that is constructed with the inner allocator.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @return the stored element, as from {@code getFirst}
   * @throws X if the constructor does, which leaves the list as it was
   */
  public <X extends Exception> E emplaceFirst(Construction<? extends E, X> construction) throws X {
    return place(Adopted.<E, X>emplace(store, store.element(), construction), true);
  }

  private E place(Staged<E> staged, boolean first) {
    return staged.placeAndGet(
        () -> store.place(first ? nodeAt(0) : NULL, staged),
        first ? this::getFirst : this::getLast);
  }

  /**
   * Moves all of another list's elements into this one. It takes constant time once it has walked
   * to the index from the nearer end, and allocates nothing.
   *
   * @param index where the first of them goes
   * @param source another list, which is left empty and usable
   * @throws IllegalArgumentException if the allocators or the traits are unequal, or one list is or
   *     holds the other; nothing has changed then
   */
  public void splice(int index, PmrLinkedList<E> source) {
    splice(listIterator(index), source);
  }

  /**
   * Moves all of another list's elements into this one, in constant time and without allocating.
   *
   * @param position an iterator from this list's {@code listIterator}, which ends up after them
   * @param source another list, which is left empty and usable
   * @throws IllegalArgumentException if the allocators or the traits are unequal, one list is or
   *     holds the other, or the iterator is not this list's; nothing has changed then
   */
  public void splice(ListIterator<E> position, PmrLinkedList<E> source) {
    own(position).splice(source.store);
  }

  /**
   * Moves one element from any list, also this one, in constant time and without allocating. Both
   * iterators stay valid, as after {@code position.add} and {@code source.remove}.
   *
   * @param position an iterator from this list's {@code listIterator}, which ends up after it
   * @param source an iterator from a linked list's {@code listIterator}, which last returned it
   * @throws IllegalArgumentException if the allocators or the traits are unequal, one list holds
   *     the other, or an iterator is of another kind; nothing has changed then
   * @throws IllegalStateException if {@code source.remove()} would throw it
   */
  public void splice(ListIterator<E> position, ListIterator<E> source) {
    own(position).splice(ofWholeList(source));
  }

  private LinkedPosition<E> own(ListIterator<E> iterator) {
    LinkedPosition<E> position = ofWholeList(iterator);
    if (!Transfers.isSame(store, position.list.store)) {
      throw new IllegalArgumentException("The position is in another list");
    }
    return position;
  }

  private LinkedPosition<E> ofWholeList(ListIterator<E> iterator) {
    if (Objects.requireNonNull(iterator) instanceof LinkedPosition<E> position
        && position.list instanceof PmrLinkedList<E>) {
      return position;
    }
    throw new IllegalArgumentException(
        "splice needs the iterator of a PmrLinkedList itself, not of a view or another list");
  }

  private record Traits<E extends @Nullable Object>(Codec<E> element) implements LinkedCodec<E> {
    @Override
    public List<E> wrap(LinkedStore<E> store) {
      return new PmrLinkedList<>(store);
    }

    @Override
    public String toString() {
      return "PmrLinkedList.traits(" + element + ")";
    }
  }
}
