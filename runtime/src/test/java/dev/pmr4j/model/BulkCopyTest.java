package dev.pmr4j.model;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.resource.TestResource;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Enough elements are copied between containers block by block, with no heap value between. */
final class BulkCopyTest {
  private static final int COUNT = 12;

  @AutoClose private final TestResource from = new TestResource();
  @AutoClose private final TestResource to = new TestResource();

  private static String text(int i) {
    return (i % 4 == 0 ? "\u20ac" : "x").repeat(3 * i) + i;
  }

  private static <E> List<E> listOf(int count, IntFunction<E> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  @Test
  void aCopyOutlivesItsSourceAndLeaksNothingWhereverItFails() {
    copies(STRING, BulkCopyTest::text);
    copies(STRING.nullable(), i -> i % 3 == 0 ? null : text(i));
    copies(STRING.optional(), i -> Optional.of(text(i)).filter(_ -> i % 3 > 0));
    copies(TypeTraits.of(long[].class), i -> IntStream.range(0, i).asLongStream().toArray());
    copies(TypeTraits.of(BigInteger.class), i -> BigInteger.TEN.pow(9 * i));
    copies(PmrArrayList.traits(INT), i -> listOf(i, j -> j));
    copies(
        PmrArrayList.traits(PmrArrayList.traits(STRING.nullable()).nullable()),
        i -> listOf(i % 4, j -> j == 1 ? null : Arrays.asList(text(i), null, text(j + 5))));
  }

  private <E> void copies(TypeTraits<E> traits, IntFunction<E> element) {
    List<E> values = listOf(COUNT, element);
    List<PmrArrayList<E>> made = new ArrayList<>();
    try (var source = new PmrArrayList<>(traits, Allocator.of(from))) {
      source.addAll(values);
      FailureTest.retry(
          to,
          () -> made.add(new PmrArrayList<>(source, Allocator.of(to))),
          () -> assertEquals(0, to.blocksInUse()));
      assertEquals(from.blocksInUse(), to.blocksInUse());
    }
    assertEquals(0, from.blocksInUse());
    try (var copy = made.getFirst()) {
      assertArrayEquals(values.toArray(), copy.toArray());
    }
    assertEquals(0, to.blocksInUse());
  }

  @Test
  void eachLevelOfACopyIsInItsOwnResourceAndCanGrow() {
    var traits = PmrArrayList.traits(STRING);
    try (var texts = new TestResource();
        var source = new PmrArrayList<>(traits, Allocator.of(from))) {
      source.addAll(Collections.nCopies(COUNT, List.of(text(9))));
      source.getFirst().clear();
      var levels = Allocator.scoped(Allocator.of(to), Allocator.of(to), Allocator.of(texts));
      try (var copy = new PmrArrayList<>(source, levels)) {
        assertEquals(COUNT, to.blocksInUse());
        assertEquals(COUNT - 1, texts.blocksInUse());
        for (int i = 0; i < COUNT; i++) {
          copy.get(i).add(text(i));
          source.get(i).add(text(i));
        }
        assertEquals(source, copy);
      }
    }
  }

  @Test
  void ringsAndHeapsKeepTheirOrder() {
    try (var deque = new PmrArrayDeque<>(STRING, Allocator.of(from));
        var list = new PmrArrayList<>(STRING, Allocator.of(to));
        var queue = new PmrPriorityQueue<>(STRING, Comparator.reverseOrder(), Allocator.of(from))) {
      for (int i = 0; i < COUNT; i++) {
        deque.addFirst(text(i));
        deque.addLast(text(i + COUNT));
      }
      list.addAll(deque);
      assertEquals(List.copyOf(deque), list);
      list.clear();
      list.addAll(deque.reversed());
      assertEquals(List.copyOf(deque.reversed()), list);
      queue.addAll(deque);
      list.sort(Comparator.reverseOrder());
      try (var copy = new PmrPriorityQueue<>(queue, Allocator.of(to))) {
        assertEquals(list, listOf(2 * COUNT, _ -> copy.remove()));
      }
    }
  }

  @Test
  void aCopyOfObjectsCannotBeNestedPastTheLimit() {
    var objects = TypeTraits.of(Object.class);
    Object deep = 1;
    for (int level = 1; level < 512; level++) {
      deep = List.of(deep);
    }
    try (var source = new PmrArrayList<>(objects, Allocator.of(from));
        var target = new PmrArrayList<>(PmrArrayList.traits(objects), Allocator.of(to))) {
      source.addAll(Collections.nCopies(COUNT, deep));
      target.add(List.of());
      assertThrows(IllegalArgumentException.class, () -> target.getFirst().addAll(source));
    }
  }
}
