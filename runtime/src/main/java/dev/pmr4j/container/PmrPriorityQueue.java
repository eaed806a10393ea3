package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.list.HeapStore;
import dev.pmr4j.internal.list.QueueCodec;
import dev.pmr4j.internal.store.Adopted;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.internal.view.Marks;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Spliterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap in an allocator: C++'s {@code priority_queue} over a {@code pmr::vector}, except
 * that the least element comes first, as in the JDK.
 *
 * <p>Elements behave as the keys of a {@link PmrTreeMap} do, and a comparison that throws leaves
 * the queue as it was. {@code poll} and {@code remove()} hand their element to the caller; other
 * removals destroy theirs. Iteration is in no particular order. Two of these queues are equal if
 * they hold equal elements equally often. See {@link PmrContainer} for lifetime and threading.
 *
 * @param <E> the element type
 */
public final class PmrPriorityQueue<E extends @Nullable Object> extends RingCollection<E>
    implements Queue<E>, PmrContainer<PmrPriorityQueue<E>> {

  final HeapStore<E> store;

  /**
   * Creates an empty queue in natural order on the default resource.
   *
   * @param element how to store the elements
   */
  public PmrPriorityQueue(TypeTraits<E> element) {
    this(element, Allocator.ofDefault());
  }

  /**
   * Creates an empty queue in natural order, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param allocator where to store them
   */
  public PmrPriorityQueue(TypeTraits<E> element, Allocator allocator) {
    this(element, null, allocator);
  }

  /**
   * Creates an empty queue on the default resource.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   */
  public PmrPriorityQueue(TypeTraits<E> element, @Nullable Comparator<? super E> comparator) {
    this(element, comparator, Allocator.ofDefault());
  }

  /**
   * Creates an empty queue, which allocates nothing yet.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   * @param allocator where to store them
   */
  public PmrPriorityQueue(
      TypeTraits<E> element, @Nullable Comparator<? super E> comparator, Allocator allocator) {
    this(new Traits<E>(new Ordering<>(Codec.of(element), comparator)).create(allocator));
  }

  /**
   * Copies a queue into the allocator that its own {@linkplain Allocator#selectOnCopy selects}.
   *
   * @param source the queue to copy
   */
  public PmrPriorityQueue(PmrPriorityQueue<E> source) {
    this(source, source.allocator().selectOnCopy());
  }

  /**
   * Copies a queue into an allocator.
   *
   * @param source the queue to copy
   * @param allocator where to store the copy
   */
  public PmrPriorityQueue(PmrPriorityQueue<E> source, Allocator allocator) {
    this(Transfers.copy(source.store, allocator));
  }

  private PmrPriorityQueue(HeapStore<E> store) {
    this.store = store;
  }

  /**
   * Returns traits that nest any {@code Queue} in natural order in another container, which lends
   * it as a {@code PmrPriorityQueue}. Storing a priority queue in any other order throws {@code
   * IllegalArgumentException}.
   *
   * @param element how to store the elements
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<Queue<E>> traits(TypeTraits<E> element) {
    return traits(element, null);
  }

  /**
   * Returns traits that nest any {@code Queue} in another container, which lends it as a {@code
   * PmrPriorityQueue}. Storing a priority queue with an unequal comparator throws {@code
   * IllegalArgumentException}.
   *
   * @param element how to store the elements
   * @param comparator their order, or null for the natural one
   * @param <E> the element type
   * @return the traits
   */
  public static <E extends @Nullable Object> TypeTraits<Queue<E>> traits(
      TypeTraits<E> element, @Nullable Comparator<? super E> comparator) {
    return new Traits<E>(new Ordering<>(Codec.of(element), comparator));
  }

  @Override
  HeapStore<E> store() {
    return store;
  }

  /** {@return the order of the elements, or null if it is their natural one} */
  public @Nullable Comparator<? super E> comparator() {
    return store.ordering().comparator();
  }

  @Override
  public boolean add(E element) {
    return offer(element);
  }

  @Override
  public boolean offer(E element) {
    store.offer(element);
    return true;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    store.checkWritable();
    int count = elements.size();
    store.checkRoom(store.element(), count);
    // The elements may be this queue, or a wrapper around it.

    if (count == size()) {
      try (var copies = new PmrArrayList<>(store.element(), Containers.scratch())) {
        copies.addAll(elements);
        return super.addAll(copies);
      }
    }
    store.ensureCapacity(size() + count);
    return super.addAll(elements);
  }

  /**
   * Adds an element and takes it over, as {@link PmrArrayList#adopt} does.
   *
   * @param element the element, which the caller must own
   */
  public void adopt(E element) {
    try (Staged<E> staged = Adopted.of(store, store.element(), element)) {
      store.insert(staged);
    }
  }

  /**
   * Adds an element that is constructed with the inner allocator.
   *
   * @param construction the constructor call
   * @param <X> what it throws
   * @throws X if the constructor does, which leaves the queue as it was
   */
  public <X extends Exception> void emplace(Construction<? extends E, X> construction) throws X {
    try (Staged<E> staged = Adopted.<E, X>emplace(store, store.element(), construction)) {
      store.insert(staged);
    }
  }

  @Override
  public E element() {
    return store.get(end(false));
  }

  @Override
  public @Nullable E peek() {
    return isEmpty() ? null : element();
  }

  @Override
  public E remove() {
    return store.take(end(false));
  }

  @Override
  public @Nullable E poll() {
    return isEmpty() ? null : remove();
  }

  @Override
  public Iterator<E> iterator() {
    return store.iterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return spliterator(0);
  }

  @Override
  void discard(Marks doomed) {
    BitSet indexes = new BitSet(size());
    IntStream.range(0, size()).filter(doomed::get).forEach(indexes::set);
    store.discard(indexes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PmrPriorityQueue<?> queue && holdsSameAs(queue);
  }

  private boolean holdsSameAs(Collection<?> other) {
    return size() == other.size() && (Policies.same(other, this) || Multisets.equal(store, other));
  }

  @Override
  public int hashCode() {
    return stream().mapToInt(Containers::hash).sum();
  }

  private record Traits<E extends @Nullable Object>(Ordering<E> ordering) implements QueueCodec<E> {
    @Override
    public PmrPriorityQueue<E> wrap(HeapStore<E> store) {
      return new PmrPriorityQueue<>(store);
    }

    @Override
    public String toString() {
      return "PmrPriorityQueue.traits(" + ordering.codec() + ordering.asArgument() + ")";
    }

    /** A copy cannot be polled, so it iterates in the order in which the queue would be. */
    @Override
    public Queue<E> snapshot(HeapStore<E> store) {
      List<E> copies = wrap(store).copies();
      copies.sort(ordering::compare);
      return new FrozenDeque<>(copies);
    }

    @Override
    public boolean matches(@Nullable Object value, HeapStore<E> store) {
      return value instanceof Queue<?> queue && wrap(store).holdsSameAs(queue);
    }

    @Override
    public void fill(HeapStore<E> store, Queue<E> source) {
      if (source instanceof PmrPriorityQueue<E> queue) {
        ordering.requireSame(queue.comparator());
      } else if (source instanceof PriorityQueue<E> queue) {
        ordering.requireSame(queue.comparator());
      }
      store.fill(source);
    }
  }
}
