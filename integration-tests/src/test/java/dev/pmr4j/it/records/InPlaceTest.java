package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static dev.pmr4j.it.records.Shop.customer;
import static dev.pmr4j.it.records.Shop.order;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.it.records.Shop.Address;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.it.records.Shop.Order;
import dev.pmr4j.it.records.Shop.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** References and cursors read and write the stored record itself. */
final class InPlaceTest extends OnTestResource {
  @Test
  void aReferenceWritesEveryKindOfComponent() {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    var ref = Shop_CustomerTraits.ref(customers, 0);
    ref.setName(null);
    ref.setSide(Shop.Side.BUY);
    ref.addressRef().setZip(7);
    ref.addressRef().setCity("Oslo");
    ref.setOrders(List.of(order(9)));
    ref.orders().add(order(10));
    ref.notes().get("b").add(LONG_TEXT);
    ref.notes().remove(LONG_TEXT);

    var expected =
        new Shop.Customer(
            null,
            new Address("Oslo", 7),
            Shop.Side.BUY,
            List.of(order(9), order(10)),
            Map.of("b", List.of(LONG_TEXT)));
    assertEquals(expected, customers.getFirst());
    assertEquals(expected, ref.toRecord());

    ref.assign(customer(5));
    ref.addressRef().assign(new Address(LONG_TEXT + "!", 1));
    assertEquals(LONG_TEXT + 5, ref.name());
    assertEquals(new Address(LONG_TEXT + "!", 1), ref.address());
  }

  @Test
  void aNullComponentHasNothingToReachInto() {
    var ref =
        Shop_CustomerTraits.ref(
            list(Shop_CustomerTraits.INSTANCE, new Shop.Customer(null, null, null, null, null)), 0);
    assertNull(ref.nameChars());
    assertNull(ref.addressRef());
    assertNull(ref.ordersCursor());
    assertNull(ref.notes());
  }

  @Test
  void cursorsAgreeWithAHeapModel() {
    Random random = new Random(17);
    List<Order> model = new ArrayList<>();
    var orders = list(Shop_OrderTraits.INSTANCE);
    var cursor = Shop_OrderTraits.cursor(orders);
    for (int step = 0; step < 3000; step++) {
      int choice = model.isEmpty() ? 0 : random.nextInt(6);
      String symbol = "s".repeat(random.nextInt(30));
      if (choice == 0) {
        cursor.append(step, symbol, List.of());
        model.add(new Order(step, symbol, new ArrayList<>()));
        continue;
      }
      int index = random.nextInt(model.size());
      Order expected = model.get(index);
      cursor.moveTo(index);
      switch (choice) {
        case 1 -> {
          cursor.setSymbol(symbol);
          model.set(index, new Order(expected.id(), symbol, expected.lines()));
        }
        case 2 -> {
          orders.set(index, order(step));
          model.set(
              index, new Order(step, order(step).symbol(), new ArrayList<>(order(step).lines())));
        }
        default -> {
          cursor.linesCursor().append(step, 0, 5).setQuantity(choice);
          expected.lines().add(new Line(step, choice, 5));
        }
      }
    }
    assertEquals(model, orders);

    cursor.rewind();
    for (Order expected : model) {
      assertTrue(cursor.moveNext());
      assertEquals(0, CharSequence.compare(expected.symbol(), cursor.symbolChars()));
      var lines = cursor.linesCursor();
      assertEquals(expected.lines().size(), lines.listSize());
      while (lines.moveNext()) {
        assertEquals(expected.lines().get(lines.currentIndex()).sku(), lines.sku());
      }
    }
    assertFalse(cursor.moveNext());
  }

  @Test
  void anAppendMayCopyFromTheListThatItGrows() {
    var orders = list(Shop_OrderTraits.INSTANCE, order(1));
    var cursor = Shop_OrderTraits.cursor(orders).moveTo(0);
    for (int i = 0; i < 20; i++) {
      cursor.append(1, cursor.symbol(), cursor.lines());
    }
    assertEquals(Collections.nCopies(21, order(1)), orders);
  }

  @Test
  void aCursorOffAnyRecordThrows() {
    var cursor = Shop_OrderTraits.cursor(list(Shop_OrderTraits.INSTANCE, order(1)));
    assertThrows(IllegalStateException.class, cursor::id);
    assertThrows(IndexOutOfBoundsException.class, () -> cursor.moveTo(1));
    assertTrue(cursor.moveNext());
    assertFalse(cursor.moveNext());
    assertThrows(IllegalStateException.class, () -> cursor.setId(2));
  }

  @Test
  void aLookupFollowsAMapThroughItsGrowth() {
    List<Map<Long, Order>> maps =
        List.of(
            map(TypeTraits.LONG, Shop_OrderTraits.INSTANCE),
            closedLater(new PmrTreeMap<>(TypeTraits.LONG, Shop_OrderTraits.INSTANCE, allocator)));
    for (Map<Long, Order> orders : maps) {
      var lookup = Shop_OrderTraits.lookup(orders);
      for (long id = 0; id < 200; id++) {
        assertFalse(lookup.find(id));
        orders.put(id, order(id));
        assertTrue(lookup.findLong(id / 2));
        lookup.linesCursor().append(0, 0, id);
      }
      assertEquals(4, Shop_OrderTraits.ref(orders, 7L).lines().size());
      assertNull(Shop_OrderTraits.ref(orders, -1L));
      assertFalse(lookup.findLong(-1));
      assertThrows(IllegalStateException.class, lookup::id);
    }
  }

