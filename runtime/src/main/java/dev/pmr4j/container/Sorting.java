package dev.pmr4j.container;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts the lists. */
final class Sorting {
  private Sorting() {}

  static <E extends @Nullable Object> void sort(
      ArrayRange<E> list, @Nullable Comparator<? super E> comparator) {
    int expectedModCount = list.store.modCount();
    int[] order = sortedOrder(list, comparator);
    list.store.checkUnchanged(expectedModCount);
    list.modify(() -> list.store.permute(list.start(), order));
  }

  static <E extends @Nullable Object> void sort(
      LinkedRange<E> list, @Nullable Comparator<? super E> comparator) {
    int expectedModCount = list.store.modCount();
    int[] order = sortedOrder(list, comparator);
    list.store.checkUnchanged(expectedModCount);
    list.modify(() -> list.store.permute(list.nodeAt(0), order));
  }

  /** Returns the indexes of a list's elements in stable sorted order. */
  @SuppressWarnings("unchecked") // As in List.sort, null means that the elements are Comparable.
  private static <E extends @Nullable Object> int[] sortedOrder(
      List<E> list, @Nullable Comparator<? super E> comparator) {
    Comparator<? super E> order =
        comparator != null ? comparator : (Comparator<? super E>) Comparator.naturalOrder();
    List<E> elements = new ArrayList<>(list.size());
    list.forEach(elements::add);
    Integer[] indexes = new Integer[elements.size()];
    Arrays.setAll(indexes, i -> i);
    Arrays.sort(indexes, (left, right) -> order.compare(elements.get(left), elements.get(right)));
    return Arrays.stream(indexes).mapToInt(Integer::intValue).toArray();
  }
}
