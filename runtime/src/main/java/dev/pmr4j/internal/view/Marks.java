package dev.pmr4j.internal.view;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.pmr4j.internal.store.Store;
import dev.pmr4j.resource.Resources;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A filter's verdict on each element, taken before any is removed, so that the filter may read the
 * container. Many verdicts are kept off the heap.
 */
public final class Marks implements AutoCloseable {
  private static final int MOST_ON_HEAP = 1 << 20;

  private final BitSet few = new BitSet(0);
  private final @Nullable MemorySegment many;
  private int length;

  private Marks(int count) {
    many =
        count > MOST_ON_HEAP ? Resources.system().allocate(count / 8 + 1, 1).fill((byte) 0) : null;
  }

  /** Marks the elements that pass a filter, which must not change their store. */
  public static <E extends @Nullable Object> Marks of(
      Iterator<E> elements, int count, Store store, Predicate<? super E> filter) {
    Objects.requireNonNull(filter);
    int expectedModCount = store.modCount();
    Marks marks = new Marks(count);
    try {
      for (int i = 0; i < count; i++) {
        if (filter.test(elements.next())) {
          marks.append(i);
        }
        store.checkUnchanged(expectedModCount);
      }
    } catch (Throwable failure) {
      marks.close();
      throw failure;
    }
    return marks;
  }

  private void append(int index) {
    if (many == null) {
      few.set(index);
    } else {
      many.set(JAVA_BYTE, index / 8, (byte) (many.get(JAVA_BYTE, index / 8) | 1 << (index % 8)));
    }
    length = index + 1;
  }

  public boolean get(int index) {
    return many == null ? few.get(index) : (many.get(JAVA_BYTE, index / 8) & 1 << (index % 8)) != 0;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** Removes the marked elements through a new iterator over them, and returns whether any was. */
  public boolean removeFrom(Iterator<?> elements) {
    for (int i = 0; i < length; i++) {
      elements.next();
      if (get(i)) {
        elements.remove();
      }
    }
    return !isEmpty();
  }

  @Override
  public void close() {
    if (many != null) {
      Resources.system().deallocate(many, 1);
    }
  }
}
