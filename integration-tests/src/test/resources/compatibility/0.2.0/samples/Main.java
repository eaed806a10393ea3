package samples;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.TestResource;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import samples.Records.Basket;
import samples.Records.Constant;
import samples.Records.Line;
import samples.Records.Mixed;
import samples.Records.Name;
import samples.Records.Node;
import samples.Records.Order;
import samples.Records.Pair;
import samples.Records.Range;
import samples.Records.Scalars;
import samples.Records.Side;
import samples.Records.Sum;

/** Runs the generated code of every sample. It throws on a wrong result or a leak. */
public final class Main {
  private static final String TEXT = "a text too long to be stored inline";
  private static final Order ORDER =
      new Order(1, TEXT, Side.SELL, new Line(7, 990), List.of(new Line(8, 20)));

  private final Allocator allocator;

  private Main(Allocator allocator) {
    this.allocator = allocator;
  }

  public static void main(String[] args) throws IOException {
    try (var resource = new TestResource()) {
      var main = new Main(Allocator.of(resource));
      main.handWrittenClasses();
      main.abstractTypes();
      main.wholeRecords();
      main.mixedComponents();
      main.recordsInPlace();
      Applications.run(main.allocator);
      main.validatingRecords();
    }
  }

  private void handWrittenClasses() throws IOException {
    try (var notes = new PmrArrayList<>(Classes_NoteTraits.INSTANCE, allocator);
        var note = Classes_NoteTraits.construct(allocator, TEXT, "too");
        var copy = Classes_NoteTraits.copy(note, allocator);
        var bag = Classes_BagTraits.construct(allocator, TypeTraits.INT);
        var arena = Arena.ofConfined()) {
      notes.emplace(Classes_NoteTraits.of(TEXT));
      notes.add(copy);
      expect(TEXT + " too", notes.getLast().text.toString());
      expect(allocator, notes.getFirst().allocator());
      expect(allocator, bag.items.allocator());
      expect(16L, Classes_BufferTraits.construct(arena, 16).bytes.byteSize());
    }
  }

  private void abstractTypes() {
    try (var basket = Classes_BasketTraits.construct(allocator, 1);
        var other = Classes_BasketTraits.construct(allocator, 2);
        var shelf = Classes_ShelfTraits.construct(allocator, TypeTraits.STRING)) {
      basket.orders().add(ORDER);
      basket.totals().put(TEXT, 5L);
      basket.history().visits().add(3L);
      Classes_BasketTraits.swap(basket, other);
      expect(2L, basket.getId());
      Classes_BasketTraits.assign(basket, other);
      try (var copy = Classes_BasketTraits.copy(basket, allocator);
          var moved = Classes_BasketTraits.move(basket)) {
        expect(copy, moved);
        expect(copy.hashCode(), other.hashCode());
        expect(List.of(), basket.orders());
        Classes_BasketTraits.moveFrom(basket, moved);
        expect(List.of(ORDER), basket.orders());
      }
      shelf.items().add(TEXT);
      expect("Shelf[items=[" + TEXT + "]]", shelf.toString());
    }
  }

  private void wholeRecords() {
    Node leaf = new Node(1, null, List.of());
    storesAndFinds(Records_OrderTraits.INSTANCE, ORDER);
    storesAndFinds(
        Records_ScalarsTraits.INSTANCE, new Scalars(true, (byte) 1, (short) 2, 'c', -0f, 0.5));
    storesAndFinds(
        Records_PairTraits.traits(TypeTraits.STRING, Records_OrderTraits.INSTANCE),
        new Pair<>(TEXT, ORDER));
    storesAndFinds(Records_NodeTraits.INSTANCE, new Node(2, leaf, List.of(leaf, leaf)));
    storesAndFinds(
        Records_ExprTraits.INSTANCE, new Sum(new Constant(1), new Sum(new Constant(2), null)));
    storesAndFinds(
        Records_BasketTraits.INSTANCE,
        new Basket(List.of(TEXT), ORDER.lines(), List.of(List.of(1L, 2L), List.of())));
    try (var names = new PmrHashMap<>(Records_NameTraits.INSTANCE, TypeTraits.INT, allocator)) {
      names.put(new Name("Ada"), 1);
      expect(1, names.get(new Name("ADA")));
    }
  }

  private void mixedComponents() {
    Mixed mixed =
        new Mixed(
            null,
            new BigDecimal("1.50"),
            new byte[] {1, 2},
            Optional.of(TEXT),
            Set.of(TEXT),
            Map.of(TEXT, ORDER.best()),
            new TreeMap<>(Map.of(1L, TEXT)),
            URI.create("urn:sample"));
    try (var list = new PmrArrayList<>(Records_MixedTraits.INSTANCE, allocator)) {
      list.add(mixed);
      expect(components(mixed), components(list.getFirst()));
    }
  }

  private static List<?> components(Mixed m) {
    return Arrays.asList(
        m.boxed(),
        m.amount(),
        Arrays.toString(m.raw()),
        m.comment(),
        m.tags(),
        m.byName(),
        m.sorted(),
        m.link());
  }

  private void recordsInPlace() {
    try (var list = new PmrArrayList<>(Records_OrderTraits.INSTANCE, allocator);
        var map = new PmrHashMap<>(TypeTraits.LONG, Records_OrderTraits.INSTANCE, allocator)) {
      var cursor = Records_OrderTraits.cursor(list);
      cursor.append(1, "", Side.BUY, new Line(7, 0), List.of()).linesCursor().append(8, 20);
      var ref = Records_OrderTraits.ref(list, 0);
      ref.setSymbol(TEXT);
      ref.setSide(Side.SELL);
      ref.bestRef().setPrice(990);
      expect(ORDER, ref.toRecord());

      map.put(1L, ORDER);
      var lookup = Records_OrderTraits.lookup(map);
      expect(true, lookup.findLong(1));
      expect(TEXT, lookup.symbolChars().toString());
    }
  }

  private void validatingRecords() {
    try (var ranges = new PmrArrayList<>(Records_RangeTraits.INSTANCE, allocator)) {
      ranges.add(new Range(1, 5));
      var range = Records_RangeTraits.ref(ranges, 0);
      range.setLow(2);
      try {
        range.setLow(6);
        throw new AssertionError("the constructor was bypassed");
      } catch (IllegalArgumentException _) {
        expect(List.of(new Range(2, 5)), ranges);
      }
    }
  }

  private <T> void storesAndFinds(TypeTraits<T> traits, T value) {
    try (var map = new PmrHashMap<>(traits, traits, allocator)) {
      map.put(value, value);
      try (var copy = new PmrHashMap<>(map, allocator)) {
        expect(value, copy.get(value));
      }
    }
  }

  static void expect(Object expected, Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError("expected " + expected + " but was " + actual);
    }
  }
}
