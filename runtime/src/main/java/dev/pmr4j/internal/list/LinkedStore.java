package dev.pmr4j.internal.list;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.deep.Walk;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list with a block for each element. The store's pointer is the first node.
 *
 * <pre>
 * node:  | previous: 8 | next: 8 | element |
 * </pre>
 *
 * The last node's next is NULL, which stands for the end of the list, and the first node's previous
 * is the last. Nodes are only passed to a store that has been checked since they were found.
 */
public final class LinkedStore<E extends @Nullable Object> extends Store implements Sequence<E> {
  private static final long PREVIOUS = 0;
  private static final long NEXT = 8;
  private static final long ELEMENT = 16;

  private final Codec<E> element;
  private @Nullable IteratorSet<E> lastSet;

  /** The latest replacement, if an iterator made it: the view that it ended and what that held. */
  private record IteratorSet<E extends @Nullable Object>(
      Object iterator, long version, @Nullable Object view, @Nullable E copy) {}

  public LinkedStore(ContainerCodec<?, ?> codec, Codec<E> element, Site site) {
    super(codec, site);
    this.element = element;
  }

  @Override
  public Codec<E> element() {
    return element;
  }

  /** Returns the next node, where NULL is both before the first and after the last. */
  public long after(long node) {
    return node == NULL ? pointer : link(node, NEXT);
  }

  /** Returns the previous node, where NULL is both before the first and after the last. */
  public long before(long node) {
    return node == pointer ? NULL : link(node == NULL ? pointer : node, PREVIOUS);
  }

  @Override
  public long pointerTo(int index) {
    int count = size();
    return elementOf(nodeAt(Objects.checkIndex(index, count), NULL, NULL, count));
  }

  /** Returns a pointer to the element in a node. */
  public static long elementOf(long node) {
    return node + ELEMENT;
  }

  /** Walks from the nearer end of the run between two nodes, to an index up to its count. */
  public long nodeAt(int index, long predecessor, long successor, int count) {
    if (index < count / 2) {
      long node = after(predecessor);
      for (int i = 0; i < index; i++) {
        node = after(node);
      }
      return node;
    }
    long node = successor;
    for (int i = count; i > index; i--) {
      node = before(node);
    }
    return node;
  }

  public E get(long node) {
    return lend(element, segment(node), slot(node));
  }

  public E copyOf(long node) {
    return read(element, segment(node), slot(node));
  }

  public boolean matches(long node, @Nullable Object value) {
    return element.matches(value, segment(node), slot(node), scope().inner());
  }

  public E set(long node, E value) {
    checkWritable();
    lastSet = null;
    return replace(element, value, segment(node), slot(node));
  }

  /**
   * Replaces an element for a list iterator. On long lists the JDK's algorithms use iterators, and
   * store elements again after replacing them. So {@code reverse} may pass the view that the last
   * such call ended, and for {@code shuffle} the objects that one iterator replaces all stay alive.
   *
   * @param lent what the iterator returned for this node, or null
   */
  @SuppressWarnings("NullAway") // A view's copy is null only where E allows it.
  public void setThrough(Object iterator, long node, @Nullable Object lent, E value) {
    checkWritable();
    if (!element.owns()) {
      overwrite(element, value, segment(node), slot(node), Fate.RETIRE);
      return;
    }
    IteratorSet<E> last = lastSet != null && lastSet.version == version ? lastSet : null;
    boolean ended = last != null && value != null && Policies.same(last.view, value);
    boolean keepsCopy =
        isLiveView(lent) && !Walk.isHuge(element, segment(node), slot(node), scope().inner());
    Object view = keepsCopy ? lent : null;
    E copy = view == null ? null : copyOf(node);
    try (Staged<E> staged = Staged.copy(this, element, ended ? last.copy : value)) {
      if (last != null && Policies.same(last.iterator, iterator)) {
        remains().postpone();
      }
      lastSet = new IteratorSet<>(iterator, version, view, copy);
      overwrite(staged, segment(node), slot(node), Fate.RETIRE, false);
    }
  }

  private static boolean isLiveView(@Nullable Object lent) {
    Store view = lent == null ? null : Stores.find(lent);
    if (view == null || !view.isView()) {
      return false;
    }
    try {
      view.check();
      return true;
    } catch (ConcurrentModificationException _) {
      return false;
    }
  }

  /** Inserts a copy of a value before a node. */
  public void insert(long successor, E value) {
    checkWritable();
    long node = allocate();
    try {
      construct(element, value, segment(node), slot(node));
    } catch (Throwable failure) {
      scope().freeAfter(failure, node, ELEMENT + element.byteSize(), Long.BYTES);
      throw failure;
    }
    attach(node, node, 1, successor);
    changed();
  }

  /** Inserts a staged element before a node. */
  public void place(long successor, Staged<E> staged) {
    long node = allocate();
    staged.moveTo(segment(node), slot(node));
    attach(node, node, 1, successor);
    changed();
  }

  /** Inserts copies of all the values before a node, or none. They may be this list's own. */
  public void insertAll(long successor, Collection<? extends E> values) {
    LinkedStore<E> copies = new LinkedStore<>(codec, element, Site.aside(scope()));
    insertCopies(copies, () -> copies.fill(values), () -> takeAll(successor, copies));
  }

