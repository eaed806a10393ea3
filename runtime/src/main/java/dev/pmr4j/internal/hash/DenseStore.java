package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.hash.Entries.NONE;
import static dev.pmr4j.internal.memory.Space.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.StringCodec;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Numbered;
import dev.pmr4j.internal.store.Site;
import dev.pmr4j.internal.store.Staged;
import dev.pmr4j.internal.store.Store;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.Iterator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table of {@link Entries} without gaps, behind an {@link Index} unless it is tiny. A removal
 * moves the last entry into the hole. The header points to the first page, and has its capacity.
 *
 * <pre>
 * entry:  | hash: 4 | the next entry with that hash: 4 | the subclass's bytes | key | value |
 * </pre>
 *
 * Keys are compared only where the hashes are equal.
 */
sealed class DenseStore<K extends @Nullable Object, V extends @Nullable Object>
    extends HashStore<K, V> implements Numbered permits LinkedHashStore {
  /** Where the subclass's bytes start in an entry. */
  static final int OWN_BYTES = 8;

  private static final int HASH = 0;
  private static final int TWIN = 4;

  private final int keyOffset;
  private final long valueOffset;
  private Entries entries;
  private Index index = new Index();
  private long seed;

  DenseStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, int ownBytes, Site site) {
    super(codec, keys, values, site);
    keyOffset = OWN_BYTES + ownBytes;
    valueOffset = keyOffset + keys.byteSize();
    entries = new Entries(Codec.align(valueOffset + values.byteSize(), Integer.BYTES));
  }

  /** Is told of a new last entry, before the size counts it. */
  void added(int number) {}

  /** Is told that an entry is about to go, and then the last one to take its number. */
  void removing(int number) {}

  // Storage.

  @Override
  protected final void loadCaches() {
    entries.load(space(), pointer, capacity);
    if (pointer == NULL) {
      index.load(space(), NULL);
    } else {
      seed = memory.get(JAVA_LONG_UNALIGNED, base + Entries.SEED);
      index.load(space(), memory.get(JAVA_LONG_UNALIGNED, base + Entries.INDEX));
    }
  }

  @Override
  protected final void exchangeCaches(Store other) {
    var table = (DenseStore<?, ?>) other;
    Entries myEntries = entries;
    Index myIndex = index;
    long mySeed = seed;
    entries = table.entries;
    index = table.index;
    seed = table.seed;
    table.entries = myEntries;
    table.index = myIndex;
    table.seed = mySeed;
  }

  @Override
  public final long seed() {
    return seed;
  }

  private boolean isIndexed() {
    return index.head != NULL;
  }

  @Override
  final int room() {
    return Math.min(entries.capacity, isIndexed() ? index.limit : Entries.UNINDEXED);
  }

  @Override
  final void grow(int count, long newSeed) {
    boolean wasIndexed = isIndexed();
    NewBlocks.grow(
        scope(),
        blocks -> {
          Runnable addPages = entries.planGrowth(count, blocks);
          Runnable addSlots = index.planGrowth(count > Entries.UNINDEXED ? count : 0, blocks);
          return () -> {
            addPages.run();
            addSlots.run();
          };
        });
    setBlock(entries.first, entries.firstCapacity);
    seed = newSeed;
    memory.set(JAVA_LONG_UNALIGNED, base + Entries.SEED, newSeed);
    memory.set(JAVA_LONG_UNALIGNED, base + Entries.INDEX, index.head);
    for (int number = 0; !wasIndexed && isIndexed() && number < size; number++) {
      int hash = field(number, HASH);
      enter(number, entries.pointer(number), hash, slotOf(hash));
    }
  }

  @Override
  final boolean hasSlack() {
    return entries.exceeds(size) || (size > Entries.UNINDEXED ? index.exceeds(size) : isIndexed());
  }

  @Override
  final void freeBlocks() {
    index.free(scope());
    entries.free(scope());
  }

  final int field(int number, int offset) {
    long start = entries.pointer(number);
    return segment(start).get(JAVA_INT_UNALIGNED, Space.offset(start) + offset);
  }

  final void setField(int number, int offset, int value) {
    long start = entries.pointer(number);
    segment(start).set(JAVA_INT_UNALIGNED, Space.offset(start) + offset, value);
  }

  @Override
  public final long entry(int number) {
    return entries.pointer(number) + valueOffset;
  }

  @Override
  public final int leftInPage(int number) {
    return entries.leftInPage(number);
  }

  @Override
  public final long stride() {
    return entries.stride;
  }

  @Override
  public final long keyOf(long entry) {
    return entry - valueOffset + keyOffset;
  }

  @Override
  public final int hashOf(long entry) {
    return segment(entry).get(JAVA_INT_UNALIGNED, Space.offset(entry) - valueOffset + HASH);
  }

  // Searching.

  private int firstWith(int hash) {
    return isIndexed() ? index.find(space(), hash) : nextWith(hash, NONE);
  }

  private int nextWith(int hash, int previous) {
    if (isIndexed()) {
      return field(previous, TWIN);
    }
    for (int number = previous + 1; number < size; number++) {
      if (field(number, HASH) == hash) {
        return number;
      }
    }
    return NONE;
  }

  @Override
  public final long find(@Nullable Object key) {
    check();
    if (size == 0) {
      return NULL;
    }
    // The commonest keys are their own bytes, and need no call that every type of key shares.
    if (key instanceof String text && Policies.same(keys, TypeTraits.STRING)) {
      long low = StringCodec.lowWord(text);
      long high = StringCodec.highWord(text);
      if (StringCodec.isInline(low, high)) {
        return findText(low, high, Hashing.of(text, seed));
      }
    } else if (key instanceof Integer number && Policies.same(keys, TypeTraits.INT)) {
      return findInt(number);
    } else if (key instanceof Long number && Policies.same(keys, TypeTraits.LONG)) {
      return findLong(number);
    }
    int hash = narrow(hash(key, seed));
    return match(key, hash, firstWith(hash));
  }

  private long findText(long low, long high, long contents) {
    int hash = narrow(Hashing.spread(contents, seed));
    for (int number = firstWith(hash); number != NONE; number = nextWith(hash, number)) {
      long start = entries.pointer(number);
      MemorySegment page = segment(start);
      long at = Space.offset(start) + keyOffset;
      if (page.get(JAVA_LONG_UNALIGNED, at) == low
          && page.get(JAVA_LONG_UNALIGNED, at + Long.BYTES) == high) {
        return start + valueOffset;
      }
    }
    return NULL;
  }

  private long findInt(int key) {
    int hash = narrow(Hashing.spread(key, seed));
    for (int number = firstWith(hash); number != NONE; number = nextWith(hash, number)) {
      long start = entries.pointer(number);
      if (segment(start).get(JAVA_INT_UNALIGNED, Space.offset(start) + keyOffset) == key) {
        return start + valueOffset;
      }
    }
    return NULL;
  }

  @Override
  public final long find(@Nullable Object key, long hash) {
    check();
    return match(key, narrow(hash), firstWith(narrow(hash)));
  }

  private long match(@Nullable Object key, int hash, int first) {
    for (int number = first; number != NONE; number = nextWith(hash, number)) {
      long start = entries.pointer(number);
      if (keys.matches(key, segment(start), Space.offset(start) + keyOffset, scope().inner())) {
        return start + valueOffset;
      }
    }
    return NULL;
  }

  @Override
  public final long findLong(long key) {
    check();
    int hash = narrow(Hashing.spread(key, seed));
    for (int number = firstWith(hash); number != NONE; number = nextWith(hash, number)) {
      long start = entries.pointer(number);
      if (segment(start).get(JAVA_LONG_UNALIGNED, Space.offset(start) + keyOffset) == key) {
        return start + valueOffset;
      }
    }
    return NULL;
  }

  final int numberOf(long entry) {
    int hash = hashOf(entry);
    int number = firstWith(hash);
    while (entry(number) != entry) {
      number = nextWith(hash, number);
    }
    return number;
  }

  // Inserting.

  @Override
  public final @Nullable V put(K key, V value) {
    checkWritable();
    if (pointer == NULL) {
      add(key, value);
      return null;
    }
    return put(key, value, hash(key, seed));
  }

  @Override
  public final @Nullable V put(K key, V value, long fullHash) {
    checkWritable();
    int hash = narrow(fullHash);
    long slot = slotOf(hash);
    int first = isIndexed() ? Index.entryAt(space(), slot) : nextWith(hash, NONE);
    long entry = first == NONE ? NULL : match(key, hash, first);
    if (entry != NULL) {
      return replaceValue(entry, value);
    }
    // An object's copy may hash differently, so it must be made before it has a place.
    if (size == room() || slot == NULL || scope().isCustom() || keys.holdsObjects()) {
      add(key, value);
      return null;
    }
    // The entry does not count until it is appended, so a failure needs no more than an undo.
    long start = entries.pointer(size);
    MemorySegment page = segment(start);
    long at = Space.offset(start);
    construct(keys, key, page, at + keyOffset);
    try {
      construct(values, value, page, at + valueOffset);
    } catch (Throwable failure) {
      Elements.undo(keys, page, at + keyOffset, scope().inner(), failure);
      throw failure;
    }
    append(start, hash, slot);
    settle();
    return null;
  }

  @Override
  protected final long insert(Staged<K> key, Staged<V> value) {
    long seedToUse = seedToGrow();
    int hash = narrow(hash(key.stored(), seedToUse));
    long slot = makeRoom(hash, seedToUse);
    long entry = entry(size);
    key.moveTo(segment(entry), Space.offset(keyOf(entry)));
    value.moveTo(segment(entry), Space.offset(entry));
    append(entry - valueOffset, hash, slot);
    return entry;
  }

  @Override
  final void addBytes(HashStore<K, V> source, long entry) {
    int hash = hashOf(entry);
    long slot = makeRoom(hash, seed);
    long start = entries.pointer(size);
    copy(entry - valueOffset, start);
    append(start, hash, slot);
  }

  private void copy(long from, long to) {
    MemorySegment.copy(
        segment(from), Space.offset(from), segment(to), Space.offset(to), entries.stride);
  }

  /** Returns a hash's slot in the index if there is one, and NULL only if its page is full. */
  private long slotOf(int hash) {
    return isIndexed() ? index.slotOf(space(), hash) : ~NULL;
  }

  /** Grows until a new entry fits, and returns its {@linkplain #slotOf slot}. */
  private long makeRoom(int hash, long seedToUse) {
    if (size == room()) {
      growTo(pointer == NULL ? entries.firstCapacityToGrow() : size + 1, seedToUse);
    }
    long slot;
    while ((slot = slotOf(hash)) == NULL) {
      growTo(index.limit + 1, seedToUse);
    }
    return slot;
  }

  /** Counts in the entry after the last, whose key and value are written. */
  private void append(long start, int hash, long slot) {
    segment(start).set(JAVA_INT_UNALIGNED, Space.offset(start) + HASH, hash);
    if (isIndexed()) {
      enter(size, start, hash, slot);
    }
    added(size);
    size++;
    publishSize();
  }

  private void enter(int number, long start, int hash, long slot) {
    segment(start)
        .set(JAVA_INT_UNALIGNED, Space.offset(start) + TWIN, Index.entryAt(space(), slot));
    Index.set(space(), slot, hash, number);
  }

  // Removing.

  @Override
  protected final void unlink(long entry) {
    int number = numberOf(entry);
    int last = size - 1;
    removing(number);
    if (isIndexed()) {
      redirect(number, field(number, TWIN));
      if (number != last) {
        redirect(last, number);
      }
    }
    if (number != last) {
      copy(entries.pointer(last), entry - valueOffset);
    }
    size = last;
  }

  /** Makes the slot or the twin that leads to an entry lead to another, or to none. */
  private void redirect(int from, int to) {
    int hash = field(from, HASH);
    long slot = index.slotOf(space(), hash);
    int previous = Index.entryAt(space(), slot);
    if (previous != from) {
      while (field(previous, TWIN) != from) {
        previous = field(previous, TWIN);
      }
      setField(previous, TWIN, to);
    } else if (to == NONE) {
      index.remove(space(), slot);
    } else {
      Index.set(space(), slot, hash, to);
    }
  }

  @Override
  final void unlinkAll() {
    index.clear(space());
  }

  // Walking.

  @Override
  final void visitAll(LongConsumer action) {
    for (int number = 0; number < size; number++) {
      action.accept(entry(number));
    }
  }

  @Override
  final int start() {
    return isIndexed() ? index.start(insertionsSinceMove()) : 0;
  }

  @Override
  final long scanGroup(long cursor, LongConsumer visitor) {
    if (isIndexed()) {
      return index.scanGroup(
          space(),
          cursor,
          slot -> {
            for (int n = Index.entryAt(space(), slot); n != NONE; n = field(n, TWIN)) {
              visitor.accept(entry(n));
            }
          });
    }
    for (int number = 0; number < size; number++) {
      if (Ranks.isAmong(field(number, HASH), Ranks.next(cursor), Ranks.left(cursor))) {
        visitor.accept(entry(number));
      }
    }
    return END;
  }

  @Override
  public <T extends @Nullable Object> Iterator<T> iterator(LongFunction<T> present) {
    return new InOrder<>(present);
  }

  /** Counts up, and ends with the entries that its removals moved from the end into holes. */
  private final class InOrder<T extends @Nullable Object> extends TableIterator<T> {
    private int next;
    private int number;
    private @Nullable BitSet holes;

    InOrder(LongFunction<T> present) {
      super(DenseStore.this, present);
    }

    @Override
    long advance() {
      number = next < size || holes == null ? next++ : holes.length() - 1;
      if (holes != null) {
        holes.clear(number);
      }
      return entry(number);
    }

    @Override
    void beforeRemoval() {
      if (next < size) {
        holes = holes == null ? new BitSet() : holes;
        holes.set(number);
      }
    }
  }
}
