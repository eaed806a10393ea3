package dev.pmr4j.model;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrString;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/** Sorts lists and edits strings that are several times larger than a heap of 12 MB. */
final class SmallHeapProbe {
  private static final int MEGABYTE = 1 << 20;

  private SmallHeapProbe() {}

  public static void main(String[] args) {
    try (var list = new PmrArrayList<>(LONG)) {
      sort(list, 5_000_000, key -> (long) key, null, value -> value);
    }
    try (var list = new PmrLinkedList<>(LONG)) {
      sort(list, 1_500_000, key -> (long) key, Long::compare, value -> value);
    }
    try (var list = new PmrArrayList<>(STRING)) {
      sort(list.reversed(), 48, key -> "x".repeat(MEGABYTE - 99 + key), String::length);
    }
    try (var list = new PmrLinkedList<>(TypeTraits.of(byte[].class))) {
      sort(list, 2400, key -> new byte[20_000 + key], array -> array.length);
    }
    try (var list = new PmrArrayList<>(PmrArrayList.traits(LONG).optional())) {
      sort(
          list,
          200,
          key -> Optional.of(Collections.nCopies(25_000, 1000L + key)),
          value -> value.orElseThrow().getFirst());
    }
    editText();
    System.out.print("done");
  }

  private static <E> void sort(
      List<E> list, int count, IntFunction<E> element, ToLongFunction<E> key) {
    sort(list, count, element, Comparator.comparingLong(key), key);
  }

  private static <E> void sort(
      List<E> list, int count, IntFunction<E> element, Comparator<E> order, ToLongFunction<E> key) {
    for (long i = 0; i < count; i++) {
      list.add(element.apply((int) (i * 7919 % count)));
    }
    list.sort(order);
    long expected = key.applyAsLong(element.apply(0));
    for (E value : list) {
      require(key.applyAsLong(value) == expected++);
    }
  }

  @SuppressWarnings("UndefinedEquals") // A container compares texts by their contents.
  private static void editText() {
    try (var text = new PmrString("\u0100abc");
        var set = new PmrHashSet<>(PmrString.traits())) {
      text.setLength(18 * MEGABYTE);
      text.append(text).append('z');
      try (var copy = new PmrString(text)) {
        require(copy.compareTo(text) == 0 && copy.reverse().charAt(0) == 'z');
        copy.append((Object) text).delete(0, text.length()).trimToSize();
        require(copy.equals(text) && set.add(text) && set.contains(copy));
      }
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new AssertionError();
    }
  }
}