  /** Copies values into this store, which is new and empty. */
  public void fill(Collection<? extends E> values) {
    for (E value : values) {
      insert(NULL, value);
    }
  }

  /** Moves all of another list's nodes before a node. The caller settles both lists. */
  public void splice(long successor, LinkedStore<E> source) {
    Transfers.prepareSplice(this, source, source::forEachPart);
    if (Transfers.isSame(this, source)) {
      throw new IllegalArgumentException("Cannot splice a list into itself");
    }
    takeAll(successor, source);
  }

  private void takeAll(long successor, LinkedStore<E> source) {
    if (source.size > 0) {
      checkCountBeside(source, (long) size + source.size);
      attach(source.pointer, source.before(NULL), source.size, successor);
      source.resetHeader();
      source.publish();
      publish();
    }
  }

  /** The allocator's {@code maxSize} is user code, and must not change the other list either. */
  private void checkCountBeside(Store source, long count) {
    int expectedModCount = source.modCount();
    checkCount(element, count);
    source.checkUnchanged(expectedModCount);
  }

  /** Moves a node of any list, also this one, before a node. The caller settles both lists. */
  public void splice(long successor, LinkedStore<E> source, long node) {
    Transfers.prepareSplice(this, source, visitor -> source.visit(node, visitor));
    LinkedStore<E> owner = Transfers.isSame(this, source) ? this : source;
    if (!Policies.same(owner, this)) {
      checkCountBeside(source, size + 1L);
    }
    if (node != successor) {
      owner.detach(node);
      attach(node, node, 1, successor);
    }
    owner.publish();
    publish();
  }

  /** Removes an element and hands it over. */
  public E take(long node) {
    checkWritable();
    E value = take(element, segment(node), slot(node));
    detach(node);
    free(node);
    changed();
    return value;
  }

  /** Destroys those of a run of nodes whose index in the run is doomed, as one modification. */
  public void discard(long first, int count, IntPredicate doomed) {
    checkWritable();
    long next = first;
    for (int i = 0; i < count; i++) {
      long node = next;
      next = after(node);
      if (doomed.test(i)) {
        destroy(element, segment(node), slot(node));
        detach(node);
        free(node);
      }
    }
    changed();
  }

  /** Returns a run of nodes in the order of their elements. */
  public Permutation sortedOrder(
      long first, int count, @Nullable Comparator<? super E> comparator) {
    checkWritable();
    return new MergeSort<>(this, element, LinkedStore::elementOf, comparator)
        .sort(first, this::after, count);
  }

  /** Relinks the run of nodes before a node into its {@link #sortedOrder}. */
  public void permute(long successor, Permutation order) {
    checkWritable();
    for (int i = 0; i < order.size(); i++) {
      long node = order.get(i);
      detach(node);
      attach(node, node, 1, successor);
    }
    changed();
  }

  /** Links a chain of nodes in before a node. */
  private void attach(long first, long last, int count, long successor) {
    long predecessor = before(successor);
    long oldLast = before(NULL);
    setLink(first, PREVIOUS, predecessor == NULL ? oldLast : predecessor);
    setLink(last, NEXT, successor);
    setAfter(predecessor, first);
    setLink(successor == NULL ? pointer : successor, PREVIOUS, last);
    size += count;
  }

  private void detach(long node) {
    long successor = after(node);
    setAfter(before(node), successor);
    if (pointer != NULL) {
      setLink(successor == NULL ? pointer : successor, PREVIOUS, link(node, PREVIOUS));
    }
    size--;
  }

  private void setAfter(long node, long next) {
    if (node == NULL) {
      setBlock(next, next == NULL ? 0 : 1);
    } else {
      setLink(node, NEXT, next);
    }
  }

  @Override
  protected void dispose(Remains remains) {

    for (long next = pointer; next != NULL; ) {
      long node = next;
      next = after(node);
      Elements.destroy(element, segment(node), slot(node), scope(), remains);
      free(node);
    }
  }

  @Override
  public void forEachPart(Parts visitor) {
    for (long node = pointer; node != NULL; node = after(node)) {
      visit(node, visitor);
    }
  }

  private void visit(long node, Parts visitor) {
    visitor.slot(element, segment(node), slot(node), scope().inner());
  }

  private long allocate() {
    checkCount(element, size + 1L);
    return scope().allocate(ELEMENT + element.byteSize(), Long.BYTES);
  }

  private void free(long node) {
    scope().free(node, ELEMENT + element.byteSize(), Long.BYTES);
  }

  private long link(long node, long field) {
    return segment(node).get(JAVA_LONG_UNALIGNED, Space.offset(node) + field);
  }

  private void setLink(long node, long field, long target) {
    segment(node).set(JAVA_LONG_UNALIGNED, Space.offset(node) + field, target);
  }

  private MemorySegment segment(long node) {
    return scope().space().segment(node);
  }

  private static long slot(long node) {
    return Space.offset(node) + ELEMENT;
  }
}
