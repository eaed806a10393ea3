package dev.pmr4j.it.records;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.it.records.Shop.Address;
import dev.pmr4j.it.records.Shop.Customer;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.it.records.Shop.Order;
import dev.pmr4j.it.records.Shop.Range;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.TestResource;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The generated methods that reach a record of a concurrent map in place. */
final class CallbacksTest extends OnTestResource {
  private static final String ENDED = "ended with the PmrConcurrentHashMap callback";

  /** Its names are those that the generated methods would choose. */
  @UsesAllocator
  record Clash<K, R>(K key, R action, int map, int read) {}

  @UsesAllocator
  static final class Held {
    final Allocator allocator;

    Held(@AllocatorArg Allocator allocator) {
      this.allocator = allocator;
    }
  }

  @UsesAllocator
  record Tree(List<Tree> children, Held held) {}

  private <V> PmrConcurrentHashMap<Long, V> holding(TypeTraits<V> traits, V value) {
    var map = closedLater(new PmrConcurrentHashMap<>(LONG, traits, allocator));
    map.put(1L, value);
    return map;
  }

  @Test
  void readsAndChangesARecordInPlace() {
    var orders = holding(Shop_OrderTraits.INSTANCE, Shop.order(1));
    assertTrue(Shop_OrderTraits.update(orders, 1L, order -> order.linesCursor().append(5, 6, 7)));
    int lines =
        Shop_OrderTraits.updateAndGet(
            orders,
            1L,
            order -> {
              order.setSymbol(LONG_TEXT);
              order.lines().removeFirst();
              return order.lines().size();
            });
    assertEquals(2, lines);
    assertEquals(LONG_TEXT, Shop_OrderTraits.read(orders, 1L, order -> order.symbol()));
    assertEquals(
        new Order(1, LONG_TEXT, List.of(new Line(3, 4, -1), new Line(5, 6, 7))), orders.get(1L));
    assertTrue(Shop_OrderTraits.update(orders, 1L, order -> order.assign(Shop.order(3))));
    assertEquals(Map.of(1L, Shop.order(3)), orders);
  }

  @Test
  void anAbsentKeyRunsNoCallback() {
    var lines = holding(Shop_LineTraits.INSTANCE.nullable(), new Line(1, 2, 3));
    assertNull(Shop_LineTraits.read(lines, 2L, line -> line.sku()));
    assertNull(Shop_LineTraits.updateAndGet(lines, 2L, line -> line.sku()));
    assertFalse(Shop_LineTraits.update(lines, 2L, line -> line.setSku(9)));
    assertEquals(new Line(1, 2, 3), Shop_LineTraits.read(lines, 1L, line -> line.toRecord()));
  }

  @Test
  void worksForAGenericRecordWhateverItsNames() {
    var map = holding(CallbacksTest_ClashTraits.traits(STRING, LONG), new Clash<>("a", 2L, 3, 4));
    CallbacksTest_ClashTraits.update(map, 1L, clash -> clash.setKey(LONG_TEXT));
    assertEquals(LONG_TEXT, CallbacksTest_ClashTraits.read(map, 1L, clash -> clash.key()));
  }

  @Test
  void aRecordThatValidatesStillSeesEveryChange() {
    var ranges = holding(Shop_RangeTraits.INSTANCE, new Range(1, 2, new Address("", 0), List.of()));
    assertThrows(
        IllegalArgumentException.class,
        () -> Shop_RangeTraits.update(ranges, 1L, range -> range.setLow(3)));
    assertEachSays(
        UnsupportedOperationException.class,
        "constructor must see every change",
        List.of(() -> Shop_RangeTraits.update(ranges, 1L, range -> range.lines().clear())));
    Shop_RangeTraits.update(ranges, 1L, range -> range.setHigh(5));
    assertEquals(new Range(1, 5, new Address("", 0), List.of()), ranges.get(1L));
  }

