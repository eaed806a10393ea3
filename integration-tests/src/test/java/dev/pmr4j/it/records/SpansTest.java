package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static dev.pmr4j.it.records.Shop.customer;
import static dev.pmr4j.it.records.Shop.order;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.it.records.Shop.Address;
import dev.pmr4j.it.records.Shop.Customer;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.it.records.Shop.Order;
import dev.pmr4j.it.records.Shop.Range;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.spi.ListSpan;
import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reading and building lists of records by index. */
final class SpansTest extends OnTestResource {
  private static final Line BLANK = new Line(0, 0, 0);

  /** Its names are those that the generated code would choose. */
  @UsesAllocator
  record Span(int size, int index, int span, int at, int locate, int set, List<Line> writer) {}

  @UsesAllocator
  record Tree<T>(T value, List<Tree<T>> children) {}

  @UsesAllocator
  record Topic(List<Topic> below, List<String> tags) {}

  @UsesAllocator
  record Ranges(List<Range> all) {}

  @Test
  void readsEveryKindOfComponent() {
    var customers = list(Shop_CustomerTraits.INSTANCE);
    customers.addAll(List.of(customer(1), customer(2)));
    var span = Shop_CustomerTraits.span(customers);
    assertEquals(2, span.size());
    assertEquals(customer(2), span.toRecord(1));
    assertEquals(LONG_TEXT + 2, span.name(1));
    assertEquals(LONG_TEXT + 2, span.nameChars(1).toString());
    assertEquals(Shop.Side.SELL, span.side(1));
    assertEquals(2, span.addressRef(1).zip());
    assertEquals(customer(2).notes(), span.notes(1));
    assertEquals("ACME", span.ordersSpan(1).symbolChars(0).toString());
    assertEquals(-3, span.ordersSpan(1).linesSpan(1).price(1));
    assertEquals("Span of Customer[size=2]", span.toString());
  }

  @Test
  void buildsNestedListsInBulk() {
    var list = list(Shop_OrderTraits.INSTANCE);
    var orders = Shop_OrderTraits.resize(list, 40);
    var expected = new ArrayList<Order>();
    for (int i = 0; i < orders.size(); i++) {
      orders.setId(i, i);
      orders.setSymbol(i, "s".repeat(i));
      var lines = orders.resizeLines(i, i);
      var heap = new ArrayList<Line>();
      for (int j = 0; j < lines.size(); j++) {
        lines.set(j, i, j, -1);
        heap.add(new Line(i, j, -1));
      }
      expected.add(new Order(i, "s".repeat(i), heap));
    }
    assertEquals(expected, list);
  }

  @Test
  void writesThroughEveryKindOfComponent() {
    var customers = list(Shop_CustomerTraits.INSTANCE, customer(1));
    var span = Shop_CustomerTraits.span(customers);
    span.setName(0, null);
    span.addressRef(0).setCity("Oslo");
    span.notes(0).clear();
    span.ordersSpan(0).assign(0, order(7));
    span.ordersSpan(0).set(1, 8, LONG_TEXT, List.of(BLANK));
    span.ordersSpan(0).linesSpan(1).setQuantity(0, 5);
    span.ordersSpan(0).lines(1).add(BLANK);
    Order second = new Order(8, LONG_TEXT, List.of(new Line(0, 5, 0), BLANK));
    assertEquals(
        new Customer(
            null,
            new Address("Oslo", 1),
            Shop.Side.SELL,
            List.of(order(7), second),
            Collections.emptyMap()),
        customers.getFirst());
  }

  @Test
  void aBlankShowsNothingOfWhatTheMemoryHeld() {
    try (var pool = new PoolResource();
        var list = new PmrArrayList<>(Shop_OrderTraits.INSTANCE, Allocator.of(pool))) {
      for (int count = 0; count < 70; count++) {
        list.add(new Order(-1, LONG_TEXT, Collections.nCopies(count, new Line(-1, -1, -1))));
        list.clear();
        var orders = Shop_OrderTraits.resize(list, 1);
        assertEquals(List.of(new Order(0, null, null)), list);
        assertNull(orders.symbolChars(0));
        assertNull(orders.linesSpan(0));
        assertEquals(count, orders.resizeLines(0, count).size());
        assertEquals(Collections.nCopies(count, BLANK), list.getFirst().lines());
        list.clear();
      }
    }
  }

