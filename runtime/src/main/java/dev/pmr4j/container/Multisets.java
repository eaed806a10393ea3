package dev.pmr4j.container;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.list.RingStore;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Compares collections whose order does not count, by their contents and in linear time. */
final class Multisets {
  private static final int NONE = -1;

  private Multisets() {}

  /** Chains the store's indexes by hash, off the heap, and strikes one out for each element. */
  static boolean equal(RingStore<?> store, Collection<?> other) {
    int expectedModCount = store.modCount();
    int unmatched = store.size();
    if (other.size() != unmatched) {
      return false;
    }
    long seed = Hashing.newSeed();
    try (var heads = new PmrHashMap<>(TypeTraits.LONG, TypeTraits.LONG, Containers.scratch());
        var links = new PmrArrayList<>(TypeTraits.INT, Containers.scratch())) {
      for (int i = 0; i < unmatched; i++) {
        long hash = hash(store, store.copyOf(i), seed);
        links.addInt((int) heads.getLong(hash, NONE));
        heads.putLong(hash, i);
      }
      for (Object element : other) {
        long hash = hash(store, element, seed);
        int previous = NONE;
        int index = (int) heads.getLong(hash, NONE);
        while (index != NONE && !store.matches(index, element)) {
          previous = index;
          index = links.getInt(index);
        }
        store.checkUnchanged(expectedModCount);
        if (index == NONE) {
          return false;
        } else if (previous == NONE) {
          heads.putLong(hash, links.getInt(index));
        } else {
          links.setInt(previous, links.getInt(index));
        }
        unmatched--;
      }
      return unmatched == 0;
    }
  }

  private static long hash(RingStore<?> store, @Nullable Object element, long seed) {
    return store.element().hash(element, seed, store.scope().inner());
  }
}
