package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MemoryResource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The nested record of the order benchmarks. */
@UsesAllocator
record Order(long id, String symbol, List<Line> lines) {
  static final int LINES = 4;

  private static final String[] SYMBOLS =
      IntStream.range(0, 64).mapToObj(i -> "SYM" + i * 37).toArray(String[]::new);

  /** Symbols are shared, so heap orders pay nothing for theirs while stored orders copy them. */
  static String symbolOf(int order) {
    return SYMBOLS[order & 63];
  }

  /** Makes an order in the least memory that records allow. Its versions differ in their skus. */
  static Order of(int number, int version) {
    return new Order(
        number,
        symbolOf(number),
        List.of(
            new Line(version, 1, 100L + number),
            Line.of(number, 1),
            Line.of(number, 2),
            Line.of(number, 3)));
  }

  /** Adds up every component. The low half is the same for all versions of an order. */
  long digest() {
    long sum = id + symbol.length();
    for (Line line : lines) {
      sum += ((long) line.sku() << 32) + line.quantity() * line.price();
    }
    return sum;
  }

  /** The same, read in place. */
  static long digest(OrderTraits.Ref order) {
    long sum = order.id() + order.symbolChars().length();
    for (var line = order.linesCursor(); line.moveNext(); ) {
      sum += ((long) line.sku() << 32) + line.quantity() * line.price();
    }
    return sum;
  }

  /** Builds orders from records and exactly sized lists. */
  static List<Order> buildOnHeap(int count) {
    List<Order> orders = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      List<Line> lines = new ArrayList<>(LINES);
      for (int j = 0; j < LINES; j++) {
        lines.add(Line.of(i, j));
      }
      orders.add(new Order(i, symbolOf(i), lines));
    }
    return orders;
  }

  static long sumOnHeap(List<Order> orders) {
    long sum = 0;
    for (Order order : orders) {
      sum += order.id() + order.symbol().length();
      for (Line line : order.lines()) {
        sum += line.quantity() * line.price();
      }
    }
    return sum;
  }

  /** Builds the same orders through a cursor, and returns that. */
  static OrderTraits.Cursor buildInPlace(int count, MemoryResource resource) {
    var orders = new PmrArrayList<>(OrderTraits.INSTANCE, Allocator.of(resource));
    var order = OrderTraits.cursor(orders).ensureCapacity(count);
    for (int i = 0; i < count; i++) {
      var lines = order.append(i, symbolOf(i), List.of()).linesCursor().ensureCapacity(LINES);
      for (int j = 0; j < LINES; j++) {
        lines.append(i + j, j + 1, 100L + i);
      }
    }
    return order;
  }

  /** Builds the same orders through spans. */
  static OrderTraits.Span buildInSpans(int count, MemoryResource resource) {
    var list = new PmrArrayList<>(OrderTraits.INSTANCE, Allocator.of(resource));
    var orders = OrderTraits.resize(list, count);
    for (int i = 0; i < count; i++) {
      orders.setId(i, i);
      orders.setSymbol(i, symbolOf(i));
      var lines = orders.resizeLines(i, LINES);
      for (int j = 0; j < LINES; j++) {
        lines.set(j, i + j, j + 1, 100L + i);
      }
    }
    return orders;
  }

  static long sumInPlace(OrderTraits.Span orders) {
    long sum = 0;
    for (int i = 0; i < orders.size(); i++) {
      sum += orders.id(i) + orders.symbolChars(i).length();
      var lines = orders.linesSpan(i);
      for (int j = 0; j < lines.size(); j++) {
        sum += lines.quantity(j) * lines.price(j);
      }
    }
    return sum;
  }

  static long sumInPlace(OrderTraits.Cursor order) {
    long sum = 0;
    for (order.rewind(); order.moveNext(); ) {
      sum += order.id() + order.symbolChars().length();
      for (var line = order.linesCursor(); line.moveNext(); ) {
        sum += line.quantity() * line.price();
      }
    }
    return sum;
  }
}
