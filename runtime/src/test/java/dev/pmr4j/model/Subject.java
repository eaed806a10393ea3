package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SequencedCollection;
import java.util.stream.Stream;

/**
 * Any container behind one face. A map keeps each element under its text, a box keeps the last, and
 * a string appends their texts.
 */
@SuppressWarnings("unchecked") // Only Kind makes the containers, with elements of E.
record Subject<E>(PmrContainer<?> container) implements AllocatorAware {
  static <E> Subject<E> of(Object view) {
    return new Subject<>((PmrContainer<?>) view);
  }

  static String keyOf(Object element) {
    return "the key of " + element;
  }

  <T> T as(Class<? super T> type) {
    return (T) type.cast(container);
  }

  void add(E element) {
    switch (container) {
      case Collection<?> c -> ((Collection<E>) c).add(element);
      case Map<?, ?> m -> ((Map<String, E>) m).put(keyOf(element), element);
      case PmrBox<?> b -> ((PmrBox<E>) b).set(element);
      default -> ((PmrString) container).append(element);
    }
  }

  void adopt(E element) {
    switch (container) {
      case PmrArrayList<?> c -> ((PmrArrayList<E>) c).adopt(element);
      case PmrLinkedList<?> c -> ((PmrLinkedList<E>) c).adopt(element);
      case PmrArrayDeque<?> c -> ((PmrArrayDeque<E>) c).adopt(element);
      case PmrPriorityQueue<?> c -> ((PmrPriorityQueue<E>) c).adopt(element);
      case PmrHashSet<?> c -> ((PmrHashSet<E>) c).adopt(element);
      case PmrTreeSet<?> c -> ((PmrTreeSet<E>) c).adopt(element);
      case PmrHashMap<?, ?> c -> ((PmrHashMap<String, E>) c).adopt(keyOf(element), element);
      case PmrTreeMap<?, ?> c -> ((PmrTreeMap<String, E>) c).adopt(keyOf(element), element);
      case PmrBox<?> c -> ((PmrBox<E>) c).adopt(element);
      case PmrString _ -> add(element);
    }
  }

  <X extends Exception> void emplace(String key, Construction<E, X> construction) throws X {
    switch (container) {
      case PmrArrayList<?> c -> ((PmrArrayList<E>) c).emplace(construction);
      case PmrLinkedList<?> c -> ((PmrLinkedList<E>) c).emplace(construction);
      case PmrArrayDeque<?> c -> ((PmrArrayDeque<E>) c).emplace(construction);
      case PmrPriorityQueue<?> c -> ((PmrPriorityQueue<E>) c).emplace(construction);
      case PmrHashSet<?> c -> ((PmrHashSet<E>) c).emplace(construction);
      case PmrTreeSet<?> c -> ((PmrTreeSet<E>) c).emplace(construction);
      case PmrHashMap<?, ?> c -> ((PmrHashMap<String, E>) c).emplace(key, construction);
      case PmrTreeMap<?, ?> c -> ((PmrTreeMap<String, E>) c).emplace(key, construction);
      case PmrBox<?> c -> ((PmrBox<E>) c).emplace(construction);
      case PmrString _ -> add(construction.construct(allocator()));
    }
  }

  void clear() {
    switch (container) {
      case Collection<?> c -> c.clear();
      case Map<?, ?> m -> m.clear();
      case PmrBox<?> b -> b.clear();
      default -> ((PmrString) container).clear();
    }
  }

  Iterator<E> iterator() {
    return switch (container) {
      case Collection<?> c -> (Iterator<E>) c.iterator();
      case Map<?, ?> m -> (Iterator<E>) m.values().iterator();
      case PmrBox<?> b -> Stream.of(b).filter(x -> !x.isEmpty()).map(x -> (E) x.get()).iterator();
      default ->
          Stream.of((E) ((PmrString) container).substring(0))
              .filter(text -> !text.equals(""))
              .iterator();
    };
  }

  E first() {
    return iterator().next();
  }

  /** Returns the elements' texts, sorted where the container has no order of its own. */
  List<String> contents() {
    List<String> texts = new ArrayList<>();
    Iterator<?> items = container instanceof Map<?, ?> map ? map.entrySet().iterator() : iterator();
    items.forEachRemaining(item -> texts.add(String.valueOf(item)));
    if (!(container instanceof SequencedCollection || container instanceof NavigableMap)) {
      Collections.sort(texts);
    }
    return texts;
  }

  Subject<E> copy() {
    return of(
        switch (container) {
          case PmrArrayList<?> c -> new PmrArrayList<>(c);
          case PmrLinkedList<?> c -> new PmrLinkedList<>(c);
          case PmrArrayDeque<?> c -> new PmrArrayDeque<>(c);
          case PmrPriorityQueue<?> c -> new PmrPriorityQueue<>(c);
          case PmrLinkedHashSet<?> c -> new PmrLinkedHashSet<>(c);
          case PmrHashSet<?> c -> new PmrHashSet<>(c);
          case PmrTreeSet<?> c -> new PmrTreeSet<>(c);
          case PmrLinkedHashMap<?, ?> c -> new PmrLinkedHashMap<>(c);
          case PmrHashMap<?, ?> c -> new PmrHashMap<>(c);
          case PmrTreeMap<?, ?> c -> new PmrTreeMap<>(c);
          case PmrBox<?> c -> new PmrBox<>(c);
          case PmrString c -> new PmrString(c);
        });
  }

  Subject<E> copy(Allocator allocator) {
    return of(
        switch (container) {
          case PmrArrayList<?> c -> new PmrArrayList<>(c, allocator);
          case PmrLinkedList<?> c -> new PmrLinkedList<>(c, allocator);
          case PmrArrayDeque<?> c -> new PmrArrayDeque<>(c, allocator);
          case PmrPriorityQueue<?> c -> new PmrPriorityQueue<>(c, allocator);
          case PmrLinkedHashSet<?> c -> new PmrLinkedHashSet<>(c, allocator);
          case PmrHashSet<?> c -> new PmrHashSet<>(c, allocator);
          case PmrTreeSet<?> c -> new PmrTreeSet<>(c, allocator);
          case PmrLinkedHashMap<?, ?> c -> new PmrLinkedHashMap<>(c, allocator);
          case PmrHashMap<?, ?> c -> new PmrHashMap<>(c, allocator);
          case PmrTreeMap<?, ?> c -> new PmrTreeMap<>(c, allocator);
          case PmrBox<?> c -> new PmrBox<>(c, allocator);
          case PmrString c -> new PmrString(c, allocator);
        });
  }

  Subject<E> move() {
    return of(container.move());
  }

  Subject<E> move(Allocator allocator) {
    return of(container.move(allocator));
  }

  <C extends PmrContainer<C>> void assign(Subject<E> source) {
    ((C) container).assign((C) source.container);
  }

  <C extends PmrContainer<C>> void moveFrom(Subject<E> source) {
    ((C) container).moveFrom((C) source.container);
  }

  <C extends PmrContainer<C>> void swap(Subject<E> other) {
    ((C) container).swap((C) other.container);
  }

  @Override
  public Allocator allocator() {
    return container.allocator();
  }

  @Override
  public void close() {
    container.close();
  }
}