  @Test
  void resizingKeepsTheFirstRecordsAndFreesTheRest() {
    var list = list(Shop_OrderTraits.INSTANCE);
    list.addAll(List.of(order(1), order(3)));
    var orders = Shop_OrderTraits.resize(list, 1);
    assertEquals(3, orders.resizeLines(0, 3).size());
    assertEquals(List.of(new Line(1, 2, 1), new Line(3, 4, -1), BLANK), orders.lines(0));
    assertEquals(1, orders.resizeLines(0, 1).size());
    assertEquals(List.of(new Order(1, LONG_TEXT + 1, List.of(new Line(1, 2, 1)))), list);
  }

  @Test
  void badIndexesAndSizesChangeNothing() {
    var list = list(Shop_OrderTraits.INSTANCE, order(1));
    var orders = Shop_OrderTraits.resize(list, 2);
    for (int index : new int[] {-1, 2, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
      assertThrows(IndexOutOfBoundsException.class, () -> orders.id(index));
      assertThrows(IndexOutOfBoundsException.class, () -> orders.setSymbol(index, "x"));
      assertThrows(IndexOutOfBoundsException.class, () -> orders.resizeLines(index, 1));
      assertThrows(IndexOutOfBoundsException.class, () -> orders.linesSpan(0).set(index, 1, 1, 1));
    }
    assertThrows(IllegalArgumentException.class, () -> Shop_OrderTraits.resize(list, -1));
    assertThrows(IllegalArgumentException.class, () -> orders.resizeLines(0, -1));
    assertThrows(IllegalArgumentException.class, () -> orders.resizeLines(1, -1));
    assertThrows(NullPointerException.class, () -> orders.assign(0, null));
    assertEquals(List.of(order(1), new Order(0, null, null)), list);
  }

  @Test
  @SuppressWarnings("unchecked") // A wrong cast is the misuse.
  void otherListsAreRefusedUnchanged() {
    var linked = closedLater(new PmrLinkedList<>(Shop_LineTraits.INSTANCE, allocator));
    var nullable = list(Shop_LineTraits.INSTANCE.nullable());
    var lines = list(Shop_LineTraits.INSTANCE, BLANK);
    for (List<Line> list : List.of(new ArrayList<Line>(), linked, nullable, lines.subList(0, 1))) {
      assertThrows(IllegalArgumentException.class, () -> Shop_LineTraits.span(list));
      assertThrows(IllegalArgumentException.class, () -> Shop_LineTraits.resize(list, 3));
    }
    List<Order> cast = (List<Order>) (List<?>) lines;
    assertThrows(ClassCastException.class, () -> Shop_OrderTraits.span(cast));
    assertThrows(ClassCastException.class, () -> Shop_OrderTraits.resize(cast, 3));
    assertEquals(List.of(BLANK), lines);
  }

  @Test
  void aRecordThatValidatesIsReadOnlyAllTheWayDown() {
    Range range = new Range(1, 2, new Address("Oslo", 1), List.of(BLANK));
    var list = list(Shop_RangeTraits.INSTANCE, range);
    var ranges = Shop_RangeTraits.span(list);
    assertEquals(0, ranges.linesSpan(0).price(0));
    assertThrows(UnsupportedOperationException.class, () -> ranges.linesSpan(0).setPrice(0, 1));
    assertThrows(UnsupportedOperationException.class, () -> ranges.linesSpan(0).set(0, 1, 1, 1));
    assertThrows(UnsupportedOperationException.class, () -> ranges.linesSpan(0).assign(0, BLANK));
    assertThrows(UnsupportedOperationException.class, () -> ranges.lines(0).add(BLANK));
    assertThrows(UnsupportedOperationException.class, () -> ranges.placeRef(0).setZip(2));
    assertThrows(
        UnsupportedOperationException.class, () -> Shop_LineTraits.resize(ranges.lines(0), 3));
    assertThrows(
        UnsupportedOperationException.class,
        () -> Shop_LineTraits.span(ranges.lines(0)).setSku(0, 1));
    assertEquals(List.of(range), list);
  }

  @Test
  void aRecordThatValidatesIsNeverBlank() {
    assertEquals(Set.of(), writers(Shop_RangeTraits.class));
    assertEquals(Set.of(), writers(Shop_RangeTraits.Span.class));
    assertEquals(Set.of("assign", "set", "setAll"), writers(SpansTest_RangesTraits.Span.class));
    // As code does that was generated before the record gained its constructor.
    var list = list(Shop_RangeTraits.INSTANCE);
    assertThrows(UnsupportedOperationException.class, () -> ListSpan.resized(list, Range.class, 1));
    assertTrue(list.isEmpty());
  }

  private static Set<String> writers(Class<?> generated) {
    return Stream.of(generated.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(Method::getName)
        .filter(name -> name.matches("(set|resize|assign).*"))
        .collect(Collectors.toSet());
  }

  @Test
  void resizingIsTooLongForTheJitToInline() throws IOException {
    int freqInlineSize = 325;
    try (var file = ListSpan.class.getResourceAsStream("ListSpan.class")) {
      int length =
          ClassFile.of().parse(file.readAllBytes()).methods().stream()
              .filter(method -> method.methodName().equalsString("resize"))
              .mapToInt(
                  method -> method.findAttribute(Attributes.code()).orElseThrow().codeLength())
              .sum();
      assertTrue(length > freqInlineSize, "A build in bulk would allocate each nested span");
    }
  }

  @Test
  void componentsMayHaveTheGeneratorsNames() {
    var list = list(SpansTest_SpanTraits.INSTANCE);
    var spans = SpansTest_SpanTraits.resize(list, 1);
    spans.set(0, 2, 3, 4, 5, 6, 7, List.of(BLANK));
    assertEquals(
        List.of(1, 2, 3, 6), List.of(spans.size(), spans.size(0), spans.index(0), spans.locate(0)));
    assertEquals(new Span(2, 3, 4, 5, 6, 7, List.of(BLANK)), list.iterator().next());
  }

  @Test
  void aGenericTreeIsBuiltDownToTheNestingLimit() {
    var list = list(SpansTest_TreeTraits.traits(TypeTraits.STRING));
    var top = SpansTest_TreeTraits.resize(list, 1);
    top.setValue(0, "root");
    top.resizeChildren(0, 1).setValue(0, LONG_TEXT);
    assertEquals(List.of(new Tree<>("root", List.of(new Tree<>(LONG_TEXT, null)))), list);
    assertThrows(
        IllegalArgumentException.class,
        () -> {
          var level = top;
          for (int depth = 0; depth < 600; depth++) {
            level = level.resizeChildren(0, 1);
          }
        });
    assertEquals(list, closedLater(new PmrArrayList<>(list, allocator)));
  }

  @Test
  void anEmptyListCountsAsALevelWhenItsContainerIsMovedDown() {
    var topic = new Topic(null, new ArrayList<>());
    var level = SpansTest_TopicTraits.resize(list(SpansTest_TopicTraits.INSTANCE), 1);
    List<Topic> lowest;
    do {
      var next = level.resizeBelow(0, 1);
      lowest = level.below(0);
      level = next;
    } while (fits(lowest, topic));
    var full = (PmrArrayList<Topic>) lowest;
    var source = list(SpansTest_TopicTraits.INSTANCE, topic);
    assertThrows(IllegalArgumentException.class, () -> full.swap(source));
    assertEquals(List.of(topic), source);
  }

  private static boolean fits(List<Topic> list, Topic topic) {
    try {
      list.set(0, topic);
      return true;
    } catch (IllegalArgumentException tooDeep) {
      return false;
    }
  }
}
