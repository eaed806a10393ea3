package dev.pmr4j.container;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.internal.codec.Codec;
import java.util.AbstractMap.SimpleEntry;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Map.Entry;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a collector keeps on the heap until it finishes, one for each key. Where the
 * traits see more than {@code equals} does, as with arrays, every entry is kept until then, so that
 * equal keys are still merged in the order of the stream.
 */
final class Gathered<K extends @Nullable Object, V extends @Nullable Object> {
  /** Says what a key has once it has been given two values. Null removes it. */
  interface Merge<K extends @Nullable Object, V extends @Nullable Object> {
    @Nullable V apply(K key, V earlier, V later);
  }

  private final Codec<K> keys;
  private final Merge<K, V> merge;
  private final boolean equalsWillDo;
  private final Map<@Nullable Object, Entry<K, V>> entries = new LinkedHashMap<>();

  Gathered(Codec<K> keys, Merge<K, V> merge) {
    this.keys = keys;
    this.merge = merge;
    equalsWillDo = !keys.seesBeyondEquals();
  }

  void add(K key, V value) {
    Codec.checkNull(keys, key);
    add(equalsWillDo ? key : new Object(), key, value);
  }

  private void add(@Nullable Object identity, K key, V value) {
    Entry<K, V> earlier = entries.get(identity);
    if (earlier == null) {
      entries.put(identity, new SimpleEntry<>(key, value));
      return;
    }
    V merged = merge.apply(key, earlier.getValue(), value);
    if (merged == null) {
      entries.remove(identity);
    } else {
      earlier.setValue(merged);
    }
  }

  /** Takes in what a later part of the stream gave. */
  Gathered<K, V> addAll(Gathered<K, V> later) {
    later.entries.values().forEach(entry -> add(entry.getKey(), entry.getValue()));
    return this;
  }

  /** Returns the entries, whose keys a container will find distinct. */
  Collection<Entry<K, V>> distinct() {
    if (equalsWillDo) {
      return entries.values();
    }
    var merged = new Gathered<K, V>(keys, merge);
    try (var numbers = new PmrHashMap<K, Integer>(keys, TypeTraits.INT, Containers.scratch())) {
      for (Entry<K, V> entry : entries.values()) {
        Integer number = numbers.computeIfAbsent(entry.getKey(), _ -> numbers.size());
        merged.add(number, entry.getKey(), entry.getValue());
      }
    }
    return merged.entries.values();
  }
}
