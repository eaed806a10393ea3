package dev.pmr4j.container;

import dev.pmr4j.internal.list.Permutation;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the lists. The comparator runs before the modification begins, so that a sublist does not
 * take a change that the comparator made for its own.
 */
final class Sorting {
  private Sorting() {}

  static <E extends @Nullable Object> void sort(
      ArrayRange<E> list, @Nullable Comparator<? super E> comparator) {
    int count = list.size();
    int start = list.start();
    if (list.store.sortsAsPrimitives(count, comparator)) {
      list.modify(() -> list.store.sortPrimitives(start, count, comparator));
      return;
    }
    try (Permutation order = list.store.sortedOrder(start, count, comparator)) {
      list.modify(() -> list.store.permute(start, order));
    }
  }

  static <E extends @Nullable Object> void sort(
      LinkedRange<E> list, @Nullable Comparator<? super E> comparator) {
    int count = list.size();
    long successor = list.nodeAt(count);
    try (Permutation order = list.store.sortedOrder(list.nodeAt(0), count, comparator)) {
      list.modify(() -> list.store.permute(successor, order));
    }
  }
}
