package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedHashMap;
import dev.pmr4j.container.PmrLinkedHashSet;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.AllocationException;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Every operation that changes a container, bound to one that holds the samples from 0 on. Each
 * leaves no object of its own behind, whether it succeeds or throws.
 */
final class Mutations<E> {
  /** These are a series of insertions, so a failure may leave some of them done. */
  private static final String PIECEMEAL = " (piecemeal)";

  private static final int NEW = 900;

  private final Map<String, Runnable> all = new LinkedHashMap<>();
  private final Kind kind;
  private final Subject<E> subject;
  private final Payload<E> payload;
  private final E old;
  private final E fresh;

  private Mutations(Kind kind, Subject<E> subject, Payload<E> payload) {
    this.kind = kind;
    this.subject = subject;
    this.payload = payload;
    this.old = payload.value(1);
    this.fresh = payload.value(NEW);
  }

  static <E> Map<String, Runnable> of(Kind kind, Subject<E> subject, Payload<E> payload) {
    var mutations = new Mutations<>(kind, subject, payload);
    mutations.addAll();
    return mutations.all;
  }

  static <E> Set<String> names(Kind kind, Payload<E> payload) {
    return of(kind, kind.create(payload.traits(), Payload.FOREIGN), payload).keySet();
  }

  static boolean isAtomic(String name) {
    return !name.endsWith(PIECEMEAL);
  }

  private void addAll() {
    insertions();
    transfers();
    when(Collection.class, this::collection);
    when(List.class, this::list);
    when(Queue.class, this::queue);
    when(Deque.class, this::deque);
    when(NavigableSet.class, this::sortedSet);
    when(Map.class, this::map);
    when(NavigableMap.class, this::sortedMap);
    when(PmrLinkedHashSet.class, this::linkedSet);
    when(PmrLinkedHashMap.class, this::linkedMap);
    when(PmrString.class, this::string);
    switch (subject.container()) {
      case PmrArrayList<?> c -> capacity(c::ensureCapacity, c::trimToSize);
      case PmrArrayDeque<?> c -> capacity(c::ensureCapacity, c::trimToSize);
      case PmrPriorityQueue<?> c -> capacity(c::ensureCapacity, c::trimToSize);
      case PmrHashMap<?, ?> c -> capacity(c::ensureCapacity, c::trimToSize);
      case PmrHashSet<?> c -> capacity(c::ensureCapacity, c::trimToSize);
      case PmrString c -> capacity(c::ensureCapacity, c::trimToSize);
      default -> {}
    }
  }

  private <T> void when(Class<? super T> type, Consumer<T> group) {
    if (type.isInstance(subject.container())) {
      group.accept(subject.as(type));
    }
  }

  private void insertions() {
    all.put("add", () -> subject.add(fresh));
    all.put("add a duplicate", () -> subject.add(old));
    all.put("add its own element", () -> subject.add(subject.first()));
    all.put("adopt", () -> adopt(NEW, subject.allocator().inner()));
    all.put("adopt a duplicate", () -> adopt(1, subject.allocator().inner()));
    all.put("adopt by copying", () -> adopt(NEW, Payload.FOREIGN));
    all.put("emplace", () -> subject.emplace("new", a -> payload.builder().apply(NEW, a)));
    all.put("emplace by copying", () -> subject.emplace("new", _ -> payload.value(NEW)));
    all.put("clear", subject::clear);
  }

  private void adopt(int id, Allocator allocator) {
    E element = payload.builder().apply(id, allocator);
    String text = element.toString();
    try {
      subject.adopt(element);
    } catch (AllocationException e) {
      assertEquals(text, element.toString(), "a refused element is still the caller's");
      if (element instanceof AllocatorAware owned) {
        owned.close();
      }
      throw e;
    }
  }

  /** Destroys an object that a container has handed over. */
  private void own(Object element) {
    if (element instanceof Note note) {
      subject.allocator().deleteObject(Note.TRAITS, note);
    }
  }

  private void transfers() {
    all.put("assign", () -> withSource(subject::assign));
    all.put("moveFrom", () -> withSource(subject::moveFrom));
    all.put("copy", () -> subject.copy(subject.allocator()).close());
    all.put("move", () -> subject.move().close());
    all.put("move in", () -> withSource(source -> source.move(subject.allocator()).close()));
    all.put("swap", () -> withCopy(subject::swap));
    all.put("moveFrom a sibling", () -> withCopy(subject::moveFrom));
  }

  private void withSource(Consumer<Subject<E>> action) {
    try (Subject<E> source = kind.filled(payload, NEW, NEW + 3, Payload.FOREIGN)) {
      List<String> before = source.contents();
      try {
        action.accept(source);
      } catch (AllocationException e) {
        assertEquals(before, source.contents(), "the source of a failed transfer");
        throw e;
      }
    }
  }

  private void withCopy(Consumer<Subject<E>> action) {
    try (Subject<E> copy = subject.copy(subject.allocator())) {
      copy.add(fresh);
      action.accept(copy);
    }
  }

  private void capacity(Consumer<Integer> ensureCapacity, Runnable trimToSize) {
    all.put("ensureCapacity", () -> ensureCapacity.accept(1000));
    all.put("trimToSize", trimToSize);
  }

  private boolean isOld(Object element) {
    return element.toString().equals(old.toString());
  }