  @Test
  void aReferenceReachesIntoADequeOrALinkedList() {
    List<Deque<Line>> queues =
        List.of(
            closedLater(new PmrArrayDeque<>(Shop_LineTraits.INSTANCE, allocator)),
            closedLater(new PmrLinkedList<>(Shop_LineTraits.INSTANCE, allocator)));
    for (Deque<Line> queue : queues) {
      for (int sku = 6; sku >= 0; sku--) {
        queue.addFirst(new Line(sku, 0, 0));
      }
      for (int i = 0; i < queue.size(); i++) {
        Shop_LineTraits.ref(queue, i).setQuantity(i);
      }
      assertEquals(
          IntStream.range(0, 7).mapToObj(i -> new Line(i, i, 0)).toList(), List.copyOf(queue));
      assertThrows(IndexOutOfBoundsException.class, () -> Shop_LineTraits.ref(queue, 7));

      var head = Shop_LineTraits.ref(queue, 0);
      queue.removeFirst();
      assertThrows(ConcurrentModificationException.class, head::sku);
    }
  }

  @Test
  void aCursorReservesExactly() {
    var orders = list(Shop_OrderTraits.INSTANCE);
    var order = Shop_OrderTraits.cursor(orders).ensureCapacity(1).append(1, "A", List.of());
    var view = order.lines();
    var other = Shop_LineTraits.cursor(view);
    var lines = order.linesCursor().ensureCapacity(3);
    assertThrows(ConcurrentModificationException.class, () -> other.append(9, 9, 9));
    lines.append(1, 1, 1).append(2, 2, 2).append(3, 3, 3);
    assertEquals(56 + 3 * 16, resource.bytesInUse());

    lines.ensureCapacity(5).append(4, 4, 4).append(5, 5, 5);
    assertEquals(56 + 5 * 16, resource.bytesInUse());
    lines.append(6, 6, 6);
    assertEquals(IntStream.rangeClosed(1, 6).mapToObj(i -> new Line(i, i, i)).toList(), view);

    view.clear();
    order.linesCursor().append(7, 7, 7);
    assertEquals(List.of(new Line(7, 7, 7)), orders.getFirst().lines());
  }

  @Test
  void equalBoxesOfArraysHashAlike() {
    var box = closedLater(new PmrBox<>(TypeTraits.of(int[].class), allocator));
    box.set(new int[] {1, 2});
    var copy = closedLater(new PmrBox<>(box, allocator));
    assertEquals(box, copy);
    assertEquals(box.hashCode(), copy.hashCode());
  }

  @Test
  void aBoxHoldsOneRecord() {
    var box = closedLater(new PmrBox<>(Shop_LineTraits.INSTANCE, allocator));
    assertNull(Shop_LineTraits.ref(box));
    box.set(new Line(1, 2, 3));
    Shop_LineTraits.ref(box).setPrice(4);
    assertEquals(new Line(1, 2, 4), box.get());
  }

  @Test
  void noWriteBypassesAValidatingConstructor() {
    Range valid = new Range(1, 5, new Address("Rome", 1), List.of(new Line(1, 1, 1)));
    var ranges = list(Shop_RangeTraits.INSTANCE, valid);
    var range = Shop_RangeTraits.cursor(ranges).moveTo(0);

    assertThrows(IllegalArgumentException.class, () -> range.setLow(6));
    assertThrows(IllegalArgumentException.class, () -> range.append(2, 1, null, List.of()));
    assertThrows(UnsupportedOperationException.class, () -> range.lines().add(new Line(2, 2, 2)));
    assertThrows(UnsupportedOperationException.class, () -> range.linesCursor().append(2, 2, 2));
    assertThrows(
        UnsupportedOperationException.class, () -> range.linesCursor().moveTo(0).setSku(2));
    assertThrows(
        UnsupportedOperationException.class, () -> Shop_LineTraits.ref(range.lines(), 0).setSku(2));
    assertThrows(UnsupportedOperationException.class, () -> range.placeRef().setCity("Oslo"));
    assertEquals(List.of(valid), ranges);

    range.setLow(5);
    range.setLines(List.of());
    assertEquals(new Range(5, 5, valid.place(), List.of()), range.toRecord());
  }

  @Test
  void onlyStoredRecordsCanBeReached() {
    Order copy = list(Shop_OrderTraits.INSTANCE, order(1)).getFirst();
    assertThrows(IllegalArgumentException.class, () -> Shop_LineTraits.cursor(copy.lines()));

    var asText = list(TypeTraits.LONG.map(Order.class, Order::id, Shop::order), order(1));
    assertThrows(IllegalArgumentException.class, () -> Shop_OrderTraits.ref(asText, 0));

    @SuppressWarnings("unchecked")
    var polluted = (List<Line>) (List<?>) list(Shop_OrderTraits.INSTANCE, order(1));
    assertThrows(ClassCastException.class, () -> Shop_LineTraits.cursor(polluted));
  }
}
