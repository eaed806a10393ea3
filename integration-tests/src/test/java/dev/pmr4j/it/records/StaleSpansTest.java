package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static dev.pmr4j.it.records.Shop.customer;
import static dev.pmr4j.it.records.Shop.order;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorArg;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.it.records.Shop.Order;
import dev.pmr4j.resource.MonotonicResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** How long a span lasts, and who may share it. */
final class StaleSpansTest extends OnTestResource {
  private static final Line LINE = new Line(9, 9, 9);

  /** Runs code of the test's when it is closed. */
  @UsesAllocator
  static final class Fuse implements AllocatorAware {
    private final Allocator allocator;
    private Runnable onClose = () -> {};

    Fuse(@AllocatorArg Allocator allocator) {
      this.allocator = allocator;
    }

    Fuse(Fuse other, @AllocatorArg Allocator allocator) {
      this(allocator);
      onClose = other.onClose;
    }

    @Override
    public Allocator allocator() {
      return allocator;
    }

    @Override
    public void close() {
      onClose.run();
    }
  }

  @UsesAllocator
  record Socket(long id, Fuse fuse) {}

  @UsesAllocator
  record Board(List<Socket> sockets) {}

  private PmrArrayList<Order> orders(int count) {
    var list = list(Shop_OrderTraits.INSTANCE);
    IntStream.range(0, count).forEach(i -> list.add(order(i)));
    return list;
  }

  private static void assertEnded(Class<? extends Throwable> how, Shop_OrderTraits.Span span) {
    List.<Executable>of(
            span::size,
            () -> span.id(0),
            () -> span.symbol(0),
            () -> span.symbolChars(0),
            () -> span.lines(0),
            () -> span.linesSpan(0),
            () -> span.toRecord(0),
            () -> span.setId(0, 1),
            () -> span.setSymbol(0, "x"),
            () -> span.resizeLines(0, 1),
            () -> span.assign(0, order(1)))
        .forEach(use -> assertThrows(how, use));
  }

  private static void assertEnded(Class<? extends Throwable> how, Shop_LineTraits.Span span) {
    List.<Executable>of(span::size, () -> span.price(0), () -> span.set(0, 1, 1, 1))
        .forEach(use -> assertThrows(how, use));
  }

  @Test
  void aStructuralChangeEndsASpanAndAllThatCameFromIt() {
    for (var change :
        List.<Consumer<PmrArrayList<Order>>>of(
            list -> list.add(order(5)),
            List::removeLast,
            List::clear,
            list -> list.sort(Comparator.comparingLong(Order::id).reversed()),
            list -> list.ensureCapacity(100),
            PmrArrayList::trimToSize,
            list -> list.swap(orders(3)),
            list -> list.assign(orders(3)),
            list -> list.move().close(),
            list -> Shop_OrderTraits.resize(list, 4),
            list -> Shop_OrderTraits.cursor(list).append(1, "", List.of()))) {
      var list = orders(3);
      var span = Shop_OrderTraits.span(list);
      var lines = span.linesSpan(0);
      CharSequence symbol = span.symbolChars(0);
      change.accept(list);
      assertEnded(ConcurrentModificationException.class, span);
      assertEnded(ConcurrentModificationException.class, lines);
      assertThrows(ConcurrentModificationException.class, symbol::length);
      assertTrue(span.toString().contains("has ended"));
    }
  }

  @Test
  void aNestedSpanEndsWithItsOwnListAndNoOther() {
    for (var change :
        List.<Consumer<List<Order>>>of(
            list -> list.set(0, order(0)),
            list -> Shop_OrderTraits.ref(list, 0).lines().add(LINE),
            list -> Shop_OrderTraits.ref(list, 0).linesCursor().append(1, 1, 1),
            list -> Shop_OrderTraits.ref(list, 0).linesCursor().ensureCapacity(50),
            list -> Shop_OrderTraits.span(list).assign(0, order(0)),
            list -> Shop_OrderTraits.span(list).setLines(0, order(0).lines()),
            list -> Shop_OrderTraits.span(list).resizeLines(0, 1),
            list -> {
              Shop_OrderTraits.span(list).setLines(0, null);
              Shop_OrderTraits.span(list).resizeLines(0, 2);
            })) {
      var list = orders(2);
      var span = Shop_OrderTraits.span(list);
      var changed = span.linesSpan(0);
      var sibling = span.linesSpan(1);
      change.accept(list);
      assertEnded(ConcurrentModificationException.class, changed);
      assertEquals(-1, sibling.price(1));
      assertEquals(list.getFirst(), span.toRecord(0));
    }
  }

