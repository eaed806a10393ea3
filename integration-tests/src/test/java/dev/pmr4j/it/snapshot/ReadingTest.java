package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.it.records.GeneralTraits;
import dev.pmr4j.it.snapshot.Model.Line;
import dev.pmr4j.it.snapshot.Model.Order;
import dev.pmr4j.it.types.Dump;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import dev.pmr4j.snapshot.SnapshotException.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** What can be done with an open snapshot, and what cannot. */
final class ReadingTest {
  private static final TypeTraits<Order> ORDER = Model_OrderTraits.INSTANCE;
  private static final TypeTraits<List<Order>> LIST = PmrArrayList.traits(ORDER);
  private static final TypeTraits<Map<String, Order>> MAP = PmrHashMap.traits(STRING, ORDER);

  @TempDir Path directory;
  private Path file;
  @AutoClose private Snapshot snapshot;

  @BeforeEach
  void open() throws IOException {
    file = Sample.save(directory.resolve("a"), Sample.all(100));
    snapshot = Snapshot.open(file);
  }

  @Test
  void referencesCursorsSpansAndLookupsWorkFromManyThreads() throws Exception {
    Callable<Long> reader =
        () -> {
          List<Order> orders = snapshot.get("list of 100", LIST);
          var lookup = Model_OrderTraits.lookup(snapshot.get("map of 100", MAP));
          var span = Model_OrderTraits.span(orders);
          long sum = 0;
          for (var cursor = Model_OrderTraits.cursor(orders); cursor.moveNext(); ) {
            int id = (int) cursor.id();
            assertTrue(lookup.find(cursor.symbol()));
            assertEquals(id, lookup.id());
            assertEquals(Model.order(id).lines(), Model_OrderTraits.ref(orders, id).lines());
            sum += span.linesSpan(id).size();
          }
          return sum;
        };
    try (var threads = Executors.newFixedThreadPool(4)) {
      for (Future<Long> sum : threads.invokeAll(Collections.nCopies(16, reader))) {
        assertEquals(150, sum.get());
      }
    }
  }

  @Test
  void aRecordAtTheRootIsReachedInPlace() throws IOException {
    var order = Model_OrderTraits.ref(snapshot.box("order", ORDER));
    assertEquals(new Line(4, 1), order.lines().get(1));
    assertThrows(UnsupportedOperationException.class, () -> order.setId(1));
    assertThrows(UnsupportedOperationException.class, () -> order.lines().clear());
  }

  @Test
  void everyWriteIsRefused() throws IOException {
    List<Order> orders = snapshot.get("list of 100", LIST);
    var lookup = Model_OrderTraits.lookup(snapshot.get("map of 100", MAP));
    assertTrue(lookup.find("S1"));
    List<Executable> writes =
        new ArrayList<>(
            List.of(
                () -> orders.set(0, Model.order(1)),
                () -> orders.sort(Comparator.comparing(Order::symbol)),
                () -> lookup.setId(2),
                () -> lookup.linesCursor().append(1, 1),
                () -> Model_OrderTraits.span(orders).setId(0, 1),
                () -> Model_OrderTraits.span(orders).linesSpan(1).setQuantity(0, 1),
                () -> Model_OrderTraits.resize(orders, 1),
                () -> snapshot.box("order", ORDER).set(Model.order(1)),
                () -> ((PmrString) snapshot.get("text of 100", PmrString.traits())).append('a')));
    for (Sample<?> sample : Sample.containers(100)) {
      Object view = sample.getFrom(snapshot);
      if ((view instanceof Map<?, ?> map ? map.entrySet() : view) instanceof Collection<?> all) {
        writes.add(all::clear);
        writes.add(() -> all.removeIf(_ -> true));
      }
    }
    writes.forEach(write -> assertThrows(UnsupportedOperationException.class, write));
    for (Sample<?> sample : Sample.all(100)) {
      sample.assertIn(snapshot);
    }
  }

  @Test
  void everyViewEndsWithTheSnapshot() throws IOException {
    List<Order> orders = snapshot.get("list of 100", LIST);
    var cursor = Model_OrderTraits.cursor(orders);
    var span = Model_OrderTraits.span(orders);
    Iterator<Order> iterator = orders.iterator();
    Order copy = orders.get(3);
    List<Executable> uses =
        new ArrayList<>(
            List.of(
                cursor::moveNext,
                iterator::next,
                () -> span.id(0),
                snapshot::names,
                snapshot::describe,
                () -> snapshot.get("order", ORDER)));
    for (Sample<?> sample : Sample.containers(100)) {
      Object view = sample.getFrom(snapshot);
      uses.add(() -> Dump.of(view instanceof CharSequence text ? text.length() : view));
    }
    snapshot.close();
    uses.forEach(use -> assertThrows(IllegalStateException.class, use));
    assertEquals(Model.order(3), copy);
  }