  /** Takes every kind of handle from a reference, and returns a write through each. */
  private static List<Executable> writes(Shop_CustomerTraits.Ref customer) {
    var address = customer.addressRef();
    var orders = customer.ordersCursor().moveTo(0);
    var lines = orders.linesCursor().moveTo(0);
    List<Order> view = customer.orders();
    var cursorOnView = Shop_OrderTraits.cursor(view);
    var refInView = Shop_OrderTraits.ref(view, 1);
    List<String> notes = customer.notes().get(LONG_TEXT);
    var iterator = notes.listIterator();
    iterator.next();
    return List.of(
        () -> customer.setName("x"),
        () -> customer.assign(Shop.customer(2)),
        () -> address.setZip(9),
        () -> address.setCity("x"),
        () -> orders.setId(9),
        () -> orders.append(9, "x", List.of()),
        () -> lines.setPrice(9),
        () -> lines.append(9, 9, 9),
        () -> lines.ensureCapacity(99),
        () -> cursorOnView.append(9, "x", List.of()),
        () -> refInView.setId(9),
        view::clear,
        () -> notes.add("x"),
        () -> iterator.set("x"));
  }

  private static List<Executable> reads(Shop_CustomerTraits.Ref customer) {
    var address = customer.addressRef();
    CharSequence chars = customer.nameChars();
    var orders = customer.ordersCursor().moveTo(0);
    var lines = orders.linesCursor().moveTo(0);
    List<Order> view = customer.orders();
    var cursorOnView = Shop_OrderTraits.cursor(view);
    var iterator = view.iterator();
    List<String> notes = customer.notes().get(LONG_TEXT);
    return List.of(
        customer::name,
        customer::toRecord,
        customer::ordersCursor,
        address::zip,
        () -> assertEquals('t', chars.charAt(0)),
        orders::id,
        orders::moveNext,
        orders::rewind,
        lines::price,
        lines::rewind,
        cursorOnView::rewind,
        iterator::next,
        () -> assertEquals(2, view.size()),
        () -> assertEquals("a", notes.getFirst()));
  }

  private static void assertEachSays(
      Class<? extends Exception> type, String reason, List<Executable> uses) {
    for (Executable use : uses) {
      String message = assertThrows(type, use).getMessage();
      assertTrue(message.contains(reason), message);
    }
  }

  @Test
  void aReadingCallbackCannotWrite() {
    var customers = holding(Shop_CustomerTraits.INSTANCE, Shop.customer(1));
    Shop_CustomerTraits.read(
        customers,
        1L,
        customer -> {
          assertEachSays(UnsupportedOperationException.class, "use update", writes(customer));
          return null;
        });
    assertEquals(Shop.customer(1), customers.get(1L));
  }

  @Test
  void allThatCameFromTheReferenceEndsWithTheCallbackOnAnyThread() {
    var customers = holding(Shop_CustomerTraits.INSTANCE, Shop.customer(1));
    List<Executable> escaped = new ArrayList<>();
    escaped.addAll(Shop_CustomerTraits.read(customers, 1L, CallbacksTest::reads));
    escaped.addAll(Shop_CustomerTraits.updateAndGet(customers, 1L, CallbacksTest::reads));
    assertThrows(
        ArithmeticException.class,
        () ->
            Shop_CustomerTraits.update(
                customers,
                1L,
                customer -> {
                  escaped.addAll(writes(customer));
                  throw new ArithmeticException();
                }));
    Runnable allThrow = () -> assertEachSays(IllegalStateException.class, ENDED, escaped);

    allThrow.run();
    CompletableFuture.runAsync(allThrow).join();
    Shop_CustomerTraits.update(customers, 1L, _ -> allThrow.run());
    assertEquals(Shop.customer(1), customers.get(1L));
    String text = Shop_CustomerTraits.read(customers, 1L, customer -> customer).toString();
    assertTrue(text.contains(ENDED), text);
  }

  @Test
  void writesMadeBeforeAThrowStay() {
    var lines = holding(Shop_LineTraits.INSTANCE, new Line(1, 2, 3));
    assertThrows(
        ArithmeticException.class,
        () ->
            Shop_LineTraits.update(
                lines,
                1L,
                line -> {
                  line.setQuantity(0);
                  line.setPrice(line.price() / line.quantity());
                }));
    assertEquals(new Line(1, 0, 3), CompletableFuture.supplyAsync(() -> lines.get(1L)).join());
  }

