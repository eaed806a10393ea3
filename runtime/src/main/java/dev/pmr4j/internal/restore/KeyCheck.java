package dev.pmr4j.internal.restore;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.format.TraitsSchema;
import dev.pmr4j.internal.hash.HashStore;
import dev.pmr4j.internal.list.HeapStore;
import dev.pmr4j.internal.restore.Plan.Link;
import dev.pmr4j.internal.store.Ordering;
import dev.pmr4j.internal.store.Store;
import dev.pmr4j.internal.tree.TreeStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** Finds out, in one pass, whether a user's code still puts each key where the file has it. */
final class KeyCheck {
  private final Values values;
  private final TraitsSchema traits;
  private final Deque<Open> open = new ArrayDeque<>();
  private boolean failed;

  /** A container whose elements are being searched for further ones. */
  private record Open(Plan plan, Listing rows, Scope ofElements) {}

  KeyCheck(Values values, TraitsSchema traits) {
    this.values = values;
    this.traits = traits;
  }

  /** Returns whether a value, whose layout is that of the traits, can be searched as it is. */
  boolean passes(Plan plan, long slot, Scope scope) {
    visit(plan, slot, scope);
    while (!failed && !open.isEmpty()) {
      Open innermost = open.getFirst();
      if (innermost.rows.next()) {
        for (int part = 0; part < innermost.plan.links.size(); part++) {
          visit(
              innermost.plan.links.get(part).next(),
              innermost.rows.slot(part),
              innermost.ofElements);
        }
      } else {
        open.pop();
      }
    }
    return !failed;
  }

  private void visit(Plan plan, long slot, Scope scope) {
    if (!plan.holdsUnsure) {
      return;
    }
    switch (plan.step) {
      case PARTS -> {
        for (Link link : plan.links) {
          if (link.from().isPresent(values.memory, slot)) {
            visit(link.next(), slot + link.from().offset(), scope);
          }
        }
      }
      case CASES -> visit(plan.links.get(values.tag(plan.from, slot)).next(), slot, scope);
      default -> {
        open.push(new Open(plan, new Listing(values, plan.from, slot), scope.inner()));
        failed |= plan.isUnsure && !isInPlace(plan, slot, scope);
      }
    }
  }

  private boolean isInPlace(Plan plan, long header, Scope scope) {
    Store store = traits.container(plan.toNumber).borrow(values.memory, header, scope);
    // The pass has counted these blocks already.
    var rows = new Listing(new Values(values.memory, values.schema), plan.from, header);
    return switch (store) {
      case TreeStore<?, ?> tree -> ascends(tree.ordering(), rows, scope.inner());
      case HeapStore<?> heap -> isHeap(heap);
      default -> hashesHold((HashStore<?, ?>) store, rows);
    };
  }

  /** Returns whether each key has the hash that its row says, and equals no other. */
  private boolean hashesHold(HashStore<?, ?> table, Listing rows) {
    Codec<?> keys = table.keys();
    Scope scope = table.scope().inner();
    while (rows.next()) {
      Object key = table.read(keys, values.memory, rows.slot(0));
      if ((int) (HashStore.hash(keys, key, table.seed(), scope) >>> 32) != rows.hash()
          || rows.twins().anyMatch(twin -> keys.matches(key, values.memory, twin, scope))) {
        return false;
      }
    }
    return true;
  }

  private boolean ascends(Ordering<?> ordering, Listing rows, Scope scope) {
    Object previous = null;
    for (boolean isFirst = true; rows.next(); isFirst = false) {
      Object key = ordering.codec().read(values.memory, rows.slot(0), scope);
      if (!isFirst && ordering.compare(previous, key) >= 0) {
        return false;
      }
      previous = key;
    }
    return true;
  }

  private static boolean isHeap(HeapStore<?> heap) {
    return IntStream.range(1, heap.size())
        .allMatch(
            index -> heap.ordering().compare(heap.get((index - 1) / 2), heap.get(index)) <= 0);
  }
}