  @Test
  void resizingNeverSpansAListThatClosingItsRecordsHasFreed() {
    assertThrows(ConcurrentModificationException.class, () -> cutShort(List::clear));
    assertThrows(
        ConcurrentModificationException.class, () -> cutShort(list -> list.ensureCapacity(100)));
    assertThrows(IllegalStateException.class, () -> cutShort(PmrArrayList::close));
    assertNull(cutShort(list -> list.set(0, new Board(null))));
    assertEquals(7, cutShort(list -> list.set(0, new Board(List.of(new Socket(7, null))))).id(0));
  }

  private StaleSpansTest_SocketTraits.Span cutShort(Consumer<PmrArrayList<Board>> onClose) {
    var list = list(StaleSpansTest_BoardTraits.INSTANCE);
    var boards = StaleSpansTest_BoardTraits.resize(list, 1);
    var sockets = boards.resizeSockets(0, 2);
    sockets.setFuse(1, new Fuse(allocator));
    sockets.fuse(1).onClose = () -> onClose.accept(list);
    return boards.resizeSockets(0, 1);
  }

  @Test
  void aSpanEndsWithAListTwoLevelsAboveIt() {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    var span = Shop_CustomerTraits.span(customers);
    var lines = span.ordersSpan(0).linesSpan(1);
    span.setName(0, LONG_TEXT);
    assertEquals(2, lines.price(0));
    span.orders(0).removeFirst();
    assertEnded(ConcurrentModificationException.class, lines);
  }

  @Test
  void aSpanOfAMapsValueOutlivesOtherKeysButNotItsOwn() {
    var map = map(TypeTraits.INT, PmrArrayList.traits(Shop_LineTraits.INSTANCE));
    map.put(0, List.of(LINE));
    var lines = Shop_LineTraits.span(map.get(0));
    IntStream.range(1, 100).forEach(key -> map.put(key, List.of()));
    assertEquals(LINE, lines.toRecord(0));
    map.put(0, List.of(LINE));
    assertEnded(ConcurrentModificationException.class, lines);
  }

  @Test
  void aSpanEndsWithItsMemory() {
    try (var arena = new MonotonicResource()) {
      for (var end :
          List.<Consumer<PmrArrayList<Order>>>of(
              PmrArrayList::close, _ -> arena.reset(), _ -> arena.release())) {
        var list = new PmrArrayList<>(Shop_OrderTraits.INSTANCE, Allocator.of(arena));
        var span = Shop_OrderTraits.resize(list, 1);
        var lines = span.resizeLines(0, 1);
        end.accept(list);
        assertEnded(IllegalStateException.class, span);
        assertEnded(IllegalStateException.class, lines);
      }
    }
  }

  @Test
  void aSpanUnderALockEndsWithItsCallbackAndWritesOnlyInAnUpdate() {
    var map =
        closedLater(
            new PmrConcurrentHashMap<>(TypeTraits.LONG, Shop_CustomerTraits.INSTANCE, allocator));
    map.put(1L, customer(1));
    var read =
        Shop_CustomerTraits.read(
            map,
            1L,
            customer -> {
              var orders = Shop_OrderTraits.span(customer.orders());
              List.<Executable>of(
                      () -> orders.setId(0, 5),
                      () -> orders.setSymbol(0, "x"),
                      () -> orders.resizeLines(0, 5),
                      () -> orders.linesSpan(0).set(0, 1, 1, 1),
                      () -> Shop_OrderTraits.resize(customer.orders(), 5))
                  .forEach(write -> assertThrows(UnsupportedOperationException.class, write));
              return orders;
            });
    assertEnded(IllegalStateException.class, read);
    var written =
        Shop_CustomerTraits.updateAndGet(
            map, 1L, customer -> Shop_OrderTraits.resize(customer.orders(), 3).resizeLines(2, 1));
    assertEnded(IllegalStateException.class, written);
    assertEquals(new Order(0, null, List.of(new Line(0, 0, 0))), map.get(1L).orders().get(2));
  }

  @Test
  void manyThreadsReadThroughOneSpan() throws Exception {
    int threads = 4;
    var list = orders(200);
    var span = Shop_OrderTraits.span(list);
    var shared = span.linesSpan(7);
    // The change between rounds sends all the readers down the slow path at once.
    var round = new CyclicBarrier(threads, () -> list.set(0, order(0)));
    Callable<List<Order>> reader =
        () -> {
          var seen = new ArrayList<Order>();
          for (int i = 0; i < span.size(); i++) {
            round.await();
            var lines = span.linesSpan(i);
            long id = shared.price(0) - 7 + span.id(i);
            var both = List.of(lines.toRecord(0), lines.toRecord(1));
            seen.add(new Order(id, span.symbolChars(i).toString(), both));
          }
          return seen;
        };
    try (var pool = Executors.newFixedThreadPool(threads)) {
      var readers = Collections.nCopies(threads, reader);
      for (Future<List<Order>> seen : pool.invokeAll(readers, 1, TimeUnit.MINUTES)) {
        assertEquals(IntStream.range(0, 200).mapToObj(Shop::order).toList(), seen.get());
      }
    }
  }
}
