package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.hash.LongSlots.PAIR;
import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.Iterator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table of long keys and small scalars, which lie in the {@link LongSlots} themselves, so that an
 * operation misses the cache once. The header points to the slots' head.
 */
public final class LongHashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends HashStore<K, V> {
  private static final int GROUPS_AHEAD = 16;
  private static final int VALUE = Long.BYTES;

  private final boolean hasLongValues = Policies.same(values, TypeTraits.LONG);

  /** A view reloads what it caches too often for that. */
  private final boolean resolvesPages;

  private LongSlots slots;

  LongHashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, keys, values, site);
    resolvesPages = hasLongValues && site.parent() == null;
    slots = new LongSlots((int) Codec.align(VALUE + values.byteSize(), Integer.BYTES));
  }

  /** Returns whether values are small, and may move because nothing can point into them. */
  static boolean canHold(Codec<?> values) {
    return values.isScalar() && !values.isAddressable() && values.byteSize() <= Long.BYTES;
  }

  @Override
  protected void loadCaches() {
    slots.load(space(), pointer);
  }

  @Override
  protected void exchangeCaches(Store other) {
    var table = (LongHashStore<?, ?>) other;
    LongSlots mine = slots;
    slots = table.slots;
    table.slots = mine;
  }

  @Override
  public long seed() {
    return slots.seed;
  }

  /** Keys that were neighbours in the order of iteration would share a few slots under this one. */
  @Override
  long seedToShrink() {
    return Hashing.newSeed();
  }

  @Override
  int room() {
    return slots.limit;
  }

  @Override
  void grow(int count, long seed) {
    MemorySegment[] knownPages = slots.pages;
    int knownSlots = slots.count;
    NewBlocks.grow(scope(), blocks -> slots.planGrowth(count, blocks));
    slots.setSeed(seed);
    setBlock(slots.head, slots.limit);
    if (resolvesPages) {
      slots.resolvePages(space(), knownPages, knownSlots);
    }
  }

  @Override
  boolean hasSlack() {
    return slots.exceeds(size);
  }

  @Override
  void freeBlocks() {
    slots.free(scope());
  }

  @Override
  public long keyOf(long entry) {
    return entry - VALUE;
  }

  @Override
  public int hashOf(long entry) {
    return slots.hashOf(keyAt(keyOf(entry)));
  }

  private long keyAt(long slot) {
    return segment(slot).get(JAVA_LONG_UNALIGNED, Space.offset(slot));
  }

  @Override
  public long find(@Nullable Object key) {
    if (key instanceof Long number) {
      return findLong(number);
    }
    check();
    return NULL;
  }

  @Override
  public long find(@Nullable Object key, long hash) {
    return find(key); // Hashing a long again costs less than a second way to search.
  }

  @Override
  public long findLong(long key) {
    check();
    long slot = size == 0 ? NULL : slots.slotOf(space(), key);
    return slot > 0 ? slot + VALUE : NULL;
  }

  /** Returns whether {@link #get} and {@link #tryPut} apply. */
  public boolean hasLongValues() {
    return hasLongValues;
  }

  // These two are bound by cache misses. The fewer instructions they take, the more of them the
  // processor overlaps; testing the drift here keeps other containers out of their branch profile.

  public long get(long key, long absent) {
    MemorySegment[] pages = slots.pages;
    if (drift() != 0 || key == 0 || pages == null) {
      long entry = findLong(key);
      return entry == NULL ? absent : longValue(entry);
    }
    int hash = slots.hashOf(key);
    MemorySegment page = slots.segmentOf(hash, pages);
    long at = slots.firstAt(hash);
    int first = hash & slots.slotMask;
    int slot = first;
    for (long found; (found = page.get(JAVA_LONG_UNALIGNED, at)) != key; ) {
      int next = (slot + 1) & slots.slotMask;
      if (found == 0 || next == first) {
        return absent;
      }
      at += (next - slot) * PAIR;
      slot = next;
    }
    return page.get(JAVA_LONG_UNALIGNED, at + VALUE);
  }

  /** Stores an entry, or returns false if that takes more than writing it. */
  public boolean tryPut(long key, long value) {
    MemorySegment[] pages = slots.pages;
    if (drift() != 0 || key == 0 || pages == null || !takesEntryInPlace()) {
      return false;
    }
    checkUnlocked();
    int hash = slots.hashOf(key);
    MemorySegment page = slots.segmentOf(hash, pages);
    long at = slots.firstAt(hash);
    int first = hash & slots.slotMask;
    int slot = first;
    long found;
    while ((found = page.get(JAVA_LONG_UNALIGNED, at)) != 0 && found != key) {
      int next = (slot + 1) & slots.slotMask;
      if (next == first) {
        return false;
      }
      at += (next - slot) * PAIR;
      slot = next;
    }
    page.set(JAVA_LONG_UNALIGNED, at + VALUE, value);
    if (found == 0) {
      page.set(JAVA_LONG_UNALIGNED, at, key);
      size++;
      publishSize();
    }
    return true;
  }

  /** Returns whether one more entry needs no growth and no word with hooks. */
  private boolean takesEntryInPlace() {
    return size < capacity && !scope().isCustom();
  }

  @Override
  public long findOrAddLong(long key) {
    checkWritable();
    long slot = takesEntryInPlace() ? slots.slotOf(space(), key) : NULL;
    if (slot >= 0) {
      return slot == NULL ? super.findOrAddLong(key) : slot + VALUE;
    }
    if (hasLongValues) {
      setLongValue(~slot + VALUE, 0);
    }
    return fill(~slot, key);
  }

  @Override
  public @Nullable V put(K key, V value) {
    checkWritable();
    long slot =
        key instanceof Long number && takesEntryInPlace() ? slots.slotOf(space(), number) : NULL;
    if (slot >= 0) {
      return slot == NULL ? super.put(key, value) : replaceValue(slot + VALUE, value);
    }
    construct(values, value, segment(~slot), Space.offset(~slot) + VALUE);
    fill(~slot, unbox(key));
    settle();
    return null;
  }

  @Override
  public @Nullable V put(K key, V value, long hash) {
    return put(key, value);
  }

  @SuppressWarnings("NullAway") // A key that gets as far as this is not null.
  private long unbox(K key) {
    return (Long) key;
  }

  @Override
  protected long insert(Staged<K> key, Staged<V> value) {
    long slot = vacancy(unbox(key.value()));
    key.moveTo(segment(slot), Space.offset(slot));
    value.moveTo(segment(slot), Space.offset(slot) + VALUE);
    return fill(slot, unbox(key.value()));
  }

  @Override
  void addBytes(HashStore<K, V> source, long entry) {
    long key = keyAt(keyOf(entry));
    long slot = vacancy(key);
    MemorySegment.copy(
        segment(entry),
        Space.offset(entry),
        segment(slot),
        Space.offset(slot) + VALUE,
        values.byteSize());
    fill(slot, key);
  }

  /** Returns the empty slot for an absent key, growing until there is one. */
  private long vacancy(long key) {
    long slot = size < capacity ? slots.slotOf(space(), key) : NULL;
    while (slot == NULL) {
      growTo(capacity + 1, seedToGrow());
      slot = slots.slotOf(space(), key);
    }
    return ~slot;
  }

  private long fill(long slot, long key) {
    segment(slot).set(JAVA_LONG_UNALIGNED, Space.offset(slot), key);
    if (key == 0) {
      slots.setHasZero(true);
    }
    size++;
    publishSize();
    return slot + VALUE;
  }

  @Override
  protected void unlink(long entry) {
    if (keyOf(entry) == slots.zeroSlot()) {
      slots.setHasZero(false);
    } else {
      slots.remove(space(), keyOf(entry));
    }
    size--;
  }

  @Override
  void unlinkAll() {
    slots.clear(space());
    slots.setHasZero(false);
  }

  @Override
  int start() {
    return slots.start(insertionsSinceMove());
  }

  @Override
  long scanGroup(long cursor, LongConsumer entries) {
    long next = slots.scanGroup(space(), cursor, slot -> entries.accept(slot + VALUE));
    int ranks = Ranks.left(cursor) - (next == END ? 0 : Ranks.left(next));
    if (slots.hasZero() && Ranks.isAmong(slots.hashOf(0), Ranks.next(cursor), ranks)) {
      entries.accept(slots.zeroSlot() + VALUE);
    }
    return next;
  }

  @Override
  void visitAll(LongConsumer action) {
    for (long cursor = Ranks.cursorFrom(0); cursor != END; ) {
      cursor = scanGroup(cursor, action);
    }
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return new Groups<>(present);
  }

  /** Starts with the key zero, and then takes a group at a time. */
  private final class Groups<T extends @Nullable Object> extends TableIterator<T> {
    private final Group group = new Group(slots);
    private long cursor = size == 0 ? END : Ranks.cursorFrom(start());
    private boolean zeroIsNext = size > 0 && slots.hasZero();
    private int position;
    private int groupsTaken;

    /** The keys of the group, once a removal may have moved its slots. */
    private long @Nullable [] rest;

    @SuppressWarnings("UnusedVariable") // It keeps the reads alive.
    private long prefetched;

    Groups(LongFunction<T> present) {
      super(LongHashStore.this, present);
    }

    @Override
    long advance() {
      if (zeroIsNext) {
        zeroIsNext = false;
        return slots.zeroSlot() + VALUE;
      }
      while (position == group.length && cursor != END) {
        if (++groupsTaken % GROUPS_AHEAD == 0) {
          prefetched += slots.prefetch(space(), cursor, GROUPS_AHEAD);
        }
        cursor = group.take(space(), cursor);
        position = 0;
        rest = null;
      }
      return rest == null ? group.pointer(position++) + VALUE : findLong(rest[position++]);
    }

    @Override
    void beforeRemoval() {
      if (rest == null) {
        rest = new long[group.length];
        for (int i = position; i < rest.length; i++) {
          rest[i] = keyAt(group.pointer(i));
        }
      }
    }
  }
}