  private void collection(Collection<E> c) {
    String suffix = c instanceof List ? "" : PIECEMEAL;
    all.put("addAll" + suffix, () -> c.addAll(payload.values(NEW, NEW + 3)));
    all.put("remove", () -> c.remove(old));
    all.put("removeIf", () -> c.removeIf(this::isOld));
    all.put("removeAll", () -> c.removeAll(List.of(old)));
    all.put("retainAll", () -> c.retainAll(List.of(old)));
    all.put("iterator remove", () -> removeOld(c.iterator()));
  }

  /** Two tables with the same elements need not start with the same one. */
  private void removeOld(Iterator<E> elements) {
    while (elements.hasNext()) {
      if (isOld(elements.next())) {
        elements.remove();
      }
    }
  }

  private static <I extends Iterator<?>> void atFirst(I iterator, Consumer<I> action) {
    iterator.next();
    action.accept(iterator);
  }

  @SuppressWarnings("ModifyingCollectionWithItself") // That is one of the operations.
  private void list(List<E> list) {
    all.put("add at", () -> list.add(1, fresh));
    all.put("addAll at", () -> list.addAll(1, payload.values(NEW, NEW + 3)));
    all.put("addAll of itself", () -> list.addAll(1, list));
    all.put("set", () -> list.set(1, fresh));
    all.put("remove at", () -> own(list.remove(1)));
    all.put("replaceAll" + PIECEMEAL, () -> list.replaceAll(_ -> fresh));
    all.put("sort", () -> list.sort(Kind.BY_TEXT.reversed()));
    all.put("iterator add", () -> list.listIterator(1).add(fresh));
    all.put("iterator set", () -> atFirst(list.listIterator(), at -> at.set(fresh)));
    all.put("subList add", () -> list.subList(1, 2).add(fresh));
    all.put("subList clear", () -> list.subList(1, 2).clear());
    all.put("reversed add", () -> list.reversed().add(fresh));
    all.put("reversed addAll", () -> list.reversed().addAll(payload.values(NEW, NEW + 3)));
    all.put("reversed remove", () -> list.reversed().remove(old));
  }

  private void queue(Queue<E> queue) {
    all.put("offer", () -> queue.offer(fresh));
    all.put("poll", () -> own(queue.poll()));
  }

  private void deque(Deque<E> deque) {
    all.put("addFirst", () -> deque.addFirst(fresh));
    all.put("pollLast", () -> own(deque.pollLast()));
    all.put("removeLastOccurrence", () -> deque.removeLastOccurrence(old));
    all.put("reversed clear", () -> deque.reversed().clear());
    all.put("reversed removeIf", () -> deque.reversed().removeIf(this::isOld));
  }

  private void sortedSet(NavigableSet<E> set) {
    all.put("pollFirst", () -> own(set.pollFirst()));
    all.put("range add", () -> set.tailSet(old).add(fresh));
    all.put("range clear", () -> set.tailSet(old).clear());
  }

  private void map(Map<String, E> map) {
    String key = Subject.keyOf(old);
    String absent = Subject.keyOf(fresh);
    all.put("put again", () -> map.put(key, fresh));
    all.put("putIfAbsent", () -> map.putIfAbsent(absent, fresh));
    all.put("putAll" + PIECEMEAL, () -> map.putAll(Map.of(key, fresh, absent, old)));
    all.put("replace", () -> map.replace(key, fresh));
    all.put("replace if", () -> map.replace(key, old, fresh));
    all.put("replaceAll" + PIECEMEAL, () -> map.replaceAll((_, _) -> fresh));
    all.put("computeIfAbsent", () -> map.computeIfAbsent(absent, _ -> fresh));
    all.put("computeIfPresent", () -> map.computeIfPresent(key, (_, _) -> fresh));
    all.put("compute nothing", () -> map.compute(key, (_, _) -> null));
    all.put("merge", () -> map.merge(key, fresh, (_, given) -> given));
    all.put("remove", () -> own(map.remove(key)));
    all.put("remove if", () -> map.remove(key, old));
    all.put("remove a key", () -> map.keySet().remove(key));
    all.put("remove a value", () -> map.values().remove(old));
    all.put("setValue", () -> map.entrySet().iterator().next().setValue(fresh));
  }

  private void sortedMap(NavigableMap<String, E> map) {
    all.put("pollLastEntry", () -> own(map.pollLastEntry().getValue()));
    all.put("poll a key", () -> map.navigableKeySet().pollFirst());
    all.put("range put", () -> map.descendingMap().put("new", fresh));
    all.put("range clear", () -> map.tailMap(Subject.keyOf(old)).clear());
  }

  private void linkedSet(PmrLinkedHashSet<E> set) {
    all.put("addFirst", () -> set.addFirst(fresh));
    all.put("addLast again", () -> set.addLast(old));
    all.put("reversed removeFirst", () -> own(set.reversed().removeFirst()));
  }

  private void linkedMap(PmrLinkedHashMap<String, E> map) {
    all.put("putFirst", () -> map.putFirst("new", fresh));
    all.put("putLast again", () -> map.putLast(Subject.keyOf(old), fresh));
    all.put("pollFirstEntry", () -> own(map.pollFirstEntry().getValue()));
    all.put("remove the last key", () -> map.sequencedKeySet().removeLast());
  }

  private void string(PmrString text) {
    all.put("append a wide char", () -> text.append('\u20ac'));
    all.put("insert itself", () -> text.insert(1, text));
    all.put("replace", () -> text.replace(1, 2, "\u20ac".repeat(200)));
    all.put("setCharAt", () -> text.setCharAt(1, '\u20ac'));
    all.put("setLength", () -> text.setLength(500));
    all.put("delete", () -> text.delete(1, 5));
    all.put("reverse", text::reverse);
  }
}
