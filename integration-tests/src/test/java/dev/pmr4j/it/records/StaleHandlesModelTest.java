package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.it.records.Shop.Order;
import dev.pmr4j.resource.PoolResource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Keeps views, references and cursors through random changes, on pools that reuse memory at once.
 * Every part of an order carries the order's id, so a handle that strays reads another id.
 */
final class StaleHandlesModelTest {
  private static final TypeTraits<List<Order>> GROUP =
      PmrArrayList.traits(Shop_OrderTraits.INSTANCE);
  private static final int STEPS = 400;

  private record Handle(long id, LongSupplier read) {}

  private final Random random = new Random(1);
  private final List<Handle> handles = new ArrayList<>();
  private long nextId;
  private int reads;
  private int refusals;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHandleReadsItsOwnOrderOrThrows(boolean scoped) {
    try (var outer = new PoolResource();
        var inner = new PoolResource()) {
      Allocator a =
          scoped ? Allocator.scoped(Allocator.of(outer), Allocator.of(inner)) : Allocator.of(outer);
      churn(() -> new PmrArrayList<>(GROUP, a), list -> list, this::changeList);
      churn(() -> new PmrLinkedList<>(GROUP, a), list -> list, this::changeList);
      churn(() -> new PmrArrayDeque<>(GROUP, a), deque -> deque, this::changeDeque);
      churn(() -> new PmrHashMap<>(TypeTraits.INT, GROUP, a), Map::values, this::changeMap);
      churn(() -> new PmrTreeMap<>(TypeTraits.INT, GROUP, a), Map::values, this::changeMap);
    }
    assertTrue(reads > 1000 && refusals > 1000, reads + " reads, " + refusals + " refusals");
  }

  private <C extends PmrContainer<C>> void churn(
      Supplier<C> factory, Function<C, Collection<List<Order>>> groups, Consumer<C> change) {
    List<C> both = List.of(factory.get(), factory.get());
    handles.clear();
    for (int step = 0; step < STEPS; step++) {
      int side = random.nextInt(2);
      C one = both.get(side);
      C other = both.get(1 - side);
      switch (random.nextInt(40)) {
        case 0 -> one.swap(other);
        case 1 -> one.moveFrom(other);
        case 2 -> one.assign(other);
        case 3 -> one.move().close();
        default -> {
          if (random.nextBoolean() || groups.apply(one).isEmpty()) {
            change.accept(one);
          } else {
            changeGroup(any(groups.apply(one)), any(groups.apply(one)));
          }
        }
      }
      Set<Long> present = new HashSet<>();
      for (C container : both) {
        for (List<Order> group : groups.apply(container)) {
          group.forEach(order -> present.add(order.id()));
        }
      }
      if (!groups.apply(one).isEmpty()) {
        keepHandlesInto(any(groups.apply(one)));
      }
      handles.removeIf(handle -> hasEnded(handle, present));
    }
  }

  private boolean hasEnded(Handle handle, Set<Long> present) {
    try {
      assertEquals(handle.id, handle.read.getAsLong());
      assertTrue(present.contains(handle.id), "Read an order that is gone");
      reads++;
      return false;
    } catch (IllegalStateException | ConcurrentModificationException ended) {
      refusals++;
      return true;
    }
  }

  private void keepHandlesInto(List<Order> group) {
    if (group.isEmpty()) {
      return;
    }
    int index = random.nextInt(group.size());
    var ref = Shop_OrderTraits.ref(group, index);
    var cursor = Shop_OrderTraits.cursor(group).moveTo(index);
    CharSequence symbol = cursor.symbolChars();
    List<Line> lines = ref.lines();
    var lineRef = Shop_LineTraits.ref(lines, 0);
    var lineCursor = ref.linesCursor().moveTo(0);
    long id = ref.id();
    List.<LongSupplier>of(
            ref::id,
            cursor::id,
            () -> Long.parseLong(symbol, Shop.LONG_TEXT.length(), symbol.length(), 10),
            () -> lines.getLast().price(),
            lineRef::price,
            lineCursor::price)
        .forEach(read -> handles.add(new Handle(id, read)));
  }

  private void changeGroup(List<Order> group, List<Order> another) {
    if (group.isEmpty()) {
      group.add(order());
      return;
    }
    int index = random.nextInt(group.size());
    var ref = Shop_OrderTraits.ref(group, index);
    switch (random.nextInt(11)) {
      case 0 -> group.set(index, order());
      case 1 -> group.remove(index);
      case 2 -> Shop_OrderTraits.cursor(group).append(++nextId, symbol(), lines(nextId));
      case 3 -> ref.setLines(lines(ref.id()));
      case 4 -> ref.assign(ref.toRecord());
      case 5 -> ref.linesCursor().append(0, 0, ref.id());
      case 6 -> group.sort(Comparator.comparingLong(Order::id).reversed());
      case 7 -> group.replaceAll(_ -> order());
      case 8 -> ((PmrArrayList<Order>) group).swap((PmrArrayList<Order>) another);
      case 9 -> ((PmrArrayList<Order>) group).ensureCapacity(random.nextInt(20));
      default -> ((PmrArrayList<Order>) group).trimToSize();
    }
  }

  private void changeList(List<List<Order>> list) {
    int index = random.nextInt(list.size() + 1);
    switch (index == list.size() ? 0 : random.nextInt(7)) {
      case 0 -> list.add(index, group());
      case 1 -> list.set(index, group());
      case 2 -> list.remove(index);
      case 3 -> Collections.rotate(list, 1);
      case 4 -> Collections.reverse(list);
      case 5 -> list.sort(Comparator.comparingInt(List::size));
      default -> list.subList(index, list.size()).replaceAll(_ -> group());
    }
  }

  private void changeDeque(PmrArrayDeque<List<Order>> deque) {
    switch (deque.isEmpty() ? 0 : random.nextInt(5)) {
      case 0 -> deque.addFirst(group());
      case 1 -> deque.addLast(group());
      case 2 -> deque.removeFirst();
      case 3 -> deque.trimToSize();
      default -> deque.set(random.nextInt(deque.size()), group());
    }
  }

  private void changeMap(Map<Integer, List<Order>> map) {
    int key = random.nextInt(8);
    switch (random.nextInt(6)) {
      case 0 -> map.remove(key);
      case 1 -> map.compute(key, (_, _) -> group());
      case 2 -> map.replaceAll((_, old) -> random.nextBoolean() ? old : group());
      case 3 -> map.entrySet().stream().findAny().ifPresent(entry -> entry.setValue(group()));
      default -> map.put(key, group());
    }
  }

  private List<Order> any(Collection<List<Order>> groups) {
    return groups.stream().skip(random.nextInt(groups.size())).findFirst().orElseThrow();
  }

  private List<Order> group() {
    return List.of(order(), order());
  }

  private Order order() {
    return new Order(++nextId, symbol(), lines(nextId));
  }

  private String symbol() {
    return Shop.LONG_TEXT + nextId;
  }

  private static List<Line> lines(long id) {
    return List.of(new Line(1, 1, id));
  }
}
