package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Every kind of container, so that each rule of the model is tested on all of them. */
enum Kind {
  ARRAY_LIST,
  LINKED_LIST,
  DEQUE,
  PRIORITY_QUEUE,
  HASH_SET,
  LINKED_HASH_SET,
  TREE_SET,
  HASH_MAP,
  LINKED_HASH_MAP,
  TREE_MAP,
  BOX,
  STRING;

  static final Comparator<Object> BY_TEXT = Comparator.comparing(String::valueOf);

  boolean isHashMap() {
    return this == HASH_MAP || this == LINKED_HASH_MAP;
  }

  /** The kinds whose elements have traits. */
  static Stream<Kind> withElements() {
    return Stream.of(values()).filter(kind -> kind != STRING);
  }

  /** The kinds that lend nested containers as live views. The others' order depends on them. */
  static Stream<Kind> lendingViews() {
    return Stream.of(ARRAY_LIST, LINKED_LIST, DEQUE, HASH_MAP, LINKED_HASH_MAP, TREE_MAP, BOX);
  }

  static Stream<Kind> nestable() {
    return Stream.of(values()).filter(kind -> kind != BOX);
  }

  /** Every kind with every payload that it can hold. */
  static Stream<Arguments> withPayloads() {
    return Stream.concat(
        withElements().flatMap(kind -> Payload.all().stream().map(p -> Arguments.of(kind, p))),
        Stream.of(Arguments.of(STRING, Payload.STRING)));
  }

  <E> Subject<E> create(TypeTraits<E> element, Allocator allocator) {
    return new Subject<>(
        switch (this) {
          case ARRAY_LIST -> new PmrArrayList<>(element, allocator);
          case LINKED_LIST -> new PmrLinkedList<>(element, allocator);
          case DEQUE -> new PmrArrayDeque<>(element, allocator);
          case PRIORITY_QUEUE -> new PmrPriorityQueue<>(element, BY_TEXT, allocator);
          case HASH_SET -> new PmrHashSet<>(element, allocator);
          case LINKED_HASH_SET -> new PmrLinkedHashSet<>(element, allocator);
          case TREE_SET -> new PmrTreeSet<>(element, BY_TEXT, allocator);
          case HASH_MAP -> new PmrHashMap<>(TypeTraits.STRING, element, allocator);
          case LINKED_HASH_MAP -> new PmrLinkedHashMap<>(TypeTraits.STRING, element, allocator);
          case TREE_MAP -> new PmrTreeMap<>(TypeTraits.STRING, element, allocator);
          case BOX -> new PmrBox<>(element, allocator);
          case STRING -> new PmrString(allocator);
        });
  }

  /** Creates a container with the samples of a range of numbers. */
  <E> Subject<E> filled(Payload<E> payload, int from, int to, Allocator allocator) {
    Subject<E> subject = create(payload.traits(), allocator);
    payload.values(from, to).forEach(subject::add);
    return subject;
  }

  /** Returns the traits that nest a container made by {@link #create}. */
  @SuppressWarnings("unchecked") // Callers pass only containers of this kind.
  TypeTraits<Object> traits(TypeTraits<?> element) {
    TypeTraits<?> traits =
        switch (this) {
          case ARRAY_LIST -> PmrArrayList.traits(element);
          case LINKED_LIST -> PmrLinkedList.traits(element);
          case DEQUE -> PmrArrayDeque.traits(element);
          case HASH_SET -> PmrHashSet.traits(element);
          case LINKED_HASH_SET -> PmrLinkedHashSet.traits(element);
          case TREE_SET -> PmrTreeSet.traits(element, BY_TEXT);
          case HASH_MAP -> PmrHashMap.traits(TypeTraits.STRING, element);
          case LINKED_HASH_MAP -> PmrLinkedHashMap.traits(TypeTraits.STRING, element);
          case TREE_MAP -> PmrTreeMap.traits(TypeTraits.STRING, element);
          case STRING -> PmrString.traits();
          case PRIORITY_QUEUE -> PmrPriorityQueue.traits(element, BY_TEXT);
          case BOX -> throw new IllegalArgumentException("A box does not nest");
        };
    return (TypeTraits<Object>) traits;
  }
}
