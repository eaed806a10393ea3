package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the deques and the priority queue beside the JDK's, and nests them. */
class QueueModelTest {
  private static final String KINDS = "dev.pmr4j.container.ElementKind#all";
  private static final int STEPS = 6000;
  private static final int VALUES = 200;

  @AutoClose private final CountedPool pool = new CountedPool();
  private final Random random = new Random(7);

  @ParameterizedTest
  @MethodSource(KINDS)
  <T> void arrayDequeBehavesAsTheJdks(ElementKind<T> kind) {
    try (var deque = new PmrArrayDeque<>(kind.traits(), pool.allocator())) {
      var model = new ArrayDeque<Integer>();
      for (int i = 0; i < STEPS; i++) {
        stepEitherWay(kind, deque, model);
        if (i % 50 == 0 && !model.isEmpty()) {
          deque.trimToSize();
          deque.set(0, deque.get(deque.size() - 1));
          Integer last = model.getLast();
          model.pop();
          model.push(last);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  <T> void linkedListBehavesAsTheJdksDeque(ElementKind<T> kind) {
    try (var list = new PmrLinkedList<>(kind.traits(), pool.allocator())) {
      var model = new ArrayDeque<Integer>();
      for (int i = 0; i < STEPS; i++) {
        stepEitherWay(kind, list, model);
      }
    }
  }

  private <T> void stepEitherWay(ElementKind<T> kind, Deque<T> deque, Deque<Integer> model) {
    if (random.nextBoolean()) {
      step(kind, deque, model);
    } else {
      step(kind, deque.reversed(), model.reversed());
    }
    assertEquals(List.copyOf(model), kind.numbers(deque));
  }

  @SuppressWarnings("ModifyingCollectionWithItself") // An argument may alias its container.
  private <T> void step(ElementKind<T> kind, Deque<T> deque, Deque<Integer> model) {
    int value = random.nextInt(VALUES);
    switch (random.nextInt(10)) {
      case 0 -> assertEquals(model.poll(), kind.consume(deque.poll()));
      case 1 -> assertEquals(model.remove(value), deque.remove(kind.of(value)));
      case 2 ->
          assertEquals(
              model.removeLastOccurrence(value), deque.removeLastOccurrence(kind.of(value)));
      case 3 ->
          assertEquals(
              model.removeIf(next -> next % 5 == value),
              deque.removeIf(next -> kind.number(next) % 5 == value));
      case 4 -> {
        if (model.size() < 20) {
          assertEquals(model.addAll(List.copyOf(model)), deque.addAll(deque));
        } else if (value < 5) {
          assertEquals(model.removeAll(List.copyOf(model)), deque.removeAll(deque.reversed()));
        }
      }
      case 5 -> {
        if (!model.isEmpty()) {
          model.push(model.getLast());
          deque.push(deque.getLast());
        }
      }
      default -> assertEquals(model.offer(value), deque.offer(kind.of(value)));
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  @SuppressWarnings("ModifyingCollectionWithItself") // An argument may alias its container.
  <T> void priorityQueueBehavesAsTheJdks(ElementKind<T> kind) {
    try (var queue = new PmrPriorityQueue<>(kind.traits(), kind.comparator(), pool.allocator())) {
      var model = new PriorityQueue<Integer>();
      for (int i = 0; i < STEPS; i++) {
        int value = random.nextInt(VALUES);
        switch (random.nextInt(200)) {
          case 0 -> removeWhileIterating(kind, queue, model);
          case 1 ->
              assertEquals(
                  model.removeIf(next -> next % 3 == value % 3),
                  queue.removeIf(next -> kind.number(next) % 3 == value % 3));
          case 2 -> assertEquals(model.addAll(List.copyOf(model)), queue.addAll(queue));
          case 3, 4, 5, 6, 7 -> assertEquals(model.remove(value), queue.remove(kind.of(value)));
          default -> assertEquals(model.offer(value), queue.offer(kind.of(value)));
        }
        if (value % 2 == 0) {
          assertEquals(model.poll(), kind.consume(queue.poll()));
        }
      }
      while (!model.isEmpty()) {
        assertEquals(model.poll(), kind.consume(queue.poll()));
      }
      assertTrue(queue.isEmpty());
    }
  }

  private <T> void removeWhileIterating(ElementKind<T> kind, Queue<T> queue, Queue<Integer> model) {
    List<Integer> unseen = new ArrayList<>(model);
    for (Iterator<T> elements = queue.iterator(); elements.hasNext(); ) {
      Integer number = kind.number(elements.next());
      assertTrue(unseen.remove(/* element */ number), "each element is visited once");
      if (random.nextInt(3) == 0) {
        elements.remove();
        model.remove(number);
      }
    }
    assertEquals(List.of(), unseen);
  }

  @Test
  void aComparatorThatThrowsAtAnyPointLeavesThePriorityQueueAsItWas() {
    var order = new FailingOrder();
    try (var queue = new PmrPriorityQueue<>(STRING, order, pool.allocator())) {
      List<String> sorted = ElementKind.STRINGS.range(0, 60);
      sorted.reversed().forEach(next -> order.failEachComparison(queue, () -> queue.add(next)));
      order.failEachComparison(queue, () -> queue.remove(sorted.get(3)));
      List<String> polled = new ArrayList<>();
      while (!queue.isEmpty()) {
        order.failEachComparison(queue, () -> polled.add(queue.poll()));
      }
      polled.add(3, sorted.get(3));
      assertEquals(sorted, polled);
    }
  }

  @Test
  void aNestedDequeIsLentLiveAndCopiedUnmodifiable() {
    try (var outer = new PmrArrayList<>(PmrArrayDeque.traits(INT), pool.allocator())) {
      outer.add(new ArrayDeque<>(List.of(2, 3)));
      outer.getFirst().push(1);
      outer.add(outer.getFirst());
      assertEquals(1, outer.lastIndexOf(new ArrayDeque<>(List.of(1, 2, 3))));
      assertFalse(outer.contains(new ArrayDeque<>(List.of(3, 2, 1))));

      Deque<Integer> copy = outer.removeLast();
      assertEquals(outer.getFirst(), copy);
      assertEquals(outer.getFirst().hashCode(), copy.hashCode());
      assertNotEquals(outer.getFirst(), copy.reversed());
      assertThrows(UnsupportedOperationException.class, copy::poll);
      assertThrows(UnsupportedOperationException.class, () -> copy.add(4));
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // These queues define it.
  void aNestedPriorityQueueKeepsItsOrderAndRefusesAnother() {
    var traits = PmrPriorityQueue.traits(INT, Comparator.reverseOrder());
    try (var outer = new PmrArrayList<>(traits, pool.allocator());
        var keys = new PmrHashSet<>(traits, pool.allocator())) {
      assertThrows(IllegalArgumentException.class, () -> outer.add(new PriorityQueue<>()));
      outer.add(new ArrayDeque<>(List.of(1, 3)));
      Collections.addAll(outer.getFirst(), 2, 4);
      outer.add(new ArrayDeque<>(List.of(4, 3, 2, 1)));
      assertEquals(outer.getFirst(), outer.getLast());
      keys.addAll(outer);
      assertEquals(1, keys.size());
      assertEquals(4, outer.getFirst().poll());
      assertNotEquals(outer.getFirst(), outer.getLast());
      assertEquals(List.of(3, 2, 1), List.copyOf(outer.removeFirst()));
    }
  }
}
