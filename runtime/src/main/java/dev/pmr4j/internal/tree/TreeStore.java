package dev.pmr4j.internal.tree;

import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.element.Fate;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import java.lang.foreign.MemorySegment;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The B+ tree of sorted maps and sets. It searches and fills the nodes that {@link TreeNodes} lays
 * out, and {@code aux} is the level of the root. Every comparison comes before the first change.
 */
public final class TreeStore<K extends @Nullable Object, V extends @Nullable Object>
    extends MapStore<K, V> {
  private final Ordering<K> ordering;
  private final TreeNodes nodes;
  private final boolean ascendingLongs;
  private final boolean ascendingStrings;
  private boolean lastInsertionAppended;

  public TreeStore(ContainerCodec<?, ?> codec, Ordering<K> ordering, Codec<V> values, Site site) {
    super(codec, ordering.codec(), values, site);
    this.ordering = ordering;
    nodes = new TreeNodes(this, keys.byteSize(), values.byteSize());
    ascendingLongs = isAscending(ordering, TypeTraits.LONG);
    ascendingStrings = isAscending(ordering, TypeTraits.STRING);
  }

  private static boolean isAscending(Ordering<?> ordering, TypeTraits<?> keys) {
    return ordering.comparator() == null && keys.equals(ordering.codec());
  }

  public Ordering<K> ordering() {
    return ordering;
  }

  long rootNode() {
    return pointer;
  }

  void setRoot(long node, int level) {
    setBlock(node, node == NULL ? 0 : 1);
    aux = level;
  }

  @Override
  public long keyOf(long entry) {
    return nodes.keyOf(entry);
  }

  /** Returns a key's entry, or else the complement of the entry before it, which may be NULL. */
  @SuppressWarnings("NullAway") // A null key is meant to throw here, as in TreeMap.
  private long search(@Nullable Object key) {
    if (ascendingLongs) {
      return searchLong((Long) key);
    }
    if (size() == 0) {
      ordering.checkComparable(key, this);
      return ~NULL;
    }
    TextProbe probe = ascendingStrings && key instanceof String text ? new TextProbe(text) : null;
    long node = pointer;
    for (int level = aux; ; level--) {
      MemorySegment block = segment(node);
      long slots = Space.offset(node) + TreeNodes.SLOTS;
      long stride = level == 0 ? nodes.leafStride : nodes.innerStride;
      int floor = -1;
      int above = count(block, node);
      while (floor + 1 < above) {
        int middle = (floor + above) >>> 1;
        long at = slots + middle * stride;
        int sign =
            probe == null
                ? ordering.compare(key, this, block, at)
                : probe.compare(block, at, scope().inner());
        if (sign == 0 && level == 0) {
          return nodes.entry(node, middle);
        }
        if (sign < 0) {
          above = middle;
        } else {
          floor = middle;
        }
      }
      if (level == 0) {
        return ~(floor < 0 ? nodes.before(nodes.entry(node, 0)) : nodes.entry(node, floor));
      }
      node = block.get(JAVA_LONG_UNALIGNED, slots + Math.max(floor, 0) * stride + nodes.keyBytes);
    }
  }

  private long searchLong(long key) {
    if (size() == 0) {
      return ~NULL;
    }
    long node = pointer;
    MemorySegment block = memory;
    for (int level = aux; level > 0; level--) {
      long at = floorSlot(block, node, 2 * Long.BYTES, key);
      node = block.get(JAVA_LONG_UNALIGNED, at + Long.BYTES);
      block = segment(node);
    }
    long at = floorSlot(block, node, nodes.leafStride, key);
    long found = block.get(JAVA_LONG_UNALIGNED, at);
    long entry = nodes.entry(node, 0) + (at - Space.offset(node) - TreeNodes.SLOTS);
    return found == key ? entry : found < key ? ~entry : ~NULL;
  }

  /** Returns where a node's last key not above the given one is, or else its first. */
  private static long floorSlot(MemorySegment block, long node, long stride, long key) {
    long at = Space.offset(node) + TreeNodes.SLOTS;
    for (int left = count(block, node); left > 1; left -= left >>> 1) {
      long probe = at + (left >>> 1) * stride;
      at = block.get(JAVA_LONG_UNALIGNED, probe) <= key ? probe : at;
    }
    return at;
  }

  private static int count(MemorySegment block, long node) {
    return block.get(JAVA_INT_UNALIGNED, Space.offset(node) + TreeNodes.COUNT);
  }

  @Override
  public long find(@Nullable Object key) {
    return Math.max(search(key), NULL);
  }

  @Override
  public long findLong(long key) {
    return Math.max(ascendingLongs ? searchLong(key) : search(key), NULL);
  }

  /** Returns the least or the greatest entry, or NULL. */
  long end(boolean greatest) {
    check();
    return greatest ? nodes.last() : nodes.first();
  }

  /** Returns the nearest entry above or below a key, or NULL. */
  long nearest(@Nullable Object key, boolean above, boolean inclusive) {
    long found = search(key);
    if (found > 0) {
      return inclusive ? found : step(found, above);
    }
    return !above ? ~found : ~found == NULL ? nodes.first() : nodes.after(~found);
  }

  private long step(long entry, boolean up) {
    return up ? nodes.after(entry) : nodes.before(entry);
  }

  /** Compares a key with an entry's. */
  int compare(@Nullable Object key, long entry) {
    long slot = keyOf(entry);
    return ordering.compare(key, this, segment(slot), Space.offset(slot));
  }

  int countBetween(long least, long greatest) {
    return nodes.countBetween(least, greatest);
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkWritable();
    long found = search(key);
    if (found > 0) {
      return replaceValue(found, value);
    }
    if (keys.holdsObjects()) { // A copy may have another place in the order.
      add(key, value);
      return null;
    }
    checkCount(keys, size + 1L);
    if (key instanceof Long number && value instanceof Long plain && takesLongsInPlace()) {
      setLongValue(insertLong(~found, number), plain);
    } else {
      try (Staged<K> newKey = Staged.copy(this, keys, key);
          Staged<V> newValue = Staged.copy(this, values, value)) {
        insertAfter(~found, newKey, newValue);
      }
    }
    settle();
    return null;
  }

  private boolean takesLongsInPlace() {
    return ascendingLongs && TypeTraits.LONG.equals(values) && !scope().isCustom();
  }

  @Override
  public long findOrAddLong(long key) {
    checkWritable();
    if (!ascendingLongs || scope().isCustom()) {
      return super.findOrAddLong(key);
    }
    long found = searchLong(key);
    if (found > 0) {
      return found;
    }
    checkCount(keys, size + 1L);
    long entry = insertLong(~found, key);
    if (values.byteSize() > 0) {
      setLongValue(entry, 0);
    }
    return entry;
  }

  private long insertLong(long previous, long key) {
    long entry = nodes.openAfter(previous);
    segment(entry).set(JAVA_LONG_UNALIGNED, Space.offset(keyOf(entry)), key);
    return inserted(entry);
  }

  @Override
  protected long insert(Staged<K> key, Staged<V> value) {
    K stored = key.stored();
    // A sorted source is copied with one comparison for each key.
    if (lastInsertionAppended && size > 0 && compare(stored, nodes.last()) > 0) {
      return insertAfter(nodes.last(), key, value);
    }
    long found = search(stored);
    if (found > 0) {
      throw new IllegalArgumentException(
          "The order is inconsistent: a key that was just absent now equals another");
    }
    lastInsertionAppended = ~found == nodes.last();
    return insertAfter(~found, key, value);
  }

  private long insertAfter(long previous, Staged<K> key, Staged<V> value) {
    long entry = nodes.openAfter(previous);
    key.moveTo(segment(entry), Space.offset(keyOf(entry)));
    value.moveTo(segment(entry), Space.offset(entry));
    return inserted(entry);
  }

  private long inserted(long entry) {
    nodes.filled(entry);
    size++;
    publish();
    return entry;
  }

  @Override
  protected void unlink(long entry) {
    nodes.remove(entry);
    size--;
  }

  /** Destroys a run of entries, as one modification. */
  void discardRun(long least, int count) {
    checkWritable();
    long[] next = {least};
    nodes.follow(next);
    for (int i = 0; i < count; i++) {
      long entry = next[0];
      next[0] = nodes.after(entry);
      remove(entry, Fate.CLOSE, Fate.CLOSE);
    }
    nodes.stopFollowing();
    changed();
  }

  @Override
  protected void dispose(Remains remains) {
    if (Elements.needDestroying(keys, scope()) || Elements.needDestroying(values, scope())) {
      for (long entry = nodes.first(); entry != NULL; entry = nodes.after(entry)) {
        Elements.destroy(keys, segment(entry), Space.offset(keyOf(entry)), scope(), remains);
        Elements.destroy(values, segment(entry), Space.offset(entry), scope(), remains);
      }
    }
    if (size > 0) {
      nodes.freeAll(pointer);
    }
  }

  @Override
  public void forEachPart(Parts visitor) {
    visitor.afterRewriting(nodes::lendAllKeys);
    super.forEachPart(visitor);
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return iterator(end(false), NULL, true, present);
  }

  /** Iterates from one entry to another, inclusive, or to the end if that is NULL. */
  <T extends @Nullable Object> Iterator<T> iterator(
      long first, long last, boolean up, LongFunction<T> present) {
    return new Entries<>(first, last, up, present);
  }

  private final class Entries<T extends @Nullable Object> implements Iterator<T> {
    private final LongFunction<T> present;
    private final boolean up;
    private int expectedModCount = modCount();
    private long current = NULL;
    private long next;
    private long last;

    Entries(long first, long last, boolean up, LongFunction<T> present) {
      this.next = first;
      this.last = last;
      this.up = up;
      this.present = present;
    }

    @Override
    public boolean hasNext() {
      return next != NULL;
    }

    @Override
    public T next() {
      checkUnchanged(expectedModCount);
      if (next == NULL) {
        throw new NoSuchElementException();
      }
      current = next;
      next = current == last ? NULL : step(current, up);
      return present.apply(current);
    }

    @Override
    public void remove() {
      if (current == NULL) {
        throw new IllegalStateException("remove() must follow next()");
      }
      checkUnchanged(expectedModCount);
      checkWritable();
      long[] ahead = {next, last};
      nodes.follow(ahead);
      TreeStore.this.remove(current, Fate.CLOSE, Fate.CLOSE);
      nodes.stopFollowing();
      current = NULL;
      next = ahead[0];
      last = ahead[1];
      expectedModCount++;
      changed();
    }
  }
}
