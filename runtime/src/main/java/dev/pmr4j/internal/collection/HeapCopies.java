package dev.pmr4j.internal.collection;

import dev.pmr4j.internal.list.LinkedStore;
import dev.pmr4j.internal.store.ContainerCodec;
import dev.pmr4j.internal.store.MapStore;
import dev.pmr4j.internal.store.Store;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Copies a stored collection to the heap, as an instance of the type that it was declared by. */
final class HeapCopies {
  private HeapCopies() {}

  /** The copy is unmodifiable if the type is an interface. */
  @SuppressWarnings("JdkObsolete") // The user declared it.
  static Object of(CollectionKind kind, Store store) {
    return switch (kind) {
      case COLLECTION, SEQUENCED_COLLECTION, SEQUENCED_SET ->
          store instanceof MapStore
              ? Collections.unmodifiableSequencedSet(linkedSet(store))
              : of(store);
      case QUEUE, DEQUE ->
          store instanceof LinkedStore
              ? new FrozenListDeque<>(HeapCopies.<List<?>>of(store))
              : of(store);
      case SEQUENCED_MAP -> Collections.unmodifiableSequencedMap(linkedMap(store));
      case SORTED_SET, NAVIGABLE_SET, SORTED_MAP, NAVIGABLE_MAP -> of(store);
      case ARRAY_LIST -> new ArrayList<>(HeapCopies.<List<?>>of(store));
      case LINKED_LIST -> new LinkedList<>(HeapCopies.<List<?>>of(store));
      case ARRAY_DEQUE -> new ArrayDeque<>(HeapCopies.<Deque<?>>of(store));
      // The linked classes are subclasses of the others, and keep the order.
      case HASH_SET, LINKED_HASH_SET -> linkedSet(store);
      case HASH_MAP, LINKED_HASH_MAP -> linkedMap(store);
      case TREE_SET -> new TreeSet<>(HeapCopies.<SortedSet<?>>of(store));
      case TREE_MAP -> new TreeMap<>(HeapCopies.<SortedMap<?, ?>>of(store));
      case ENUM_SET -> enumSet(store);
      case ENUM_MAP -> enumMap(store);
    };
  }

  /** Returns the copy that a store's own codec makes. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows the form.
  static <V> V of(Store store) {
    return ((ContainerCodec<V, Store>) store.codec()).snapshot(store);
  }

  private static SequencedSet<Object> linkedSet(Store store) {
    return addKeys(store, LinkedHashSet.newLinkedHashSet(store.size()));
  }

  private static SequencedMap<Object, Object> linkedMap(Store store) {
    return putEntries(store, LinkedHashMap.newLinkedHashMap(store.size()));
  }

  private static <E extends Enum<E>> Object enumSet(Store store) {
    return addKeys(store, EnumSet.noneOf(HeapCopies.<E>keyType(store)));
  }

  private static <E extends Enum<E>> Object enumMap(Store store) {
    return putEntries(store, new EnumMap<E, Object>(HeapCopies.<E>keyType(store)));
  }

  @SuppressWarnings("unchecked") // The declared type allows only an enum.
  private static <E extends Enum<E>> Class<E> keyType(Store store) {
    return (Class<E>) ((MapStore<?, ?>) store).keys().type();
  }

  @SuppressWarnings("unchecked") // The set is made for the store's keys.
  private static <E, S extends Set<E>> S addKeys(Store store, S copy) {
    var set = (MapStore<E, ?>) store;
    set.forEachEntry(entry -> copy.add(set.key(entry)));
    return copy;
  }

  @SuppressWarnings("unchecked") // The map is made for the store's entries.
  private static <K, V, M extends Map<K, V>> M putEntries(Store store, M copy) {
    ((MapStore<K, V>) store).copyInto(copy);
    return copy;
  }
}
