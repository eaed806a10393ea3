package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.spi.Codecs;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The algorithms of {@code Collections} on flat, nested and by-reference elements. */
final class JdkAlgorithmsTest {
  /** The JDK picks other algorithms for longer lists, from 5, 18 and 100 elements on. */
  private static final int[] SIZES = {0, 1, 4, 17, 30, 120};

  @AutoClose private final TestResource resource = new TestResource();

  private <E> void check(Kind kind, Payload<E> payload, Consumer<List<?>> algorithm) {
    for (int size : SIZES) {
      try (var subject = kind.filled(payload, 0, size, Allocator.of(resource))) {
        List<String> expected = subject.contents();
        algorithm.accept(expected);
        Table.labelled("size " + size, () -> algorithm.accept(subject.as(List.class)));
        assertEquals(expected, subject.contents());
      }
      assertEquals(0, resource.blocksInUse());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.AliasingTest#lists")
  <E> void sortIsStable(Kind kind, Payload<E> payload) {
    Comparator<Object> byBucket =
        Comparator.comparingInt(element -> element.toString().hashCode() % 5);
    check(kind, payload, list -> Collections.sort(list, byBucket));
    check(kind, payload, list -> list.reversed().sort(byBucket));
    check(kind, payload, list -> list.subList(list.size() / 2, list.size()).sort(byBucket));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.AliasingTest#lists")
  <E> void swapExchangesAnyTwo(Kind kind, Payload<E> payload) {
    check(
        kind,
        payload,
        list -> IntStream.range(0, list.size()).forEach(i -> Collections.swap(list, i, i / 2)));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.AliasingTest#lists")
  <E> void reverseReverses(Kind kind, Payload<E> payload) {
    check(kind, payload, Collections::reverse);
    check(kind, payload, list -> Collections.reverse(list.reversed()));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.AliasingTest#lists")
  <E> void rotateRotates(Kind kind, Payload<E> payload) {
    check(kind, payload, list -> Collections.rotate(list, 42));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.AliasingTest#lists")
  <E> void shuffleGivesTheSameOrderAsOnTheHeap(Kind kind, Payload<E> payload) {
    check(kind, payload, list -> Collections.shuffle(list, new Random(1)));
    check(kind, payload, list -> Collections.shuffle(list.subList(0, list.size()), new Random(1)));
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "LINKED_LIST"})
  void objectsThatCannotBeCopiedCanOnlyBeSorted(Kind kind) {
    TypeTraits<Note> moveOnly = Codecs.object(Note.class, null, Note::allocator);
    try (var subject = kind.create(moveOnly, Allocator.of(resource))) {
      Stream.of("b", "c", "a").forEach(text -> subject.emplace("", a -> new Note(text, a)));
      List<Note> list = subject.as(List.class);
      assertThrows(UnsupportedOperationException.class, () -> Collections.reverse(list));
      assertEquals(List.of("b", "c", "a"), subject.contents());
      Collections.sort(list, Kind.BY_TEXT);
      assertEquals(List.of("a", "b", "c"), subject.contents());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "LINKED_LIST"})
  void aComparatorThatThrowsLeavesTheOrder(Kind kind) {
    try (var subject = kind.filled(Payload.LIST, 0, 50, Allocator.of(resource))) {
      List<String> before = subject.contents();
      var budget = new AtomicInteger(20);
      Comparator<Object> failing =
          (left, right) -> {
            if (budget.decrementAndGet() == 0) {
              throw new ArithmeticException();
            }
            return Kind.BY_TEXT.compare(right, left);
          };
      assertThrows(ArithmeticException.class, () -> subject.<List<?>>as(List.class).sort(failing));
      assertEquals(before, subject.contents());
    }
  }
}
