package dev.pmr4j.internal.view;

import dev.pmr4j.internal.store.Store;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The spliterator of every container: a range of indexes, which binds late and fails fast. A split
 * copies no element, since each part opens an iterator of its own.
 */
public final class Slice<E extends @Nullable Object> implements Spliterator<E> {
  public static final int COUNTED = SIZED | SUBSIZED;

  /** Where an iterator must walk to its start, more parts would cost more than linear time. */
  private static final int MOST_WALKING_PARTS = 32;

  private static final int UNKNOWN = -1;

  /**
   * What all the parts share.
   *
   * @param from opens an iterator at an index
   * @param seeks whether that takes constant time
   * @param parts opens an iterator with a loop of its own, where the elements have one
   */
  public record Source<E extends @Nullable Object>(
      Store store,
      Collection<E> elements,
      IntFunction<Iterator<E>> from,
      boolean seeks,
      int characteristics,
      @Nullable Comparator<? super E> order,
      Parts<E> parts) {}

  /** Opens an iterator over a range, or returns null. */
  public interface Parts<E extends @Nullable Object> {
    @Nullable Iterator<E> open(int from, int to);
  }

  private final Source<E> source;
  private boolean bound;
  private int expectedModCount;
  private int index;
  private int end = UNKNOWN;
  private int smallestPart = 1;
  private @Nullable Iterator<E> iterator;

  public Slice(Source<E> source) {
    this.source = source;
  }

  public static <E extends @Nullable Object> Spliterator<E> ofList(Store store, List<E> list) {
    return ofList(store, list, (_, _) -> null);
  }

  public static <E extends @Nullable Object> Spliterator<E> ofList(
      Store store, List<E> list, Parts<E> parts) {
    boolean seeks = list instanceof RandomAccess;
    return new Slice<>(
        new Source<>(store, list, list::listIterator, seeks, COUNTED | ORDERED, null, parts));
  }

  private void bind() {
    if (!bound) {
      expectedModCount = source.store.modCount();
      if (hasCharacteristics(SIZED)) {
        count();
      }
      bound = true;
    }
  }

  private void count() {
    end = source.elements.size();
    smallestPart = source.seeks ? 1 : Math.max(1, end / MOST_WALKING_PARTS);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    bind();
    if (index == end) {
      return false;
    }
    if (iterator == null) {
      source.store.checkUnchanged(expectedModCount);
      Iterator<E> part = openRest();
      iterator = part != null ? part : source.from.apply(index);
    }
    if (end == UNKNOWN && !iterator.hasNext()) {
      end = index;
      return false;
    }
    E element = iterator.next();
    index++;
    action.accept(element);
    source.store.checkUnchanged(expectedModCount);
    return true;
  }

  private @Nullable Iterator<E> openRest() {
    return end == UNKNOWN ? null : source.parts.open(index, end);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    bind();
    if (index == end) {
      return;
    }
    source.store.checkUnchanged(expectedModCount);
    Iterator<E> rest = openRest();
    if (rest == null) {
      Spliterator.super.forEachRemaining(action);
      return;
    }
    index = end;
    rest.forEachRemaining(action);
    source.store.checkUnchanged(expectedModCount);
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    bind();
    if (end == UNKNOWN) {
      source.store.checkUnchanged(expectedModCount);
      count();
    }
    int half = (end - index) / 2;
    if (half < smallestPart) {
      return null;
    }
    Slice<E> prefix = new Slice<>(source);
    prefix.bound = true;
    prefix.expectedModCount = expectedModCount;
    prefix.smallestPart = smallestPart;
    prefix.iterator = iterator;
    prefix.index = index;
    prefix.end = index + half;
    index += half;
    iterator = null;
    return prefix;
  }

  @Override
  public long estimateSize() {
    bind();
    return Math.max(0, (end == UNKNOWN ? source.store.size() : end) - index);
  }

  @Override
  public int characteristics() {
    return source.characteristics;
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("The elements are not sorted");
    }
    return source.order;
  }
}
