package dev.pmr4j.internal.save;

import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import org.jspecify.annotations.Nullable;

/** The elements of one container, in order, each in stored form until the next is asked for. */
abstract sealed class Source permits StoredSource, HeapSource {
  /** The key, or the element. */
  final Place key;

  final Place value;

  Source(Scope scope) {
    key = new Place(scope);
    value = new Place(scope);
  }

  /** Returns how many elements there can be. */
  abstract int room();

  abstract boolean next();

  /** Returns a seed for a table of these keys. */
  abstract long seed();

  /** Returns the high half of the key's hash under that seed. */
  abstract int hash();

  /** Returns whether no two keys can be equal. */
  abstract boolean hasDistinctKeys();

  /** Returns the exception for two keys that are equal once they are stored. */
  abstract RuntimeException duplicate(@Nullable Object key);

  /** Adds the step to the current element to a refusal's path. Nothing stored can be refused. */
  void locate(Refusal refusal) {}

  /** Frees what it holds, after the last element. */
  abstract void finish();
}
