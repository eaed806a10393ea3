package dev.pmr4j.internal.collection;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A container that a declared collection can be kept in. */
enum Form {
  LIST,
  LINKED_LIST,
  RING,
  LINKED_SET,
  LINKED_MAP,
  ASCENDING_SET,
  DESCENDING_SET,
  ASCENDING_MAP,
  DESCENDING_MAP;

  /** Returns the container's traits, given those of its elements, or of its keys and values. */
  TypeTraits<?> traits(List<TypeTraits<?>> arguments) {
    TypeTraits<?> first = arguments.getFirst();
    TypeTraits<?> last = arguments.getLast();
    return switch (this) {
      case LIST -> PmrArrayList.traits(first);
      case LINKED_LIST -> PmrLinkedList.traits(first);
      case RING -> PmrArrayDeque.traits(first);
      case LINKED_SET -> PmrLinkedHashSet.traits(first);
      case LINKED_MAP -> PmrLinkedHashMap.traits(first, last);
      case ASCENDING_SET -> PmrTreeSet.traits(first);
      case DESCENDING_SET -> PmrTreeSet.traits(first, Collections.reverseOrder());
      case ASCENDING_MAP -> PmrTreeMap.traits(first, last);
      case DESCENDING_MAP -> PmrTreeMap.traits(first, last, Collections.reverseOrder());
    };
  }

  /** Returns whether a value should be kept in this form, rather than in its kind's first. */
  boolean isChosenBy(Object value) {
    return switch (this) {
      case LINKED_LIST -> value instanceof List;
      case LINKED_SET -> value instanceof Set;
      case DESCENDING_SET, DESCENDING_MAP -> Collections.reverseOrder().equals(orderOf(value));
      case LIST, RING, LINKED_MAP, ASCENDING_SET, ASCENDING_MAP -> false;
    };
  }

  /** Returns a sorted collection's comparator, or null for the natural order and for no order. */
  static @Nullable Comparator<?> orderOf(Object value) {
    Comparator<?> order =
        switch (value) {
          case SortedSet<?> set -> set.comparator();
          case SortedMap<?, ?> map -> map.comparator();
          default -> null;
        };
    return Comparator.naturalOrder().equals(order) ? null : order;
  }
}
