package dev.pmr4j.it.misbehaviour;

import static dev.pmr4j.it.misbehaviour.UserCode.ORDER;
import static dev.pmr4j.it.misbehaviour.UserCode.answer;
import static dev.pmr4j.it.misbehaviour.UserCode.is;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Construction;
import dev.pmr4j.container.PmrContainer;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiFunction;

/** The operations of each interface. A container starts with the elements 10, 20 and 30. */
final class CommonOperations {
  private CommonOperations() {}

  static <C extends PmrContainer<C>> void container(
      Operations<C> ops, BiFunction<C, Allocator, C> copy) {
    ops.inserts("copy", (c, r) -> r.own(copy.apply(c, r.allocator())));
    ops.replaces("move elsewhere", (c, r) -> r.own(c.move(r.elsewhere())));
    ops.replaces("assign", (c, r) -> c.assign(r.other()));
    ops.replaces("assign to the other", (c, r) -> r.foreign().assign(c));
    ops.replaces("moveFrom", (c, r) -> c.moveFrom(r.other()));
    ops.replaces("moveFrom an unequal allocator", (c, r) -> c.moveFrom(r.foreign()));
    ops.replaces("move to the other", (c, r) -> r.foreign().moveFrom(c));
    ops.inserts("swap", (c, r) -> c.swap(r.other()));
    ops.reads("equals a copy", (c, r) -> c.equals(r.twin()));
    ops.reads("hashCode", (c, _) -> c.hashCode());
    ops.reads("toString", (c, _) -> Values.prose(c.toString()).length());
    ops.changes("close", (c, r) -> r.close(c));
  }

  static <C extends Collection<Object> & AllocatorAware> void collection(Operations<C> ops) {
    ops.inserts("add", (c, r) -> c.add(r.value(25)));
    ops.sized(0).inserts("add the first", (c, r) -> c.add(r.value(25)));
    ops.changes("addAll", (c, r) -> c.addAll(UserCode.list(r.values(25, 5))));
    ops.changes("addAll of the other", (c, r) -> c.addAll(r.other()));
    ops.changes("remove", (c, r) -> c.remove(r.value(20)));
    ops.changes("removeAll", (c, r) -> c.removeAll(UserCode.list(r.values(10, 30))));
    ops.changes("retainAll of the other", (c, r) -> c.retainAll(r.other()));
    ops.changes("removeIf", (c, _) -> c.removeIf(is(10, 30)));
    ops.changes("Iterator.remove", (c, r) -> removeEach(c.iterator(), r));
    ops.changes("clear", (c, _) -> c.clear());
    ops.reads("contains", (c, r) -> c.contains(r.value(30)));
    ops.reads("toArray", (c, _) -> c.toArray());
    ops.changes("forEach", (c, _) -> c.forEach(e -> answer(null, e)));
    ops.of(Element.CHECKED, Element.CRATE, Element.GENERAL_CRATE)
        .changes("for-each", (c, r) -> seeEach(c, r));
    ops.reads("stream", (c, _) -> c.stream().filter(is(20)).toList());
  }

