package dev.pmr4j.it.differential;

import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Every way in which a container may differ from its JDK counterpart. The first three decide what a
 * call is given, and the methods below decide how its outcome is judged.
 *
 * <ul>
 *   <li>Only nullable traits store null, and then queues do too. So null is stored only where both
 *       sides take it.
 *   <li>A container may be its own argument. The JDK's is given a copy of itself.
 *   <li>Hash tables and priority queues iterate in an order of their own, which the JDK's is put
 *       into after each change.
 * </ul>
 */
final class Differences {
  private Differences() {}

  /** Queues and deques hash by their contents, and the JDK's by identity, as values do in both. */
  static boolean hasOwnResult(Pair pair, Method method) {
    return method.getName().equals("hashCode")
        && pair.jdk() instanceof Collection<?>
        && !(pair.jdk() instanceof List<?> || pair.jdk() instanceof Set<?>);
  }

  /** The first and last of a map's entry set write through, as those of its iterator do. */
  static boolean isWritableHereOnly(Method entrySource) {
    return entrySource.getName().matches("getFirst|getLast");
  }

  /** A map's sequenced views refuse an element, as its others do, and not an empty addAll. */
  static boolean refusesOnlyElements(Pair pair, Method method) {
    return method.getName().equals("addAll")
        && pair.jdk().getClass().getName().contains("SequencedMap");
  }

  /** A heap copy is unmodifiable, and the JDK has no such deque. */
  static boolean refusesChanges(Kind kind) {
    return kind == Kind.COPY_OF_DEQUE;
  }

  /**
   * After a removal, the rest of a priority queue's iteration is in no particular order. After an
   * add, the iterator of the JDK's reversed list allows the set and remove that its contract bars.
   */
  static boolean endsComparison(Kind kind, Pair pair, Method method) {
    return switch (method.getName()) {
      case "remove" -> kind == Kind.PRIORITY_QUEUE && pair.isCursor();
      case "add" -> pair.jdk().getClass().getName().endsWith("DescendingListIterator");
      default -> false;
    };
  }

  /**
   * Returns the characteristics that a spliterator must have if the JDK's does. It may have more. A
   * part of a tree is never sized, where the JDK's is for values and entries but not for keys.
   */
  static int promisedCharacteristics(Kind kind) {
    return switch (kind) {
      case HASH_SET, HASH_MAP -> SIZED | DISTINCT;
      case LINKED_HASH_SET, LINKED_HASH_MAP -> ORDERED | SIZED | DISTINCT;
      case TREE_SET, TREE_MAP -> ORDERED | SORTED | DISTINCT;
      case COPY_OF_DEQUE -> ORDERED | SIZED;
      default -> ORDERED | SIZED | NONNULL;
    };
  }
}
