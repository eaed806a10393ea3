package dev.pmr4j.internal.store;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hashes heap collections by their contents, for containers that are used as keys. */
public final class Contents {
  private Contents() {}

  /**
   * Tells a refusal where it arose, given how many of a source's elements or entries were copied.
   */
  static void locate(Throwable failure, Object source, int copied) {
    if (failure instanceof Refusal && source instanceof Map<?, ?> map) {
      map.entrySet().stream()
          .skip(copied)
          .findFirst()
          .ifPresent(entry -> Refusal.atKey(failure, entry.getKey()));
    } else {
      Refusal.atIndex(failure, copied);
    }
  }

  public static long orderedHash(Codec<?> element, Iterable<?> elements, long seed, Scope scope) {
    long hash = 1;
    for (Object next : elements) {
      hash = Hashing.combine(hash, element.hash(next, seed, scope.inner()), seed);
    }
    return hash;
  }

  public static long unorderedHash(Codec<?> element, Iterable<?> elements, long seed, Scope scope) {
    long hash = 0;
    for (Object next : elements) {
      hash += summand(0, element.hash(next, seed, scope.inner()), seed);
    }
    return hash;
  }

  public static long setHash(Codec<?> element, @Nullable Object value, long seed, Scope scope) {
    return value instanceof Set<?> set ? unorderedHash(element, set, seed, scope) : 0;
  }

  public static long mapHash(
      Codec<?> keys, Codec<?> values, @Nullable Object value, long seed, Scope scope) {
    long hash = 0;
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        long key = Hashing.combine(0, keys.hash(entry.getKey(), seed, scope.inner()), seed);
        hash += summand(key, values.hash(entry.getValue(), seed, scope.inner()), seed);
      }
    }
    return hash;
  }

  /** A product alone is nearly linear, so parts with equal sums would often collide. */
  private static long summand(long hash, long part, long seed) {
    return Hashing.spread(Hashing.combine(hash, part, seed), seed);
  }
}