  @SuppressWarnings("ModifyingCollectionWithItself") // The manual allows it.
  static <C extends List<Object> & AllocatorAware> void list(Operations<C> ops) {
    ops.inserts("add at an index", (c, r) -> c.add(1, r.value(25)));
    ops.inserts("add its own element", (c, _) -> c.add(0, c.get(2)));
    ops.inserts("addAll at an index", (c, r) -> c.addAll(1, UserCode.list(r.values(25, 5))));
    ops.inserts("addAll of itself", (c, _) -> c.addAll(1, c));
    ops.replaces("set", (c, r) -> r.see(c.set(1, r.value(25))));
    ops.changes("remove at an index", (c, r) -> r.take(c.remove(1)));
    ops.changes("replaceAll", (c, r) -> c.replaceAll(e -> answer(r.value(25), e)));
    ops.changes("sort", (c, _) -> c.sort(ORDER.reversed()));
    ops.changes("Collections.swap", (c, _) -> Collections.swap(c, 0, 2));
    ops.changes("subList.clear", (c, _) -> c.subList(0, 2).clear());
    ops.inserts("subList.add", (c, r) -> c.subList(0, 2).add(r.value(25)));
    ops.changes("subList.removeIf", (c, _) -> c.subList(1, 3).removeIf(is(20)));
    ops.inserts("reversed.addAll", (c, r) -> c.reversed().addAll(UserCode.list(r.values(25, 5))));
    ops.changes(
        "ListIterator",
        (c, r) -> {
          ListIterator<Object> position = c.listIterator(2);
          r.see(position.previous());
          position.set(r.value(25));
          position.add(r.value(5));
          r.see(position.next());
        });
    ops.reads("get", (c, _) -> c.get(1));
    ops.reads("lastIndexOf", (c, r) -> c.lastIndexOf(r.value(10)));
    ops.reads("equals a list", (c, r) -> c.equals(UserCode.list(r.values(10, 20, 30))));
  }

  static <C extends Queue<Object> & AllocatorAware> void queue(Operations<C> ops) {
    ops.sized(4).inserts("offer to 4", (c, r) -> c.offer(r.value(5)));
    ops.sized(8).inserts("offer to 8", (c, r) -> c.offer(r.value(5)));
    ops.sized(5).changes("poll", (c, r) -> r.take(c.poll()));
    ops.reads("peek", (c, _) -> c.peek());
  }

  static <C extends Deque<Object> & AllocatorAware> void deque(Operations<C> ops) {
    queue(ops);
    ops.sized(4).inserts("addFirst", (c, r) -> c.addFirst(r.value(5)));
    ops.changes("pollLast", (c, r) -> r.take(c.pollLast()));
    ops.changes("removeLastOccurrence", (c, r) -> c.removeLastOccurrence(r.value(20)));
    ops.changes("descendingIterator", (c, r) -> removeEach(c.descendingIterator(), r));
  }

  static <C extends Set<Object> & AllocatorAware> void set(Operations<C> ops) {
    ops.inserts("add a duplicate", (c, r) -> c.add(r.value(20)));
    ops.reads("equals a set", (c, r) -> c.equals(UserCode.set(r.values(10, 20, 30))));
  }

  static <C extends NavigableSet<Object> & AllocatorAware> void navigableSet(Operations<C> ops) {
    ops.reads("ceiling", (c, r) -> c.ceiling(r.value(25)));
    ops.reads("subSet", (c, r) -> c.subSet(r.value(15), r.value(35)).toArray());
    ops.changes("pollFirst", (c, r) -> r.take(c.pollFirst()));
    ops.changes("headSet.clear", (c, r) -> c.headSet(r.value(25)).clear());
    ops.inserts("tailSet.add", (c, r) -> c.tailSet(r.value(15)).add(r.value(25)));
    ops.changes("descendingIterator", (c, r) -> removeEach(c.descendingIterator(), r));
  }

