package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.NoValue;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.hash.LinkedHashStore;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Contents;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.view.Span;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A hash set in an allocator: C++'s {@code pmr::unordered_set}. Its elements behave as the keys of
 * a {@link PmrHashMap} do, and every removal destroys. See {@link PmrContainer} for lifetime and
 * threading.
 *
 * @param <E> the element type
 */
public sealed class PmrHashSet<E extends @Nullable Object> extends StoredSet<E>
    implements PmrContainer<PmrHashSet<E>> permits PmrLinkedHashSet {

  final HashStore<E, Boolean> store;
  private final Span<E, Boolean> span;

  /**
   * Creates an empty set on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrHashSet(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty set, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrHashSet(TypeTraits<E> element, Allocator allocator) {
    this(new Traits<>(Codec.of(element), false).create(allocator));
  }

  /**
   * Copies a set into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the set to copy
   */
  public PmrHashSet(PmrHashSet<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a set into an allocator.
   *
   * @param source the set to copy
   * @param allocator where to store the copy
   */
  public PmrHashSet(PmrHashSet<E> source, Allocator allocator) {
    this(source.copyOfStore(false, allocator));
  }

  PmrHashSet(HashStore<E, Boolean> store) {
    this.store = store;
    span = new Span<>(store);
  }

  /**
   * Returns traits that nest any {@code Set} in another container, which lends it as a {@code
   * PmrHashSet}.
   *
   * @param element how to store the elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<Set<E>> traits(TypeTraits<E> element) {
    return new Traits<>(Codec.of(element), false);
  }

  final HashStore<E, Boolean> copyOfStore(boolean linked, Allocator allocator) {
    return Transfers.copy(store, new Traits<>(store.keys(), linked), allocator);
  }

  @Override
  HashStore<E, Boolean> store() {
    return store;
  }

  @Override
  Span<E, Boolean> span() {
    return span;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    if (elements instanceof Set<?>) { // Any other collection may repeat itself.
      store.checkLimit(elements.size());
    }
    return super.addAll(elements);
  }

  /**
   * Makes room, so that the table need not grow until it is this full.
   *
   * @param capacity a number of elements
   */
  public void ensureCapacity(int capacity) {
    store.reserve(capacity);
  }

  /** Shrinks the table to the smallest that holds its elements. */
  public void trimToSize() {
    store.trim();
  }

  record Traits<E extends @Nullable Object>(Codec<E> element, boolean linked)
      implements ContainerCodec<Set<E>, HashStore<E, Boolean>> {
    @Override
    public Class<?> type() {
      return Set.class;
    }

    @Override
    public HashStore<E, Boolean> open(Site site) {
      return linked
          ? new LinkedHashStore<>(this, element, NoValue.INSTANCE, site)
          : HashStore.create(this, element, NoValue.INSTANCE, site);
    }

    @Override
    public Set<E> wrap(HashStore<E, Boolean> store) {
      return linked ? new PmrLinkedHashSet<>(store) : new PmrHashSet<>(store);
    }

    @Override
    public void fill(HashStore<E, Boolean> store, Set<E> source) {
      store.reserve(source.size());
      source.forEach(next -> store.put(next, true));
    }

    @Override
    public Set<E> snapshot(HashStore<E, Boolean> store) {
      Set<E> copy = LinkedHashSet.newLinkedHashSet(store.size());
      store.forEachEntry(entry -> copy.add(store.key(entry)));
      return Collections.unmodifiableSet(copy);
    }

    @Override
    public long hash(@Nullable Object value, long seed, Scope scope) {
      return Contents.setHash(element, value, seed, scope);
    }

    @Override
    public List<Codec<?>> parts() {
      return List.of(element);
    }

    @Override
    public String toString() {
      return (linked ? "PmrLinkedHashSet" : "PmrHashSet") + ".traits(" + element + ")";
    }
  }
}
