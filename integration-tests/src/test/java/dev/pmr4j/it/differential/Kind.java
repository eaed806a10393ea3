package dev.pmr4j.it.differential;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;

/** A kind of container beside its JDK counterpart. To try another, add a constant. */
enum Kind {
  ARRAY_LIST,
  LINKED_LIST,
  ARRAY_DEQUE,
  COPY_OF_DEQUE,
  PRIORITY_QUEUE,
  HASH_SET,
  LINKED_HASH_SET,
  HASH_MAP,
  LINKED_HASH_MAP,
  TREE_SET,
  TREE_MAP;

  <E> TypeTraits<?> traits(Element<E> element) {
    TypeTraits<E> traits = element.traits();
    return switch (this) {
      case ARRAY_LIST -> PmrArrayList.traits(traits);
      case LINKED_LIST -> PmrLinkedList.traits(traits);
      case ARRAY_DEQUE, COPY_OF_DEQUE -> PmrArrayDeque.traits(traits);
      case PRIORITY_QUEUE -> PmrPriorityQueue.traits(traits, element.order());
      case HASH_SET -> PmrHashSet.traits(traits);
      case LINKED_HASH_SET -> PmrLinkedHashSet.traits(traits);
      case HASH_MAP -> PmrHashMap.traits(traits, traits);
      case LINKED_HASH_MAP -> PmrLinkedHashMap.traits(traits, traits);
      case TREE_SET -> PmrTreeSet.traits(traits, element.order());
      case TREE_MAP -> PmrTreeMap.traits(traits, traits, element.order());
    };
  }

  /** The hash tables are linked, so that they can be put into the order of ours. */
  @SuppressWarnings("JdkObsolete") // It is the counterpart.
  <E> Object counterpart(Element<E> element) {
    return switch (this) {
      case ARRAY_LIST -> new ArrayList<E>();
      case LINKED_LIST -> new LinkedList<E>();
      case ARRAY_DEQUE, COPY_OF_DEQUE -> new ArrayDeque<E>();
      case PRIORITY_QUEUE -> new PriorityQueue<E>(element.order());
      case HASH_SET, LINKED_HASH_SET -> new LinkedHashSet<E>();
      case HASH_MAP, LINKED_HASH_MAP -> new LinkedHashMap<E, E>();
      case TREE_SET -> new TreeSet<E>(element.order());
      case TREE_MAP -> new TreeMap<E, E>(element.order());
    };
  }

  boolean isOrdered() {
    return this != PRIORITY_QUEUE && this != HASH_SET && this != HASH_MAP;
  }

  /** Returns whether the counterpart is one of the JDK's queues, which refuse null. */
  boolean isQueue() {
    return this == ARRAY_DEQUE || this == COPY_OF_DEQUE || this == PRIORITY_QUEUE;
  }
}