  @Test
  void closingDuringReadsEndsThemWithAnException() throws Exception {
    Map<String, Order> orders = snapshot.get("map of 100", MAP);
    var reading = new CountDownLatch(2);
    Callable<Object> reader =
        () -> {
          for (int i = 0; ; i = (i + 1) % 100) {
            assertEquals(Model.order(i), orders.get(Model.order(i).symbol()));
            reading.countDown();
          }
        };
    try (var threads = Executors.newFixedThreadPool(2)) {
      var results = List.of(threads.submit(reader), threads.submit(reader));
      reading.await();
      snapshot.close();
      for (Future<?> result : results) {
        Throwable end = assertThrows(ExecutionException.class, result::get).getCause();
        assertInstanceOf(IllegalStateException.class, end);
      }
    }
  }

  @Test
  void aCopyOfAViewIsAnOrdinaryContainer() throws IOException {
    try (var copy = new PmrHashMap<>(STRING, ORDER)) {
      copy.putAll(snapshot.get("map of 100", MAP));
      snapshot.close();
      assertEquals(Model.order(99), copy.remove(Model.order(99).symbol()));
    }
  }

  @Test
  void aReaderKeepsItsFileWhenItIsReplaced() throws IOException {
    Sample.save(file, Sample.values());
    for (Sample<?> sample : Sample.containers(100)) {
      sample.assertIn(snapshot);
    }
  }

  @Test
  void aMissingNameAndTraitsThatDoNotFitAreToldApart() {
    var missing = assertThrows(SnapshotException.class, () -> snapshot.get("orders", LIST));
    assertEquals(Reason.MISSING_NAME, missing.reason());
    var unfit = assertThrows(SnapshotException.class, () -> snapshot.get("map of 100", LIST));
    assertEquals(Reason.MISMATCH, unfit.reason());
    assertEquals(
        file
            + " does not fit the traits at map of 100: the file has hash map<string, Order>, and"
            + " the traits have list<Order>",
        unfit.getMessage());
  }

  @Test
  void theFileDescribesItself() throws IOException {
    Sample.save(file, List.of(new Sample<>("orders", LIST, List.of(Model.order(1)))));
    try (var small = Snapshot.open(file)) {
      assertEquals(List.of("orders"), List.copyOf(small.names()));
      assertEquals(
          List.of(
              "orders: list<Order>, 96 bytes",
              "enum Side(BUY, SELL)",
              "record Order(id: long, symbol: string, side: Side, lines: list<Line>)",
              "record Line(sku: long, quantity: int)"),
          small.describe().lines().toList());
    }
  }

  @UsesAllocator
  interface Basket extends AllocatorAware, AutoCloseable {
    List<String> items();

    @Override
    void close();
  }

  record Old(String first, String second) {}

  @Test
  void aRefusedPutGivesTheRemedyAndLosesNothing() throws IOException {
    var old = GeneralTraits.of(Old.class, Old::new, STRING, Old::first, STRING, Old::second);
    List<String> withNull =
        new ArrayList<>(Collections.nCopies(100_000, "not short enough to fit"));
    withNull.add(null);
    try (var out = Snapshot.create(file)) {
      out.put("before", STRING, "a text that has a block");
      assertRefused(
          "Save a record of its data",
          () -> out.put("a", PmrArrayList.traits(ReadingTest_BasketTraits.INSTANCE), List.of()));
      assertRefused("Compile it again", () -> out.put("a", old, new Old("", "")));
      assertRefused("already has", () -> out.put("before", LONG, 1L));
      assertRefused(
          "Two keys are equal",
          () ->
              out.put(
                  "a",
                  PmrHashSet.traits(TypeTraits.of(byte[].class)),
                  Set.of(new byte[] {1}, "\1".getBytes(UTF_8))));
      assertThrows(
          NullPointerException.class, () -> out.put("a", PmrArrayList.traits(STRING), withNull));
      out.put("a", LIST, List.of(Model.order(3)));
      out.commit();
      assertThrows(IllegalStateException.class, () -> out.put("b", LONG, 1L));
    }
    try (var saved = Snapshot.open(file)) {
      assertEquals("a text that has a block", saved.get("before", STRING));
      assertEquals(List.of(Model.order(3)), saved.get("a", LIST));
    }
    assertTrue(Files.size(file) < 1000);
  }

  private static void assertRefused(String remedy, Executable put) {
    String message = assertThrows(IllegalArgumentException.class, put).getMessage();
    assertTrue(message.contains(remedy), message);
  }
}
