package dev.pmr4j.container;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.store.Stores;
import dev.pmr4j.internal.store.Transfers;
import dev.pmr4j.resource.Resources;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the faces need to know of each other. It tells {@link Stores} how to find their stores. */
final class Containers {
  static {
    Stores.install(value -> value instanceof PmrContainer<?> ? storeBehind(value) : null);
  }

  private Containers() {}

  /** Loads this class. Every container class, or its superclass, calls it as it loads. */
  static void link() {}

  /** Returns where working space comes from: never the container's own resource. */
  static Allocator scratch() {
    return Allocator.of(Resources.system());
  }

  /** Returns the store behind a container or any view of one, or else null. */
  static @Nullable Store storeBehind(Object face) {
    return switch (face) {
      case StoredCollection<?> collection -> collection.store();
      case ReversedList<?> list -> storeBehind(list.reversed());

      case KeyedSet<?> set -> set.span().store();
      case MapValues<?> values -> values.span.store();
      case StoredMap<?, ?> map -> map.store();
      case PmrBox<?> box -> box.store;
      case PmrString text -> text.store;
      default -> null;
    };
  }

  /** Returns whether an argument is known to show a store, or something nested in it. */
  static boolean isPartOf(Store store, Object argument) {
    Store other = storeBehind(argument);
    return other != null && (Transfers.isSame(store, other) || Transfers.contains(store, other));
  }

  /** Hashes an element of a queue or a deque, where an array counts by its contents. */
  static int hash(@Nullable Object element) {
    return element != null && element.getClass().isArray()
        ? Arrays.deepHashCode(new Object[] {element})
        : Objects.hashCode(element);
  }
}
