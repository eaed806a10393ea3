package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.list.DequeCodec;
import dev.pmr4j.internal.list.RingStore;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Transfers;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A double-ended queue in one circular block of an allocator: C++'s {@code pmr::deque}, and so also
 * its {@code queue} and {@code stack}.
 *
 * <p>Elements behave as those of a {@link PmrArrayList} do. The methods that return a removed
 * element, such as {@code poll} and {@code pop}, hand it to the caller; other removals destroy
 * theirs. Two of these deques are equal if they hold equal elements in the same order. See {@link
 * PmrContainer} for lifetime and threading.
 *
 * @param <E> the element type
 */
public final class PmrArrayDeque<E extends @Nullable Object> extends RingDeque<E>
    implements Deque<E>, PmrContainer<PmrArrayDeque<E>> {

  /**
   * Creates an empty deque on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrArrayDeque(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty deque, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrArrayDeque(TypeTraits<E> element, Allocator allocator) {
    this(new Traits<>(Codec.of(element)).create(allocator));
  }

  /**
   * Copies a deque into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the deque to copy
   */
  public PmrArrayDeque(PmrArrayDeque<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a deque into an allocator.
   *
   * @param source the deque to copy
   * @param allocator where to store the copy
   */
  public PmrArrayDeque(PmrArrayDeque<E> source, Allocator allocator) {
    this(Transfers.copy(source.store, allocator));
  }

  private PmrArrayDeque(RingStore<E> store) {
    super(store, null);
  }

  /**
   * Returns traits that nest any {@code Deque} in another container, which lends it as a {@code
   * PmrArrayDeque}.
   *
   * @param element how to store an element of the nested deque
   * @param <E> its element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<Deque<E>> traits(TypeTraits<E> element) {
    return new Traits<>(Codec.of(element));
  }

  /**
   * Reads an element in constant time.
   *
   * @param index its distance from the first
   * @return the element, as from {@link PmrArrayList#get}
   */
  public E get(int index) {
    return store.get(index);
  }

  /**
   * Replaces an element with a copy of another, in constant time.
   *
   * @param index its distance from the first
   * @param element the new element
   * @return the old element, as from {@link PmrArrayList#set}
   */
  public E set(int index, E element) {
    return store.set(index, element);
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
   * @throws X if the constructor does, which leaves the deque as it was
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
   * @throws X if the constructor does, which leaves the deque as it was
   */
  public <X extends Exception> E emplaceFirst(Construction<? extends E, X> construction) throws X {
    return place(Adopted.<E, X>emplace(store, store.element(), construction), true);
  }

  private E place(Staged<E> staged, boolean first) {
    return staged.placeAndGet(
        () -> store.place(staged, first), first ? this::getFirst : this::getLast);
  }

  private record Traits<E extends @Nullable Object>(Codec<E> element) implements DequeCodec<E> {
    @Override
    public PmrArrayDeque<E> wrap(RingStore<E> store) {
      return new PmrArrayDeque<>(store);
    }

    @Override
    public String toString() {
      return "PmrArrayDeque.traits(" + element + ")";
    }

    @Override
    public Deque<E> snapshot(RingStore<E> store) {
      return new FrozenDeque<>(wrap(store).copies());
    }
  }
}
