package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.tree.TreeRange;
import dev.pmr4j.internal.tree.TreeSetCodec;
import dev.pmr4j.internal.tree.TreeStore;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set in an allocator: C++'s {@code pmr::set}. Its elements behave as the keys of a {@link
 * PmrTreeMap} do. The methods that return a removed element, such as {@code pollFirst}, hand it to
 * the caller; other removals destroy theirs. See {@link PmrContainer} for lifetime and threading.
 *
 * @param <E> the element type
 */
public final class PmrTreeSet<E extends @Nullable Object> extends RangeSet<E>
    implements NavigableSet<E>, PmrContainer<PmrTreeSet<E>> {

  /**
   * Creates an empty set in natural order on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrTreeSet(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty set in natural order, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrTreeSet(TypeTraits<E> element, Allocator allocator) {
    this(element, null, allocator);
  }

  /**
   * Creates an empty set on the default resource.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   */
  public PmrTreeSet(TypeTraits<E> element, @Nullable Comparator<? super E> comparator) {
    this(element, comparator, Allocator.ofDefault());
  }

  /**
   * Creates an empty set, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   * @param allocator where to store them
   */
  public PmrTreeSet(
      TypeTraits<E> element, @Nullable Comparator<? super E> comparator, Allocator allocator) {
    this(new Traits<E>(new Ordering<>(Codec.of(element), comparator)).create(allocator));
  }

  /**
   * Copies a set into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the set to copy
   */
  public PmrTreeSet(PmrTreeSet<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a set into an allocator.
   *
   * @param source the set to copy
   * @param allocator where to store the copy
   */
  public PmrTreeSet(PmrTreeSet<E> source, Allocator allocator) {
    this(Transfers.copy(source.range.store(), allocator));
  }

  private PmrTreeSet(TreeStore<E, ?> store) {
    super(new TreeRange<>(store));
  }

  /**
   * Returns traits that nest a set in natural order in another container, which lends it as a
   * {@code PmrTreeSet}. Storing a set in any other order throws {@code IllegalArgumentException}.
   *
   * @param element how to store the elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<NavigableSet<E>> traits(
      TypeTraits<E> element) {
    return traits(element, null);
  }

  /**
   * Returns traits that nest a sorted set in another container, which lends it as a {@code
   * PmrTreeSet}. Storing a set with an unequal comparator throws {@code IllegalArgumentException}.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   * @param <E> the element type
   * @return the traits
   */
  @SuppressWarnings("unchecked") // They accept any SortedSet, and every set they give is navigable.
  public static <E extends @Nullable Object> TypeTraits<NavigableSet<E>> traits(
      TypeTraits<E> element, @Nullable Comparator<? super E> comparator) {
    Codec<?> traits = new Traits<E>(new Ordering<>(Codec.of(element), comparator));
    return (Codec<NavigableSet<E>>) traits;
  }

  private record Traits<E extends @Nullable Object>(Ordering<E> ordering)
      implements TreeSetCodec<E> {
    @Override
    public SortedSet<E> wrap(TreeStore<E, Boolean> store) {
      return new PmrTreeSet<>(store);
    }

    @Override
    public String toString() {
      return "PmrTreeSet.traits(" + ordering.codec() + ordering.asArgument() + ")";
    }
  }
}
