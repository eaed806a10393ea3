package dev.pmr4j.internal.concurrent;

import dev.pmr4j.internal.concurrent.StripedStore.Bookmark;
import dev.pmr4j.internal.store.MapStore;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent pass over some stripes. It copies a few entries at a time, and holds no lock
 * while it hands them out. It meets each key at most once, and meets all that stay in the map.
 *
 * <p>It starts at the fullest stripe and wraps around, so that evicting the first key again and
 * again keeps the stripes level. A fixed start would leave a row of empty tables to search.
 */
final class Pass<K, V, T> implements Spliterator<T> {
  /** Copies what is wanted of an entry, under the lock. Null skips the entry. */
  interface Reader<K, V, T> {
    @Nullable T read(MapStore<K, V> table, long entry);
  }

  private final StripedStore<K, V> store;
  private final Reader<K, V, T> reader;
  private final int characteristics;
  private final Queue<T> batch = new ArrayDeque<>();
  private int stripe;
  private int end;
  private @Nullable Bookmark bookmark;

  Pass(StripedStore<K, V> store, Reader<K, V, T> reader) {
    this(store, reader, 0);
  }

  Pass(StripedStore<K, V> store, Reader<K, V, T> reader, int characteristics) {
    int first = store.fullestStripe();
    this(store, reader, characteristics, first, first + StripedStore.STRIPES);
  }

  private Pass(
      StripedStore<K, V> store, Reader<K, V, T> reader, int characteristics, int first, int end) {
    stripe = first;
    this.end = end;
    this.store = store;
    this.reader = reader;
    this.characteristics = characteristics | CONCURRENT | NONNULL;
  }

  /** Returns whether there is another element, which {@link #poll} is then sure to give. */
  boolean hasNext() {
    store.check();
    while (batch.isEmpty() && stripe < end) {
      readBatch();
    }
    return !batch.isEmpty();
  }

  @Nullable T poll() {
    return hasNext() ? batch.remove() : null;
  }

  private void readBatch() {
    try {
      bookmark = store.scan(stripe % StripedStore.STRIPES, bookmark, this::read);
    } catch (Throwable failure) {
      batch.clear(); // Another try reads the whole batch again.
      throw failure;
    }
    if (bookmark == null) {
      stripe++;
    }
  }

  private void read(MapStore<K, V> table, long entry) {
    T element = reader.read(table, entry);
    if (element != null) {
      batch.add(element);
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action, "action");
    T element = poll();
    if (element != null) {
      action.accept(element);
    }
    return element != null;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    if (end - stripe < 2) {
      return null;
    }
    var rest = new Pass<>(store, reader, characteristics, (stripe + end) >>> 1, end);
    end = rest.stripe;
    return rest;
  }

  @Override
  public long estimateSize() {
    return Math.ceilDiv(store.size() * (end - stripe), StripedStore.STRIPES) + batch.size();
  }

  @Override
  public int characteristics() {
    return characteristics;
  }
}
