package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.container.ElementKind.NESTED;
import static dev.pmr4j.container.ElementKind.TOKENS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PmrLinkedListTest {
  @AutoClose private final CountedPool pool = new CountedPool();

  /** The sizes lie on both sides of those at which the JDK turns to list iterators. */
  @ParameterizedTest
  @MethodSource("dev.pmr4j.container.ElementKind#all")
  <T> void theJdksAlgorithmsGiveTheRightResultAndLeakNothing(ElementKind<T> kind) {
    for (int size : new int[] {4, 17, 19, 99, 150}) {
      try (var list = new PmrLinkedList<>(kind.traits(), pool.allocator())) {
        list.addAll(kind.range(0, size));
        List<Integer> model = kind.numbers(list);
        checkAlgorithms(kind, list, model);
        checkAlgorithms(kind, list.reversed(), model.reversed());
        checkAlgorithms(kind, list.subList(1, size - 1), model.subList(1, size - 1));
        assertEquals(model, kind.numbers(list));
      }
    }
  }

  private static <T> void checkAlgorithms(ElementKind<T> kind, List<T> list, List<Integer> model) {
    List<Consumer<List<?>>> algorithms =
        List.of(
            Collections::reverse,
            any -> Collections.rotate(any, any.size() / 3),
            any -> Collections.swap(any, 0, any.size() - 1),
            any -> Collections.swap(any, 1, 1),
            any -> Collections.shuffle(any, new Random(3)),
            any -> Collections.shuffle(any, new Random(5)));
    for (Consumer<List<?>> algorithm : algorithms) {
      algorithm.accept(list);
      algorithm.accept(model);
      assertEquals(model, kind.numbers(list));
    }
    Collections.sort(list, Comparator.comparingInt(element -> kind.number(element) % 7));
    model.sort(Comparator.comparingInt(number -> number % 7));
    assertEquals(model, kind.numbers(list));
  }

  @Test
  void objectsThatAnIteratorReplacedLiveUntilAnotherModification() {
    try (var list = new PmrLinkedList<>(Token.TRAITS, pool.allocator())) {
      list.addAll(TOKENS.range(0, 5));
      List<Token> replaced = List.copyOf(list);
      list.replaceAll(_ -> new Token(9));
      assertFalse(replaced.stream().anyMatch(Token::isClosed));
      list.add(new Token(1));
      assertTrue(replaced.stream().allMatch(Token::isClosed));
    }
  }

  @Test
  void anIteratorAcceptsOnlyTheViewThatTheLatestSetEnded() {
    try (var list = new PmrLinkedList<>(NESTED.traits(), pool.allocator())) {
      list.addAll(NESTED.range(0, 2));
      ListIterator<List<Token>> position = list.listIterator();
      List<Token> first = position.next();
      position.set(NESTED.of(5));
      assertThrows(ConcurrentModificationException.class, first::size);
      List<Token> second = position.next();
      position.set(first);
      assertThrows(ConcurrentModificationException.class, () -> position.set(first));
      list.set(0, NESTED.of(6));
      assertThrows(ConcurrentModificationException.class, () -> position.set(second));

      List<Token> endedEarlier = position.previous();
      list.set(1, NESTED.of(7));
      position.set(NESTED.of(8));
      assertThrows(ConcurrentModificationException.class, () -> position.set(endedEarlier));
      assertEquals(List.of(6, 8), NESTED.numbers(list));
    }
  }

  @Test
  void spliceMovesTheObjectsThemselvesAndAllocatesNothing() {
    try (var resource = new TestResource();
        var list = new PmrLinkedList<>(Token.TRAITS, Allocator.of(resource));
        var other = new PmrLinkedList<>(Token.TRAITS, Allocator.of(resource))) {
      list.addAll(TOKENS.range(0, 2));
      Token moved = other.emplace(allocator -> new Token(8, allocator));
      other.emplaceFirst(allocator -> new Token(7, allocator));
      resource.failAfter(0);

      ListIterator<Token> position = list.listIterator(1);
      list.splice(position, other);
      assertEquals(3, position.nextIndex());
      assertSame(moved, position.previous());
      assertTrue(other.isEmpty());

      other.splice(other.listIterator(), position);
      other.splice(1, list);
      list.splice(0, other);
      list.splice(0, other);
      assertEquals(List.of(8, 0, 7, 1), TOKENS.numbers(list));
      assertEquals(List.of(1, 7, 0, 8), TOKENS.numbers(list.reversed()));
    }
  }

  @Test
  void splicingOneElementWithinAListKeepsBothIteratorsInPlace() {
    for (int from = 0; from < 4; from++) {
      for (int gap = 0; gap <= 4; gap++) {
        checkSpliceWithin(from, gap, true);
        checkSpliceWithin(from, gap, false);
      }
    }
  }

  private void checkSpliceWithin(int from, int gap, boolean forwards) {
    try (var list = new PmrLinkedList<>(INT, pool.allocator())) {
      list.addAll(List.of(0, 1, 2, 3));
      ListIterator<Integer> position = list.listIterator(gap);
      ListIterator<Integer> source = list.listIterator(forwards ? from : from + 1);
      assertEquals(from, forwards ? source.next() : source.previous());
      list.splice(position, source);

      List<Integer> model = new ArrayList<>(List.of(0, 1, 2, 3));
      int to = from < gap ? gap - 1 : gap;
      model.add(to, model.remove(/* index */ from));
      assertEquals(model, list);
      assertEquals(model.reversed(), List.copyOf(list.reversed()));
      assertEquals(to + 1, position.nextIndex());
      assertEquals(from == 3 ? 4 : model.indexOf(from + 1), source.nextIndex());
      for (ListIterator<Integer> iterator : List.of(position, source)) {
        List<Integer> expected = model.subList(iterator.nextIndex(), 4);
        List<Integer> rest = new ArrayList<>();
        iterator.forEachRemaining(rest::add);
        assertEquals(expected, rest);
      }
    }
  }

  @Test
  void nestedListsSpliceThroughTheirViews() {
    try (var outer = new PmrArrayList<>(PmrLinkedList.traits(INT), pool.allocator())) {
      outer.addAll(List.of(List.of(1, 2), List.of(3, 4)));
      var first = (PmrLinkedList<Integer>) outer.get(0);
      first.splice(2, (PmrLinkedList<Integer>) outer.get(1));
      ListIterator<Integer> sameList = outer.get(0).listIterator();
      sameList.next();
      first.splice(first.listIterator(4), sameList);
      assertEquals(2, sameList.next());
      assertEquals(List.of(List.of(2, 3, 4, 1), List.of()), outer);
    }
  }

  @Test
  void aRefusedSpliceChangesNothing() {
    try (var elsewhere = new CountedPool();
        var list = new PmrLinkedList<>(INT, pool.allocator());
        var foreign = new PmrLinkedList<>(INT, elsewhere.allocator());
        var nullable = new PmrLinkedList<>(INT.nullable(), pool.allocator())) {
      List.of(list, foreign, nullable).forEach(each -> each.add(1));
      ListIterator<Integer> position = list.listIterator();
      ListIterator<Integer> source = foreign.listIterator();
      source.next();
      assertThrows(IllegalArgumentException.class, () -> list.splice(0, foreign));
      assertThrows(IllegalArgumentException.class, () -> list.splice(position, source));
      assertThrows(IllegalArgumentException.class, () -> list.splice(0, nullable));
      assertThrows(IllegalArgumentException.class, () -> list.splice(0, list));
      assertThrows(IllegalArgumentException.class, () -> list.splice(source, position));
      assertThrows(
          IllegalArgumentException.class,
          () -> list.splice(position, list.subList(0, 1).listIterator()));
      assertThrows(IllegalStateException.class, () -> list.splice(position, position));
      assertThrows(IndexOutOfBoundsException.class, () -> list.splice(2, foreign));
      assertEquals(1, position.next());
      assertEquals(Collections.nCopies(3, List.of(1)), List.of(list, foreign, nullable));
    }
  }
}
