package dev.pmr4j.internal.value;

import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares what an {@code Object} may hold as {@code java.util} does, except that arrays and
 * patterns count by their contents. It recurses, as the collections' own methods do, but touches no
 * segment, so its frames are small enough for the limit that the scopes set.
 */
final class DynamicEquality {
  /** Pairs up the elements of two sets. Nobody may know it, or they could make that quadratic. */
  private static final long PAIRING_SEED = Hashing.newSeed();

  private DynamicEquality() {}

  static long hash(@Nullable Object value, long seed, Scope scope) {
    int tag = DynamicTags.of(value);
    if (value == null || tag == DynamicTags.UNKNOWN) {
      return Hashing.ofNull(seed);
    }
    if (!DynamicTags.isCollection(tag)) {
      return Hashing.combine(tag, DynamicTags.codec(tag).hash(value, seed, scope), seed);
    }
    Scope inner = scope.inner();
    long hash = 0;
    for (Object item : items(value, tag)) {
      long part = hash(keyOf(item, tag), seed, inner);
      if (tag == DynamicTags.MAP) {
        part = Hashing.combine(part, hash(valueOf(item), seed, inner), seed);
      }
      hash = isOrdered(tag) ? Hashing.combine(hash, part, seed) : hash + Hashing.spread(part, seed);
    }
    return Hashing.combine(tag, hash, seed);
  }

  /** Compares any object with one that was read. */
  static boolean equal(@Nullable Object value, @Nullable Object stored, Scope scope) {
    int tag = DynamicTags.of(stored);
    if (value == null || stored == null || tag != DynamicTags.of(value)) {
      return value == null && stored == null;
    }
    if (!DynamicTags.isCollection(tag)) {
      return DynamicTags.codec(tag) instanceof ValueCodec<?, ?> codec
          ? codec.equal(value, stored)
          : Objects.deepEquals(value, stored);
    }
    Collection<?> items = items(value, tag);
    Collection<?> storedItems = items(stored, tag);
    if (items.size() != storedItems.size()) {
      return false;
    }
    return (isOrdered(tag) || items.size() < 2)
        ? equalInOrder(items.iterator(), storedItems.iterator(), tag, scope.inner())
        : equalInAnyOrder(items, storedItems, tag, scope.inner());
  }

  private static boolean equalInOrder(Iterator<?> items, Iterator<?> stored, int tag, Scope inner) {
    while (items.hasNext() && stored.hasNext()) {
      if (!equalItems(items.next(), stored.next(), tag, inner)) {
        return false;
      }
    }
    return !items.hasNext() && !stored.hasNext();
  }

  private static boolean equalInAnyOrder(
      Collection<?> items, Collection<?> stored, int tag, Scope inner) {
    Map<Long, List<@Nullable Object>> unpaired = HashMap.newHashMap(stored.size());
    for (Object item : stored) {
      long hash = hash(keyOf(item, tag), PAIRING_SEED, inner);
      unpaired.computeIfAbsent(hash, _ -> new ArrayList<>(1)).add(item);
    }
    int paired = 0;
    for (Object item : items) {
      List<@Nullable Object> alike =
          unpaired.getOrDefault(hash(keyOf(item, tag), PAIRING_SEED, inner), List.of());
      int index = alike.size() - 1;
      while (index >= 0 && !equalItems(item, alike.get(index), tag, inner)) {
        index--;
      }
      if (index < 0) {
        return false;
      }
      alike.remove(index);
      paired++;
    }
    return paired == stored.size();
  }

  private static boolean equalItems(
      @Nullable Object item, @Nullable Object stored, int tag, Scope inner) {
    return equal(keyOf(item, tag), keyOf(stored, tag), inner)
        && (tag != DynamicTags.MAP || equal(valueOf(item), valueOf(stored), inner));
  }

  private static boolean isOrdered(int tag) {
    return tag == DynamicTags.LIST || tag == DynamicTags.ARRAY;
  }

  /** Returns a collection's elements, or a map's entries. */
  private static Collection<?> items(Object collection, int tag) {
    return switch (tag) {
      case DynamicTags.MAP -> ((Map<?, ?>) collection).entrySet();
      case DynamicTags.ARRAY -> Arrays.asList((Object[]) collection);
      default -> (Collection<?>) collection;
    };
  }

  private static @Nullable Object keyOf(@Nullable Object item, int tag) {
    return tag == DynamicTags.MAP && item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item;
  }

  private static @Nullable Object valueOf(@Nullable Object item) {
    return item instanceof Map.Entry<?, ?> entry ? entry.getValue() : null;
  }
}