  static <C extends Map<Object, Object> & AllocatorAware> void map(Operations<C> ops) {
    ops.inserts("put", (c, r) -> c.put(r.value(25), r.value(5)));
    ops.sized(0).inserts("put the first", (c, r) -> c.put(r.value(25), r.value(5)));
    ops.inserts("put its own value", (c, r) -> c.put(r.value(25), c.get(r.value(20))));
    ops.replaces("put over", (c, r) -> r.see(c.put(r.value(20), r.value(5))));
    ops.inserts("putIfAbsent", (c, r) -> c.putIfAbsent(r.value(25), r.value(5)));
    ops.changes("putAll", (c, r) -> c.putAll(UserCode.map(r.values(20, 25))));
    ops.changes("putAll of the other", (c, r) -> c.putAll(r.other()));
    ops.replaces("replace", (c, r) -> c.replace(r.value(20), r.value(20), r.value(5)));
    ops.changes("replaceAll", (c, r) -> c.replaceAll((k, v) -> answer(r.value(5), k, v)));
    ops.inserts(
        "computeIfAbsent",
        (c, r) -> r.see(c.computeIfAbsent(r.value(25), k -> answer(r.value(5), k))));
    ops.replaces(
        "compute", (c, r) -> r.see(c.compute(r.value(20), (k, v) -> answer(r.value(5), k, v))));
    ops.changes(
        "computeIfPresent to null",
        (c, r) -> c.computeIfPresent(r.value(20), (k, v) -> answer(null, k, v)));
    ops.replaces(
        "merge", (c, r) -> r.see(c.merge(r.value(20), r.value(5), (a, b) -> answer(b, a, b))));
    ops.changes("remove", (c, r) -> r.take(c.remove(r.value(20))));
    ops.changes("remove a pair", (c, r) -> c.remove(r.value(20), r.value(20)));
    ops.changes("keySet.retainAll", (c, r) -> c.keySet().retainAll(UserCode.list(r.values(20))));
    ops.changes("values.remove", (c, r) -> c.values().remove(r.value(20)));
    var records = ops.of(Element.CHECKED, Element.CRATE, Element.GENERAL_CRATE);
    records.changes("values for-each", (c, r) -> seeEach(c.values(), r));
    records.changes("values Iterator.remove", (c, r) -> removeEach(c.values().iterator(), r));
    records.reads("values.stream", (c, _) -> c.values().stream().filter(is(20)).toList());
    ops.changes("entrySet.removeIf", (c, _) -> c.entrySet().removeIf(is(10, 30)));
    ops.changes(
        "Entry.setValue", (c, r) -> r.see(c.entrySet().iterator().next().setValue(r.value(5))));
    ops.changes("clear", (c, _) -> c.clear());
    ops.changes("forEach", (c, _) -> c.forEach((k, v) -> answer(null, k, v)));
    ops.reads("get", (c, r) -> c.get(r.value(20)));
    ops.reads("containsValue", (c, r) -> c.containsValue(r.value(30)));
    ops.reads("entrySet.toArray", (c, _) -> c.entrySet().toArray());
    ops.reads("equals a map", (c, r) -> c.equals(UserCode.map(r.values(10, 20, 30))));
  }

  static <C extends NavigableMap<Object, Object> & AllocatorAware> void navigableMap(
      Operations<C> ops) {
    ops.reads("floorEntry", (c, r) -> c.floorEntry(r.value(25)));
    ops.reads("subMap", (c, r) -> c.subMap(r.value(15), r.value(35)).values().toArray());
    ops.changes("pollFirstEntry", (c, r) -> r.take(c.pollFirstEntry()));
    ops.changes("headMap.clear", (c, r) -> c.headMap(r.value(25)).clear());
    ops.inserts("descendingMap.put", (c, r) -> c.descendingMap().put(r.value(25), r.value(5)));
  }

  /** Adds the ways to hand an element over, which share no interface. */
  static <C extends AllocatorAware> void handOver(
      Operations<C> ops, Adopter<C> adopt, Emplacer<C> emplace) {
    // An adopted object reaches the construct hook only after it is inserted.
    ops.changes("adopt", (c, r) -> r.see(adopt.adopt(c, r, r.toAdopt(25, r.allocator().inner()))));
    ops.replaces(
        "adopt from an unequal allocator",
        (c, r) -> r.see(adopt.adopt(c, r, r.toAdopt(25, r.elsewhere()))));
    ops.replaces("emplace", (c, r) -> r.see(emplace.emplace(c, r, r.construction(25))));
  }

  interface Adopter<C extends AllocatorAware> {
    Object adopt(C container, Run<C> run, Object element);
  }

  interface Emplacer<C extends AllocatorAware> {
    Object emplace(C container, Run<C> run, Construction<Object, RuntimeException> construction);
  }

  private static void seeEach(Iterable<Object> elements, Run<?> run) {
    for (Object element : elements) {
      run.see(element);
    }
  }

  private static void removeEach(Iterator<Object> elements, Run<?> run) {
    while (elements.hasNext()) {
      run.see(elements.next());
      elements.remove();
    }
  }
}
