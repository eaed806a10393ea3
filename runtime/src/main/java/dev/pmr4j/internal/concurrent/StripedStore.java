package dev.pmr4j.internal.concurrent;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.Loan;
import dev.pmr4j.internal.store.MapStore;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The data structure behind the concurrent map: ordinary hash tables, each under its own lock. A
 * key is hashed once, before any lock is taken, for both its stripe and its table. Nothing that
 * points into a table outlives the lock.
 */
public final class StripedStore<K, V> {
  static final int STRIPES =
      Math.clamp(Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors()), 32, 256);

  private static volatile @Nullable Function<Object, StripedStore<?, ?>> access;

  /** What may become of the entry that a key has, or lacks. */
  public enum When {
    ABSENT,
    PRESENT,
    ALWAYS;

    boolean appliesTo(long entry) {
      return this == ALWAYS || (this == ABSENT) == (entry == Space.NULL);
    }
  }

  /** Works on a value where it lies. */
  public interface Borrower<R extends @Nullable Object> {
    R use(Loan loan, MemorySegment memory, long at);
  }

  /** A place in a table's order, which its seed decides. */
  record Bookmark(long seed, long cursor) {}

  private final Codec<K> keys;
  private final Codec<V> values;

  /** Belongs to no table, so that it can be used without a lock. */
  private final Scope scope;

  private final long seed = Hashing.newSeed();

  /** Each table's seed, which is the shared one until it is cleared. */
  private final long[] seeds = new long[STRIPES];

  private final HashStore<K, V>[] tables;
  private final StripeLocks locks = new StripeLocks(STRIPES);
  private final @Nullable Quota quota;
  private volatile boolean closed;

  /** Creates an empty store, from a supplier of empty tables with these traits and allocator. */
  @SuppressWarnings("unchecked") // The array never leaves this class.
  public StripedStore(
      Codec<K> keys, Codec<V> values, Allocator allocator, Supplier<HashStore<K, V>> emptyTable) {
    this.keys = keys;
    this.values = values;
    scope = Scope.of(allocator);
    Requirements.checkStoredByValue(keys, "keys");
    Requirements.checkStoredByValue(values, "values");
    Requirements.checkThreadSafe(allocator);
    quota = scope.isCustom() ? new Quota(allocator, keys, STRIPES) : null;
    tables = (HashStore<K, V>[]) new HashStore<?, ?>[STRIPES];
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      tables[stripe] = emptyTable.get();
      useSeed(stripe, seed);
    }
  }

  private void useSeed(int stripe, long newSeed) {
    seeds[stripe] = newSeed;
    tables[stripe].useSeed(newSeed);
  }

  /** Called by the public map as it loads, and so before any exists. */
  public static void install(Function<Object, StripedStore<?, ?>> function) {
    access = function;
  }

  /** Returns the store behind a public map, without making that public API. */
  public static StripedStore<?, ?> of(Object map) {
    Objects.requireNonNull(map, "map");
    return Objects.requireNonNull(access).apply(map);
  }

  public Allocator allocator() {
    return scope.allocator();
  }

  public Codec<V> values() {
    return values;
  }

  /** Throws if the map has ended, or if this thread holds one of its locks. */
  public void check() {
    locks.checkNoneHeld();
    checkOpen();
    scope.tenure().checkAlive();
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The container is closed");
    }
  }

  public long size() {
    long size = locks.entries();
    check(); // Afterwards, since closing empties the stripes one by one.
    return size;
  }

  private long hash(Object key) {
    return HashStore.hash(keys, Objects.requireNonNull(key, "key"), seed, scope.inner());
  }

  /**
   * Returns a key's hash for the table of a locked stripe, given the one that chose that stripe.
   */
  private long hashIn(int stripe, Object key, long hash) {
    return seeds[stripe] == seed ? hash : HashStore.hash(keys, key, seeds[stripe], scope.inner());
  }

  /** Takes the top of the low half. A table uses the high half. */
  private static int stripeOf(long hash) {
    return (int) hash >>> Integer.numberOfLeadingZeros(STRIPES - 1);
  }

  /** A thread that is already waiting when the map closes goes first, or finds its table closed. */
  private HashStore<K, V> lock(int stripe) {
    checkOpen();
    locks.lock(stripe);
    return tables[stripe];
  }

  /** A hook may throw after a change was made, so the size is taken however the change ended. */
  private void unlockAfterChange(int stripe) {
    try {
      if (!closed && scope.tenure().isAlive()) {
        int size = tables[stripe].size();
        locks.setEntries(stripe, size);
        if (quota != null) {
          quota.settle(stripe, size);
        }
      }
    } finally {
      locks.unlock(stripe);
    }
  }

  private void add(int stripe, K key, V value, long hash) {
    if (quota != null) {
      quota.claim(stripe);
    }
    tables[stripe].put(key, value, hashIn(stripe, key, hash));
  }

  public @Nullable V get(Object key) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      return entry == Space.NULL ? null : table.copyOfValue(entry);
    } finally {
      locks.unlock(stripe);
    }
  }

  /** Returns whether a key has a value, which must equal the given one unless that is null. */
  public boolean contains(Object key, @Nullable Object value) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      return entry != Space.NULL && (value == null || table.valueMatches(entry, value));
    } finally {
      locks.unlock(stripe);
    }
  }

  /** Stores copies if the condition holds, and returns the value that the key had either way. */
  public @Nullable V put(K key, V value, When when) {
    Objects.requireNonNull(value, "value");
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      if (entry != Space.NULL) {
        return when == When.ABSENT ? table.copyOfValue(entry) : table.replaceValue(entry, value);
      }
      if (when != When.PRESENT) {
        add(stripe, key, value, hash);
      }
      return null;
    } finally {
      unlockAfterChange(stripe);
    }
  }

  public @Nullable V remove(Object key) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      return entry == Space.NULL ? null : table.takeValue(entry);
    } finally {
      unlockAfterChange(stripe);
    }
  }

  /**
   * Replaces or removes a key's value, and returns whether it did.
   *
   * @param expected what the value must equal, or null if any will do
   * @param value the new value, or null to remove the entry
   */
  public boolean replace(Object key, @Nullable Object expected, @Nullable V value) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      if (entry == Space.NULL || (expected != null && !table.valueMatches(entry, expected))) {
        return false;
      }
      if (value == null) {
        table.discard(entry);
      } else {
        table.overwriteValue(entry, value);
      }
      return true;
    } finally {
      unlockAfterChange(stripe);
    }
  }

  /**
   * Removes an entry unless its value has changed since a copy was read. That cannot be told of a
   * value that does not equal its own copies, which is therefore always removed.
   */
  boolean removeIfStill(K key, V seen) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      return entry != Space.NULL
          && (table.valueMatches(entry, seen)
              || !table.valueMatches(entry, table.copyOfValue(entry)))
          && table.discardIfPresent(entry);
    } finally {
      unlockAfterChange(stripe);
    }
  }

  /** Stores a function's result if the condition holds, and returns what the key then has. */
  public @Nullable V compute(
      K key,
      When when,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      V old = entry == Space.NULL ? null : table.copyOfValue(entry);
      if (!when.appliesTo(entry)) {
        return old;
      }
      @SuppressWarnings("NullAway") // It misses the annotation on a wildcard's lower bound.
      V value = function.apply(key, old);
      if (value == null) {
        table.discardIfPresent(entry);
        return null;
      }
      if (entry == Space.NULL) {
        add(stripe, key, value, hash);
      } else {
        table.overwriteValue(entry, value);
      }
      // Other maps return a view here. A write to the function's own collection would be lost.
      return values.lendsViews()
          ? table.copyOfValue(table.find(key, hashIn(stripe, key, hash)))
          : value;
    } finally {
      unlockAfterChange(stripe);
    }
  }

  /** Lends a key's value for the length of one call. Returns null if there is none. */
  public <R extends @Nullable Object> @Nullable R lend(
      Object key, boolean writable, Borrower<R> borrower) {
    long hash = hash(key);
    int stripe = stripeOf(hash);
    HashStore<K, V> table = lock(stripe);
    try {
      long entry = table.find(key, hashIn(stripe, key, hash));
      if (entry == Space.NULL) {
        return null;
      }
      Loan loan = new Loan(table, writable);
      try {
        return borrower.use(loan, table.segment(entry), Space.offset(entry));
      } finally {
        loan.end();
      }
    } finally {
      locks.unlock(stripe);
    }
  }

  /** Returns the first stripe of those that have the most entries. */
  int fullestStripe() {
    return locks.fullest();
  }

  /**
   * Shows a visitor a few entries of a stripe, under its lock. The keys of a stripe that has been
   * cleared meanwhile are all new, and so may be skipped.
   *
   * @param from null, or what the last call returned, whatever has changed since
   * @return where to go on, or null at the end
   */
  @Nullable Bookmark scan(
      int stripe, @Nullable Bookmark from, ObjLongConsumer<MapStore<K, V>> visitor) {
    HashStore<K, V> table = lock(stripe);
    try {
      if (from != null && from.seed != seeds[stripe]) {
        return null;
      }
      long next = table.scan(from == null ? 0 : from.cursor, entry -> visitor.accept(table, entry));
      return next == HashStore.END ? null : new Bookmark(seeds[stripe], next);
    } finally {
      locks.unlock(stripe);
    }
  }

  public boolean containsValue(Object value) {
    Objects.requireNonNull(value, "value");
    return new Pass<>(this, (table, entry) -> table.valueMatches(entry, value) ? true : null)
        .tryAdvance(_ -> {});
  }

  /** Empties each stripe in turn, and frees its storage. */
  public void clear() {
    check();
    var failures = new Failures();
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      int next = stripe;
      failures.run(() -> clear(next));
    }
    failures.throwFirst();
  }

  /** Under the old seed, keys that were iterated together would crowd a table that starts small. */
  private void clear(int stripe) {
    HashStore<K, V> table = lock(stripe);
    try {
      useSeed(stripe, Hashing.newSeed());
      table.release();
    } finally {
      unlockAfterChange(stripe);
    }
  }

  /** Refuses new calls, waits for those under way, and frees everything. */
  public void close() {
    locks.checkNoneHeld();
    closed = true;
    var failures = new Failures();
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      locks.lock(stripe);
      try {
        failures.run(tables[stripe]::close);
      } finally {
        locks.unlock(stripe);
      }
    }
    failures.throwFirst();
  }
}
