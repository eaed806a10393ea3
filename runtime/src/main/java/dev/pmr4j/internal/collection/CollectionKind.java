package dev.pmr4j.internal.collection;

import static dev.pmr4j.internal.collection.Form.ASCENDING_MAP;
import static dev.pmr4j.internal.collection.Form.ASCENDING_SET;
import static dev.pmr4j.internal.collection.Form.DESCENDING_MAP;
import static dev.pmr4j.internal.collection.Form.DESCENDING_SET;
import static dev.pmr4j.internal.collection.Form.LINKED_MAP;
import static dev.pmr4j.internal.collection.Form.LINKED_SET;
import static dev.pmr4j.internal.collection.Form.LIST;
import static dev.pmr4j.internal.collection.Form.RING;

import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A name that a collection is declared by, and the one or two forms that it is kept in. A plain
 * {@code List}, {@code Set} or {@code Map} needs only its container's own traits. The processor's
 * {@code Family} lists the same names.
 */
public enum CollectionKind {
  COLLECTION(Collection.class, LIST, LINKED_SET),
  SEQUENCED_COLLECTION(SequencedCollection.class, LIST, LINKED_SET),
  QUEUE(Queue.class, RING, Form.LINKED_LIST),
  DEQUE(Deque.class, RING, Form.LINKED_LIST),
  SEQUENCED_SET(SequencedSet.class, LINKED_SET),
  SEQUENCED_MAP(SequencedMap.class, LINKED_MAP),
  SORTED_SET(SortedSet.class, ASCENDING_SET, DESCENDING_SET),
  NAVIGABLE_SET(NavigableSet.class, ASCENDING_SET, DESCENDING_SET),
  SORTED_MAP(SortedMap.class, ASCENDING_MAP, DESCENDING_MAP),
  NAVIGABLE_MAP(NavigableMap.class, ASCENDING_MAP, DESCENDING_MAP),
  ARRAY_LIST(ArrayList.class, LIST),
  LINKED_LIST(LinkedList.class, Form.LINKED_LIST),
  ARRAY_DEQUE(ArrayDeque.class, RING),
  HASH_SET(HashSet.class, LINKED_SET),
  LINKED_HASH_SET(LinkedHashSet.class, LINKED_SET),
  TREE_SET(TreeSet.class, ASCENDING_SET, DESCENDING_SET),
  ENUM_SET(EnumSet.class, ASCENDING_SET),
  HASH_MAP(HashMap.class, LINKED_MAP),
  LINKED_HASH_MAP(LinkedHashMap.class, LINKED_MAP),
  TREE_MAP(TreeMap.class, ASCENDING_MAP, DESCENDING_MAP),
  ENUM_MAP(EnumMap.class, ASCENDING_MAP);

  final Class<?> type;
  final Form first;
  final @Nullable Form second;

  CollectionKind(Class<?> type, Form only) {
    this(type, only, null);
  }

  CollectionKind(Class<?> type, Form first, @Nullable Form second) {
    this.type = type;
    this.first = first;
    this.second = second;
  }

  public static CollectionKind of(Class<?> type) {
    return Arrays.stream(values())
        .filter(kind -> kind.type == type)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No traits for " + type));
  }

  /** Returns the size of a slot, which is known before any element's traits are. */
  public long byteSize() {
    return Store.HEADER_BYTES + (second == null ? 0 : Long.BYTES);
  }

  /** Throws if a value has more to it than would come back. */
  void checkStorable(Object value) {
    if (!type.isInterface() && type.isInstance(value) && !isOfJdk(value.getClass())) {
      throw new Refusal(
          value,
          "it would come back as a plain %s. Pass a plain copy, or map the type with @StoredWith"
              .formatted(type.getName()));
    }
    if (second == DESCENDING_SET || second == DESCENDING_MAP) {
      Comparator<?> order = Form.orderOf(value);
      if (order != null && !order.equals(Collections.reverseOrder())) {
        throw new Refusal(
            value,
            "its comparator, %s, is neither the natural order nor its reverse. Give traits with that comparator through @StoredWith"
                .formatted(order));
      }
    }
  }

  /** An anonymous subclass counts, since no caller can name anything that it adds. */
  private static boolean isOfJdk(Class<?> actual) {
    return actual.getModule().equals(Object.class.getModule())
        || (actual.isAnonymousClass() && isOfJdk(Objects.requireNonNull(actual.getSuperclass())));
  }

  /** Returns a value as the interface that a form's codec copies from. */
  Object toSource(Object value, Form form) {
    if (this == ENUM_SET && !(value instanceof SortedSet && Form.orderOf(value) == null)) {
      return new TreeSet<>((Set<?>) value);
    }
    if (this == ENUM_MAP && !(value instanceof SortedMap && Form.orderOf(value) == null)) {
      return new TreeMap<>((Map<?, ?>) value);
    }
    return toSequence(value, form);
  }

  /**
   * Returns any object as a form's codec compares it: a list or a deque, where it counts as one.
   */
  Object toSequence(Object value, Form form) {
    if (first == RING && value instanceof Queue<?> queue) {
      boolean fits = form == RING ? queue instanceof Deque : queue instanceof List;
      return fits ? queue : inOrderOfPolling(queue);
    }
    boolean takesAnyCollection = first == LIST && second == LINKED_SET;
    return takesAnyCollection
            && value instanceof Collection<?> elements
            && !(value instanceof List || value instanceof Set)
        ? new ArrayList<>(elements)
        : value;
  }

  /** A priority queue iterates in the order of its heap, which is not the order that it has. */
  @SuppressWarnings("JdkObsolete") // It is both a list and a deque, and may hold null.
  private static <E> List<E> inOrderOfPolling(Queue<E> queue) {
    List<E> elements = new LinkedList<>();
    switch (queue) {
      case PriorityQueue<E> heap -> drain(new PriorityQueue<>(heap), elements);
      case PriorityBlockingQueue<E> heap -> drain(new PriorityBlockingQueue<>(heap), elements);
      case PmrPriorityQueue<E> heap -> elements.addAll(HeapCopies.of(Stores.of(heap)));
      default -> elements.addAll(queue);
    }
    return elements;
  }

  private static <E> void drain(Queue<E> heap, List<E> elements) {
    while (!heap.isEmpty()) {
      elements.add(heap.remove());
    }
  }
}