  @Test
  void aCallbackCannotReenterTheMap() {
    var lines = holding(Shop_LineTraits.INSTANCE, new Line(1, 2, 3));
    for (long next = 0; next < 100; next++) {
      long key = next;
      assertThrows(
          IllegalStateException.class, () -> Shop_LineTraits.read(lines, 1L, _ -> lines.get(key)));
      assertThrows(
          IllegalStateException.class,
          () -> Shop_LineTraits.update(lines, 1L, _ -> Shop_LineTraits.read(lines, key, _ -> 0)));
    }
    assertEquals(1, lines.size());
  }

  @Test
  void aResourceCannotUseTheReferenceInTheMiddleOfAChange() {
    var onFree = new AtomicReference<Runnable>(() -> {});
    var spy =
        new MemoryResource(resource) {
          @Override
          protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
            return resource.allocate(byteSize, byteAlignment);
          }

          @Override
          protected void doDeallocate(MemorySegment block, long byteAlignment) {
            resource.deallocate(block, byteAlignment);
            onFree.getAndSet(() -> {}).run();
          }
        };
    try (var map = new PmrConcurrentHashMap<>(LONG, Shop_OrderTraits.INSTANCE, Allocator.of(spy))) {
      map.put(1L, Shop.order(1));
      assertThrows(
          ConcurrentModificationException.class,
          () ->
              Shop_OrderTraits.update(
                  map,
                  1L,
                  order -> {
                    onFree.set(order::symbol);
                    order.setSymbol("new");
                  }));
      assertEquals("new", map.get(1L).symbol());
    }
  }

  @Test
  void eachRefusedAllocationInACallbackLeaksNothing() {
    long failures =
        TestResource.failEachAllocation(
            failing -> {
              TypeTraits<Customer> traits = Shop_CustomerTraits.INSTANCE;
              try (var map = new PmrConcurrentHashMap<>(LONG, traits, Allocator.of(failing))) {
                map.put(1L, Shop.customer(1));
                Shop_CustomerTraits.update(
                    map,
                    1L,
                    customer -> {
                      customer.setName(LONG_TEXT);
                      customer.ordersCursor().append(9, LONG_TEXT, List.of()).lines().add(line());
                      customer.assign(Shop.customer(2));
                    });
              }
            });
    assertTrue(failures > 20);
  }

  private static Line line() {
    return new Line(1, 2, 3);
  }

  @Test
  void updatesFromManyThreadsAreAtomic() {
    var orders = holding(Shop_OrderTraits.INSTANCE, new Order(0, "", List.of()));
    try (var executor = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 0; i < 2000; i++) {
        executor.execute(
            () ->
                Shop_OrderTraits.update(
                    orders,
                    1L,
                    order -> {
                      order.linesCursor().append(0, 0, order.id());
                      order.setId(order.id() + 1);
                    }));
      }
    }
    assertEquals(2000, orders.get(1L).id());
    assertEquals(2000, orders.get(1L).lines().stream().distinct().count());
  }

  @Test
  void refAndLookupNameTheRemedy() {
    var lines = holding(Shop_LineTraits.INSTANCE, line());
    for (Executable use :
        List.<Executable>of(
            () -> Shop_LineTraits.ref(lines, 1L), () -> Shop_LineTraits.lookup(lines))) {
      String message = assertThrows(IllegalArgumentException.class, use).getMessage();
      assertTrue(message.contains("update(map, key, action)"), message);
    }
  }

  @Test
  void aRecordThatLeadsToAnObjectIsRefused() {
    var forest = CallbacksTest_ClashTraits.traits(LONG, CallbacksTest_TreeTraits.INSTANCE);
    assertThrows(
        IllegalArgumentException.class, () -> new PmrConcurrentHashMap<>(LONG, forest, allocator));
  }
}
