package dev.pmr4j.internal.view;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.SystemBlock;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A filter's verdict on each element, taken before any is removed, so that the filter may read the
 * container. The verdicts are kept off the heap.
 */
public final class Marks implements AutoCloseable {
  private final SystemBlock bits;
  private int length;

  private Marks(int count) {
    bits = new SystemBlock(count / 8 + 1);
    bits.memory.fill((byte) 0);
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
    bits.memory.set(JAVA_BYTE, index / 8, (byte) (byteOf(index) | 1 << (index % 8)));
    length = index + 1;
  }

  public boolean get(int index) {
    return (byteOf(index) & 1 << (index % 8)) != 0;
  }

  private byte byteOf(int index) {
    return bits.memory.get(JAVA_BYTE, index / 8);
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
    bits.close();
  }
}
