package dev.pmr4j.internal.save;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Hashing;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.text.StringStore;
import dev.pmr4j.internal.text.TextCodec;
import dev.pmr4j.internal.view.Descriptions;
import java.lang.foreign.MemorySegment;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * The elements of any collection or map. Each is written to the workspace without the containers in
 * it, which get a source of their own in turn. So no size of value needs more memory.
 */
final class HeapSource extends Source {
  private final Workspace workspace;
  private final Codec<?> keys;
  private final @Nullable Codec<?> values;
  private final @Nullable Ordering<?> ordering;
  private final boolean isConcurrent;
  private final int room;
  private final Iterator<?> elements;
  private final MemorySegment slots;
  private final Scope scopeOfKeys;
  private final Scope scopeOfValues;
  private @Nullable Object current;
  private @Nullable Object currentKey;
  private long seed;
  private int taken;

  /** The codec of a key or a value, and the scope to write it with. */
  record Part(Codec<?> codec, Scope scope) {}

  /**
   * Starts to go through a collection, or through a map if there are two parts.
   *
   * @param ordering that of a tree, which the keys must come in
   * @param growths how often this put has run out of room
   */
  HeapSource(
      Object container,
      List<Part> parts,
      @Nullable Ordering<?> ordering,
      int growths,
      Workspace workspace) {
    super(workspace.top);
    this.workspace = workspace;
    this.ordering = ordering;
    keys = parts.getFirst().codec();
    values = parts.size() == 2 ? parts.getLast().codec() : null;
    scopeOfKeys = parts.getFirst().scope();
    scopeOfValues = parts.getLast().scope();
    if (ordering != null) {
      ordering.requireSame(
          container instanceof SortedMap<?, ?> map
              ? map.comparator()
              : ((SortedSet<?>) container).comparator());
    }
    Collection<?> all =
        values != null ? ((Map<?, ?>) container).entrySet() : (Collection<?>) container;
    isConcurrent =
        container instanceof ConcurrentMap<?, ?>
            || (!(all instanceof List<?>)
                && all.spliterator().hasCharacteristics(Spliterator.CONCURRENT));
    long size = all.size();
    long growth = growths > 0 ? (size / 32 + 8) << (2 * growths) : isConcurrent ? size / 32 : 0;
    room = Math.clamp(size + growth, 0, Integer.MAX_VALUE);
    elements = all.iterator();
    slots = workspace.take(keys.byteSize() + (values == null ? 0 : values.byteSize()));
    key.memory = slots;
    value.memory = slots;
    value.at = keys.byteSize();
  }

  @Override
  int room() {
    return room;
  }

  @Override
  boolean next() {
    if (taken > 0) {
      unstage(keys, key, scopeOfKeys);
      if (values != null) {
        unstage(values, value, scopeOfValues);
      }
    }
    if (!elements.hasNext()) {
      return false;
    }
    if (taken == room) {
      // Not every concurrent collection says that it is one, and the others' iterators fail fast.
      throw new Outrun("A collection had more elements than its size", true);
    }

    current = elements.next();
    taken++;
    take(current);
    return true;
  }

  @Override
  void locate(Refusal refusal) {
    if (values != null && current instanceof Map.Entry<?, ?> entry) {
      Refusal.atKey(refusal, entry.getKey());
    } else {
      Refusal.atIndex(refusal, taken - 1L);
    }
  }

  private void take(@Nullable Object element) {
    Object previous = currentKey;
    if (values != null && element instanceof Map.Entry<?, ?> entry) {
      currentKey = entry.getKey();
      stage(values, entry.getValue(), value, scopeOfValues);
    } else {
      currentKey = element;
    }
    stage(keys, currentKey, key, scopeOfKeys);
    if (ordering != null) {
      ordering.checkType(currentKey);
      if (taken > 1 && ordering.compare(previous, currentKey) >= 0) {
        throw new IllegalArgumentException(
            "The order is inconsistent: " + currentKey + " comes after " + previous);
      }
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The value came with these traits, and is checked.
  private void stage(Codec<?> codec, @Nullable Object given, Place place, Scope scope) {
    Codec.checkNull(codec, given);
    if (codec instanceof TextCodec && Stores.find(given) instanceof StringStore text) {
      // Text is no landing, so writing it would copy all of it.
      text.check();
      text.save(slots, place.at);
      place.scope = text.scope();
    } else {
      ((Codec<Object>) codec).write(given, slots, place.at, scope);
      place.scope = scope;
    }
  }

  private void unstage(Codec<?> codec, Place place, Scope scope) {
    if (Policies.same(place.scope, scope)) {
      workspace.destroy(codec, slots, place.at, scope);
    }
  }

  @Override
  long seed() {
    if (seed == 0) {
      seed = Hashing.newSeed();
    }
    return seed;
  }

  @Override
  int hash() {
    return (int) (HashStore.hash(keys, currentKey, seed(), workspace.top) >>> 32);
  }

  @Override
  boolean hasDistinctKeys() {
    return false;
  }

  @Override
  RuntimeException duplicate(@Nullable Object repeated) {
    String what = "Two keys are equal once they are stored: " + Descriptions.ofElement(repeated);
    return isConcurrent ? new Outrun(what, false) : new IllegalArgumentException(what);
  }

  @Override
  void finish() {
    workspace.giveBack(slots);
  }
}
