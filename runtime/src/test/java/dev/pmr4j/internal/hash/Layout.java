package dev.pmr4j.internal.hash;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.internal.store.Stores;
import java.util.Map;

/** Each way in which a table is laid out, as a map from numbered keys. */
enum Layout {
  LONG_PAIRS,
  LONGS_AND_INTS,
  DENSE_LONGS,
  DENSE_TEXTS,
  /** Eight keys at a time have one {@code hashCode()}. */
  TWINS,
  LINKED,
  LINKED_TWINS;

  record Twin(long id) {
    static final TypeTraits<Twin> TRAITS = LONG.map(Twin.class, Twin::id, Twin::new);

    @Override
    public boolean equals(Object other) {
      return other instanceof Twin twin && id == twin.id;
    }

    @Override
    public int hashCode() {
      return (int) (id / 8);
    }
  }

  @SuppressWarnings("unchecked") // It is given only this layout's keys and values.
  PmrHashMap<Object, Object> create(Allocator allocator) {
    PmrHashMap<?, ?> map =
        switch (this) {
          case LONG_PAIRS -> new PmrHashMap<>(LONG, LONG, allocator);
          case LONGS_AND_INTS -> new PmrHashMap<>(LONG, INT, allocator);
          case DENSE_LONGS -> new PmrHashMap<>(LONG, STRING, allocator);
          case DENSE_TEXTS -> new PmrHashMap<>(STRING, LONG, allocator);
          case TWINS -> new PmrHashMap<>(Twin.TRAITS, LONG, allocator);
          case LINKED -> new PmrLinkedHashMap<>(LONG, LONG, allocator);
          case LINKED_TWINS -> new PmrLinkedHashMap<>(Twin.TRAITS, LONG, allocator);
        };
    return (PmrHashMap<Object, Object>) map;
  }

  /** No key or value needs a block of its own. */
  Object key(long id) {
    return switch (this) {
      case DENSE_TEXTS -> "key " + id;
      case TWINS, LINKED_TWINS -> new Twin(id);
      default -> id;
    };
  }

  Object value(long id) {
    return switch (this) {
      case LONGS_AND_INTS -> (int) ~id;
      case DENSE_LONGS -> "value " + id;
      default -> ~id;
    };
  }

  void fill(Map<Object, Object> map, long from, long to) {
    for (long id = from; id < to; id++) {
      map.put(key(id), value(id));
    }
  }

  static HashStore<?, ?> storeOf(Object container) {
    return (HashStore<?, ?>) Stores.of(container);
  }
}
