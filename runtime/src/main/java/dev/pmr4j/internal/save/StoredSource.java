package dev.pmr4j.internal.save;

import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Sequence;
import dev.pmr4j.internal.store.Store;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Elements that are in a container already. No value is read, and no user code runs. */
final class StoredSource extends Source {
  private final @Nullable Store store;
  private final Space blocks;
  private final int size;
  private final long version;
  private final boolean isOwned;
  private final @Nullable Iterator<Place> entries;
  private int taken;

  /** The element's pointer in a box, its node in a linked list, or its entry in a map. */
  private long current;

  /**
   * Goes through a store.
   *
   * @param isOwned whether to close it afterwards
   */
  StoredSource(Store store, boolean isOwned) {
    super(store.scope().inner());
    this.store = store;
    this.isOwned = isOwned;
    blocks = store.scope().space();
    size = store.size();
    version = store.version();
    entries = store instanceof MapStore<?, ?> map ? map.iterator(entry -> enter(map, entry)) : null;
  }

  /** Gives the one value in a block of a scope. */
  StoredSource(long block, Scope scope) {
    super(scope.inner());
    blocks = scope.space();
    store = null;
    isOwned = false;
    size = 1;
    version = 0;
    entries = null;
    current = block;
  }

  private Place enter(MapStore<?, ?> map, long entry) {
    current = entry;
    key.aim(blocks, map.keyOf(entry));
    value.aim(blocks, entry);
    return key;
  }

  @Override
  int room() {
    return size;
  }

  @Override
  boolean next() {
    if (store != null) {
      store.checkVersion(version);
    }
    if (taken == size) {
      return false;
    }
    if (entries != null) {
      entries.next();
    } else if (store instanceof LinkedStore<?> list) {
      current = list.after(current);
      key.aim(blocks, LinkedStore.elementOf(current));
    } else {
      key.aim(blocks, store instanceof Sequence<?> sequence ? sequence.pointerTo(taken) : current);
    }
    taken++;
    return true;
  }

  private HashStore<?, ?> table() {
    return (HashStore<?, ?>) Objects.requireNonNull(store);
  }

  @Override
  long seed() {
    return table().seed();
  }

  @Override
  int hash() {
    return table().hashOf(current);
  }

  @Override
  boolean hasDistinctKeys() {
    return true;
  }

  @Override
  RuntimeException duplicate(@Nullable Object repeated) {
    return new ConcurrentModificationException("The key " + repeated + " was met twice");
  }

  @Override
  void finish() {
    if (isOwned && store != null) {
      store.close();
    }
  }
}
