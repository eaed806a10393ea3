package dev.pmr4j.spi;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.store.MapStore;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A slot that moves among a map's values by key. Each search starts afresh, so it lasts as long as
 * the map does. It is for one thread at a time.
 *
 * @param <K> the key type
 * @param <T> the record
 */
public final class MapSlot<K extends @Nullable Object, T> extends Slot<T> {
  private final MapStore<K, T> map;

  private MapSlot(MapStore<K, T> map) {
    super(map, recordCodec(map.values()), true);
    this.map = map;
  }

  /**
   * Makes a slot that is on no record yet.
   *
   * @param map a {@code PmrHashMap} or {@code PmrTreeMap} whose values are the record
   * @param <K> the key type
   * @param <T> the record
   * @return the slot
   */
  public static <K extends @Nullable Object, T> MapSlot<K, T> of(Map<K, T> map) {
    return new MapSlot<>(mapStore(map));
  }

  /**
   * Moves to a key's value.
   *
   * @param key the key
   * @return whether there is one
   */
  public boolean find(K key) {
    return moveTo(map.find(key));
  }

  /**
   * Moves to a long key's value, without boxing.
   *
   * @param key the key
   * @return whether there is one
   */
  public boolean findLong(long key) {
    map.requireLongKeys();
    return moveTo(map.findLong(key));
  }

  private boolean moveTo(long entry) {
    follow(map);
    unplaced = 1;
    if (entry != Space.NULL) {
      MemorySegment memory = map.segment(entry);
      if (holdsRecord(map.values(), memory, Space.offset(entry))) {
        place(memory, Space.offset(entry));
      }
    }
    return unplaced == 0;
  }
}
