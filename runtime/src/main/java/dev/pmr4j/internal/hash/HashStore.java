package dev.pmr4j.internal.hash;

import static dev.pmr4j.internal.memory.Space.NULL;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.element.Elements;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Tenure;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.Growth;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Site;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The hash table of maps and sets. No insertion moves more than one page of {@link Slots}, or any
 * value that a handle can point into. Only {@link #trim} gives memory back, so a table can always
 * be refilled. Reads write nothing.
 *
 * <p>A table draws its seed as it gets its first block, and keeps it there.
 */
public abstract sealed class HashStore<K extends @Nullable Object, V extends @Nullable Object>
    extends MapStore<K, V> permits DenseStore, LongHashStore {
  /** The cursor of a {@link #scan} that is complete. */
  public static final long END = -1;

  private static final int BATCH = 16;
  private static final int MOST_GROUPS_IN_BATCH = 64;

  /** The seed for a first block, or zero for a random one. */
  private long givenSeed;

  HashStore(ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    super(codec, keys, values, site);
    isPaged = true;
  }

  /** Creates an empty table with no defined order. */
  public static <K extends @Nullable Object, V extends @Nullable Object> HashStore<K, V> create(
      ContainerCodec<?, ?> codec, Codec<K> keys, Codec<V> values, Site site) {
    return Policies.same(keys, TypeTraits.LONG) && LongHashStore.canHold(values)
        ? new LongHashStore<>(codec, keys, values, site)
        : new DenseStore<>(codec, keys, values, 0, site);
  }

  /** Returns the seed of a table that has a block. */
  public abstract long seed();

  /** Returns the seed of the smaller table that {@link #trim} moves the entries to. */
  long seedToShrink() {
    return seed();
  }

  /** Returns the high half of the {@linkplain #hash hash} of an entry's key. */
  public abstract int hashOf(long entry);

  /** Returns how many entries fit. */
  abstract int room();

  /** Makes room for so many entries or changes nothing. Only a first block takes the seed. */
  abstract void grow(int count, long seed);

  /** Returns whether a table that is made for the present entries would be smaller. */
  abstract boolean hasSlack();

  /** Adds the bytes of an entry of a table that is shrinking into this one. */
  abstract void addBytes(HashStore<K, V> source, long entry);

  /** Forgets every entry. */
  abstract void unlinkAll();

  /** Frees the table's own blocks, but nothing that its entries own. */
  abstract void freeBlocks();

  /** Returns the rank that a walk starts from. */
  abstract int start();

  /** Visits the entries of one group of ranks, and returns the cursor after them. */
  abstract long scanGroup(long cursor, LongConsumer entries);

  /** Like {@link #find(Object)}, given the key's {@link #hash} under this table's seed. */
  public abstract long find(@Nullable Object key, long hash);

  /** Like {@link #put(Object, Object)}, given the key's {@link #hash} under this table's seed. */
  public abstract @Nullable V put(K key, V value, long hash);

  /**
   * Chooses the seed of the next first block, so that several tables can share one, and a key that
   * is meant for any of them need be hashed only once.
   *
   * @param seed from {@link Hashing#newSeed}
   */
  public final void useSeed(long seed) {
    givenSeed = seed;
  }

  /**
   * Hashes a key. A table uses the high half, which leaves the low one to choose among tables.
   *
   * @param inner the scope of the keys
   */
  public static long hash(Codec<?> keys, @Nullable Object key, long seed, Scope inner) {
    return Hashing.spread(keys.hash(key, seed, inner), seed);
  }

  final long hash(@Nullable Object key, long seed) {
    Tenure tenure = scope().tenure();
    long stamp = tenure.stamp();
    long hash = hash(keys, key, seed, scope().inner());
    tenure.checkUnchanged(stamp);
    return hash;
  }

  static int narrow(long hash) {
    return (int) (hash >>> 32);
  }

  /** Returns the table's seed, or one that its first block may have. */
  final long seedToGrow() {
    if (capacity > 0) {
      return seed();
    }
    return givenSeed != 0 ? givenSeed : Hashing.newSeed();
  }

  final Space space() {
    return scope().space();
  }

  /** Throws if no table can hold so many entries. */
  public final void checkLimit(int count) {
    if (count > Slots.MAX_ENTRIES) {
      throw Growth.full(scope(), count, keys.byteSize() + values.byteSize());
    }
  }

  final void growTo(int count, long seed) {
    checkLimit(count);
    grow(count, seed);
    publishGrowth();
  }

  /** Makes room for so many entries. */
  public final void reserve(int count) {
    checkWritable();
    if (count > room()) {
      checkCount(keys, count);
      growTo(count, seedToGrow());
      settle();
    }
  }

  /** Moves the entries to a table that is made for them, if that is smaller. */
  public final void trim() {
    checkWritable();
    if (size == 0) {
      release();
    } else if (hasSlack()) {
      HashStore<K, V> smaller = copyOfBytes();
      freeBlocks();
      takeBlocks(smaller);
      changed();
    }
  }

  @SuppressWarnings("unchecked") // A store's codec makes stores of its own class.
  private HashStore<K, V> copyOfBytes() {
    var copy = (HashStore<K, V>) codec().open(Site.aside(scope()));
    copy.growTo(size, seedToShrink());
    try {
      forEachEntry(entry -> copy.addBytes(this, entry));
    } catch (Throwable failure) {
      if (scope().tenure().isAlive()) {
        copy.freeBlocks();
      }
      throw failure;
    }
    return copy;
  }

  private void takeBlocks(HashStore<K, V> other) {
    setBlock(other.pointer, other.capacity);
    exchangeCaches(other);
  }

  @Override
  public final void clear() {
    checkWritable();
    if (size > 0) {
      destroyAll(remains());
      unlinkAll();
      size = 0;
    }
    changed();
  }

  /** Visits every entry without a check, as a container that is being closed must. */
  abstract void visitAll(LongConsumer action);

  private void destroyAll(Remains remains) {
    if (Elements.needDestroying(keys, scope()) || Elements.needDestroying(values, scope())) {
      visitAll(
          entry -> {
            Elements.destroy(keys, segment(entry), Space.offset(keyOf(entry)), scope(), remains);
            Elements.destroy(values, segment(entry), Space.offset(entry), scope(), remains);
          });
    }
  }

  @Override
  protected final void dispose(Remains remains) {
    if (pointer != NULL) {
      destroyAll(remains);
      freeBlocks();
    }
  }

  /**
   * Visits a small batch of entries, perhaps none. Whatever is done to the table between the calls,
   * short of trimming or releasing it, no key is visited twice, and every key that stays is
   * visited.
   *
   * @param cursor zero at first, and then what the last call returned
   * @param entries must not modify the table
   * @return the next cursor, which is positive, or {@link #END}
   */
  public final long scan(long cursor, LongConsumer entries) {
    int expectedModCount = modCount();
    if (size == 0) {
      return END;
    }
    int[] visited = {0};
    LongConsumer visitor =
        entry -> {
          visited[0]++;
          entries.accept(entry);
          checkUnchanged(expectedModCount);
        };
    long next = cursor == 0 ? Ranks.cursorFrom(start()) : cursor;
    for (int i = 0; i < MOST_GROUPS_IN_BATCH && visited[0] < BATCH && next != END; i++) {
      next = scanGroup(next, visitor);
    }
    return next;
  }
}
