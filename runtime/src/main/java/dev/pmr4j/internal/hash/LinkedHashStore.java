package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import java.util.Iterator;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table whose entries also form a ring, in order from the eldest.
 *
 * <pre>
 * in each entry:  | the number of the one before: 4 | of the one after: 4 |
 * </pre>
 */
public final class LinkedHashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends DenseStore<K, V> {
  private static final int BEFORE = OWN_BYTES;
  private static final int AFTER = BEFORE + Integer.BYTES;

  public LinkedHashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, keys, values, 2 * Integer.BYTES, site);
  }

  private int eldest() {
    return memory.get(JAVA_INT_UNALIGNED, base + Entries.ELDEST);
  }

  private void setEldest(int number) {
    memory.set(JAVA_INT_UNALIGNED, base + Entries.ELDEST, number);
  }

  private int end(boolean first) {
    return first ? eldest() : field(eldest(), BEFORE);
  }

  private void join(int before, int after) {
    setField(before, AFTER, after);
    setField(after, BEFORE, before);
  }

  private void linkLast(int number) {
    join(end(false), number);
    join(number, eldest());
  }

  private void leaveRing(int number) {
    if (number == eldest()) {
      setEldest(field(number, AFTER));
    }
    join(field(number, BEFORE), field(number, AFTER));
  }

  @Override
  void added(int number) {
    if (number == 0) {
      setEldest(0);
      join(0, 0);
    } else {
      linkLast(number);
    }
  }

  @Override
  void removing(int number) {
    leaveRing(number);
    int last = size - 1;
    if (number != last) {
      // If it is left alone in the ring, these are its own links.
      int before = field(last, BEFORE);
      int after = field(last, AFTER);
      setField(before, AFTER, number);
      setField(after, BEFORE, number);
      if (eldest() == last) {
        setEldest(number);
      }
    }
  }

  /** Returns the first or the last entry, or NULL if there is none. */
  public long entryAt(boolean first) {
    return size() == 0 ? NULL : entry(end(first));
  }

  /** Like {@link #put(Object, Object)}, but the entry becomes the first or the last. */
  public @Nullable V putAt(boolean first, K key, V value) {
    checkWritable();
    long entry = find(key);
    if (entry == NULL) {
      moveTo(first, add(key, value));
      return null;
    }
    int expectedModCount = modCount();
    V old = replaceValue(entry, value);
    checkUnchanged(expectedModCount);
    moveTo(first, entry);
    return old;
  }

  /** Changes only the order. It does not settle, which would close a value just replaced. */
  private void moveTo(boolean first, long entry) {
    if (entry != entry(end(first))) {
      int number = numberOf(entry);
      leaveRing(number);
      linkLast(number);
      if (first) {
        setEldest(number);
      }
      publishGrowth();
    }
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return iterator(present, true);
  }

  /** Iterates from the first entry, or from the last. */
  public <T extends @Nullable Object> Iterator<T> iterator(
      LongFunction<T> present, boolean forwards) {
    return new AlongRing<>(present, forwards);
  }

  private final class AlongRing<T extends @Nullable Object> extends TableIterator<T> {
    private final int link;
    private int number;
    private int next;

    AlongRing(LongFunction<T> present, boolean forwards) {
      super(LinkedHashStore.this, present);
      link = forwards ? AFTER : BEFORE;
      next = size == 0 ? Entries.NONE : end(forwards);
    }

    @Override
    long advance() {
      number = next;
      next = field(number, link);
      return entry(number);
    }

    @Override
    void beforeRemoval() {
      if (next == size - 1) {
        next = number;
      }
    }
  }
}
