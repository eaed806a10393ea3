package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Scope;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hashes heap collections by their contents, for containers that are used as keys. */
public final class Contents {
  private Contents() {}

  public static long orderedHash(Codec<?> element, Iterable<?> elements, Scope scope) {
    long hash = 1;
    for (Object next : elements) {
      hash = Hashing.combine(hash, element.hash(next, scope.inner()));
    }
    return hash;
  }

  public static long unorderedHash(Codec<?> element, Iterable<?> elements, Scope scope) {
    long hash = 0;
    for (Object next : elements) {
      hash += Hashing.spread(element.hash(next, scope.inner()));
    }
    return hash;
  }

  public static long setHash(Codec<?> element, @Nullable Object value, Scope scope) {
    return value instanceof Set<?> set ? unorderedHash(element, set, scope) : 0;
  }

  public static long mapHash(Codec<?> keys, Codec<?> values, @Nullable Object value, Scope scope) {
    long hash = 0;
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        long key = keys.hash(entry.getKey(), scope.inner());
        hash += Hashing.spread(Hashing.combine(key, values.hash(entry.getValue(), scope.inner())));
      }
    }
    return hash;
  }
}
