package dev.pmr4j.container;

import static dev.pmr4j.internal.store.MapStore.existing;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.hash.LinkedHashStore;
import java.util.SequencedSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PmrHashSet} that keeps its elements in the order of their insertion. {@code add} leaves
 * one that is present in its place, and {@code addFirst} and {@code addLast} move it. {@code
 * removeFirst} and {@code removeLast} hand the element over.
 *
 * @param <E> the element type
 */
public final class PmrLinkedHashSet<E extends @Nullable Object> extends PmrHashSet<E>
    implements SequencedSet<E> {

  /**
   * Creates an empty set on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrLinkedHashSet(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty set, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrLinkedHashSet(TypeTraits<E> element, Allocator allocator) {
    super(new Traits<>(Codec.of(element), true).create(allocator));
  }

  /**
   * Copies a set, in its order, into the allocator that its own {@linkplain Allocator#selectOnCopy
   * selects}.
   *
   * @param source the set to copy
   */
  public PmrLinkedHashSet(PmrHashSet<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a set, in its order, into an allocator.
   *
   * @param source the set to copy
   * @param allocator where to store the copy
   */
  public PmrLinkedHashSet(PmrHashSet<E> source, Allocator allocator) {
    super(source.copyOfStore(true, allocator));
  }

  PmrLinkedHashSet(HashStore<E, Boolean> store) {
    super(store);
  }

  /**
   * Returns traits that nest any {@code Set}, in its order, in another container, which lends it as
   * a {@code PmrLinkedHashSet}.
   *
   * @param element how to store the elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<Set<E>> traits(TypeTraits<E> element) {
    return new Traits<>(Codec.of(element), true);
  }

  @Override
  public PmrLinkedHashSet<E> move() {
    return move(allocator());
  }

  @Override
  public PmrLinkedHashSet<E> move(Allocator allocator) {
    return (PmrLinkedHashSet<E>) super.move(allocator);
  }

  @Override
  public SequencedSet<E> reversed() {
    return new ReversedLinkedSet<>(this);
  }

  @Override
  public void addFirst(E element) {
    ((LinkedHashStore<E, Boolean>) store).putAt(true, element, true);
  }

  @Override
  public void addLast(E element) {
    ((LinkedHashStore<E, Boolean>) store).putAt(false, element, true);
  }

  @Override
  public E removeFirst() {
    return store.takeKey(existing(span().first()));
  }

  @Override
  public E removeLast() {
    return store.takeKey(existing(span().last()));
  }
}
