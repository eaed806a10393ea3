package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A fail-fast walk over a table. Its own removals do not change the order of what is left. */
abstract class TableIterator<T extends @Nullable Object> implements Iterator<T> {
  private final HashStore<?, ?> store;
  private final LongFunction<T> present;
  private int expectedModCount;
  private int remaining;
  private long entry = NULL;

  TableIterator(HashStore<?, ?> store, LongFunction<T> present) {
    this.store = store;
    this.present = present;
    expectedModCount = store.modCount();
    remaining = store.size();
  }

  /** Moves to the next entry, which exists, and returns it. */
  abstract long advance();

  /** Allows for what removing the present entry is about to move. */
  abstract void beforeRemoval();

  @Override
  public final boolean hasNext() {
    return remaining > 0;
  }

  @Override
  public final T next() {
    store.checkUnchanged(expectedModCount);
    if (remaining == 0) {
      throw new NoSuchElementException();
    }
    entry = advance();
    remaining--;
    return present.apply(entry);
  }

  @Override
  public final void remove() {
    if (entry == NULL) {
      throw new IllegalStateException("remove() must follow next()");
    }
    store.checkUnchanged(expectedModCount);
    store.checkWritable();
    beforeRemoval();
    long removed = entry;
    entry = NULL;
    expectedModCount++;
    store.discard(removed);
  }
}
