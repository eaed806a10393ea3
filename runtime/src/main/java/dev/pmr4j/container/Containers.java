package dev.pmr4j.container;

import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import org.jspecify.annotations.Nullable;

/** Tells {@link Stores} how to find the store of each container class. */
final class Containers {
  static {
    Stores.install(Containers::find);
  }

  private Containers() {}

  /** Loads this class. Every container class calls it as it loads. */
  static void link() {}

  private static @Nullable Store find(Object value) {
    if (!(value instanceof PmrContainer<?> container)) {
      return null;
    }
    return switch (container) {
      case PmrArrayList<?> list -> list.store;
      case PmrBox<?> box -> box.store;
      case PmrString text -> text.store;
      case PmrHashMap<?, ?> map -> map.store;
      case PmrHashSet<?> set -> set.store;
      case PmrTreeMap<?, ?> map -> map.range.store();
      case PmrTreeSet<?> set -> set.range.store();
      case PmrArrayDeque<?> deque -> deque.store;
      case PmrPriorityQueue<?> queue -> queue.store;
      case PmrLinkedList<?> list -> list.store;
    };
  }
}
