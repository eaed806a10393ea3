package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.BYTE;
import static dev.pmr4j.TypeTraits.CHAR;
import static dev.pmr4j.TypeTraits.DOUBLE;
import static dev.pmr4j.TypeTraits.FLOAT;
import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.LONG;
import static dev.pmr4j.TypeTraits.STRING;
import static dev.pmr4j.snapshot.Snapshot.Option.DROP_REMOVED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.FormerName;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import dev.pmr4j.snapshot.SnapshotException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The changes of a type that {@link RandomVersionsTest} does not make, and each refusal's words.
 */
final class EvolutionTest {
  private static final String DEPOT = "the only depot that there was";

  @TempDir Path directory;
  private boolean converted;

  private <S, T> T reopen(
      TypeTraits<S> before, S value, TypeTraits<T> after, Snapshot.Option... options)
      throws IOException {
    Path file = Sample.save(directory.resolve("a"), List.of(new Sample<>("v", before, value)));
    try (var resource = new TestResource();
        var snapshot = Snapshot.open(file, resource, options);
        var copy = new PmrArrayList<>(after)) {
      copy.add(snapshot.get("v", after));
      converted = snapshot.wasConverted("v");
      return copy.removeFirst();
    }
  }

  private <S> void assertRefused(
      TypeTraits<S> before, S value, TypeTraits<?> after, String expected) {
    var refusal = assertThrows(SnapshotException.class, () -> reopen(before, value, after));
    assertEquals(Reason.MISMATCH, refusal.reason());
    assertTrue(refusal.getMessage().contains(expected), refusal.getMessage());
  }

  @UsesAllocator
  record Entry(long sku, int quantity) {}

  @Test
  void aClassMayBeRenamedForNothing() throws IOException {
    assertEquals(
        new Entry(1, 2),
        reopen(
            Model_LineTraits.INSTANCE, new Model.Line(1, 2), EvolutionTest_EntryTraits.INSTANCE));
    assertFalse(converted);
  }

  @UsesAllocator
  record Item(
      @FormerName("quantity") Long count,
      long sku,
      boolean gift,
      String note,
      Integer discount,
      List<String> tags,
      Map<String, Item> parts,
      Optional<String> coupon,
      OptionalInt rank) {}

  @Test
  void componentsAreAddedRenamedAndWidened() throws IOException {
    assertEquals(
        new Item(
            2L, 1, false, null, null, List.of(), Map.of(), Optional.empty(), OptionalInt.empty()),
        reopen(Model_LineTraits.INSTANCE, new Model.Line(1, 2), EvolutionTest_ItemTraits.INSTANCE));
    assertTrue(converted);
  }

  @UsesAllocator
  record Sku(long sku) {}

  @Test
  void aComponentIsDroppedOnlyOnRequestAndNeverWithAnEntry() throws IOException {
    var lines = PmrHashSet.traits(Model_LineTraits.INSTANCE);
    var skus = PmrHashSet.traits(EvolutionTest_SkuTraits.INSTANCE);
    Set<Model.Line> one = Set.of(new Model.Line(1, 2));
    assertRefused(lines, one, skus, "at v[].quantity: Sku no longer has that component");
    assertEquals(Set.of(new Sku(1)), reopen(lines, one, skus, DROP_REMOVED));
    Set<Model.Line> two = Set.of(new Model.Line(1, 2), new Model.Line(1, 3));
    var refusal =
        assertThrows(SnapshotException.class, () -> reopen(lines, two, skus, DROP_REMOVED));
    assertTrue(refusal.getMessage().contains("one would be lost"), refusal.getMessage());
  }

  @UsesAllocator
  record Stocked(long sku, String depot) {
    Stocked {
      depot = depot == null ? DEPOT : depot;
    }
  }

  @Test
  void aRecordIsFoundWhoseConstructorFillsInAnAddedComponent() throws IOException {
    var sku = EvolutionTest_SkuTraits.INSTANCE;
    var stocked = EvolutionTest_StockedTraits.INSTANCE;
    var saved =
        new Sample<>(
            "v",
            PmrHashMap.traits(sku, PmrArrayList.traits(sku)),
            Map.of(new Sku(1), List.of(new Sku(2), new Sku(3))));
    try (var snapshot = Snapshot.open(Sample.save(directory.resolve("a"), List.of(saved)))) {
      Map<Stocked, List<Stocked>> stock =
          snapshot.get("v", PmrHashMap.traits(stocked, PmrArrayList.traits(stocked)));
      List<Stocked> others = stock.get(new Stocked(1, null));
      assertEquals(1, others.indexOf(new Stocked(3, null)));
      assertEquals(DEPOT, EvolutionTest_StockedTraits.ref(others, 0).depot());
    }
  }

  @UsesAllocator
  record Strict(long sku, String depot) {
    Strict {
      Objects.requireNonNull(depot, "depot");
    }
  }

  @Test
  void aConstructorMayRefuseTheDefaultOfAnAddedComponent() {
    assertRefused(
        PmrArrayList.traits(EvolutionTest_SkuTraits.INSTANCE),
        List.of(new Sku(1)),
        PmrArrayList.traits(EvolutionTest_StrictTraits.INSTANCE),
        "NullPointerException: depot");
  }

  enum Direction {
    HOLD,
    @FormerName("SELL")
    ASK
  }

  @Test
  void aConstantMayBeRenamedAndRemovedUnlessItIsInUse() throws IOException {
    var sides = PmrArrayList.traits(TypeTraits.of(Model.Side.class));
    var directions = PmrArrayList.traits(TypeTraits.of(Direction.class));
    assertEquals(List.of(Direction.ASK), reopen(sides, List.of(Model.Side.SELL), directions));
    assertRefused(sides, List.of(Model.Side.BUY), directions, "at v[]: a value is a BUY");
  }

  @UsesAllocator
  sealed interface Formula {}

  record Negation(Formula of) implements Formula {}

  @FormerName("Sum")
  record Addition(Formula right, Formula left) implements Formula {}

  record Constant(double value) implements Formula {}

  @Test
  void aCaseMayBeRenamedAndRemovedUnlessItIsInUse() throws IOException {
    var formula = EvolutionTest_FormulaTraits.INSTANCE;
    assertEquals(
        new Addition(new Constant(2), new Constant(1)),
        reopen(
            Model_ExprTraits.INSTANCE,
            new Model.Sum(new Model.Constant(1), new Model.Constant(2)),
            formula));
    assertRefused(
        Model_ExprTraits.INSTANCE,
        new Model.Sum(Model.Unknown.X, null),
        formula,
        "a value is a Unknown, which Formula no longer has");
  }

  @UsesAllocator
  sealed interface Term {}

  @FormerName("Unknown")
  enum Variable implements Term {
    Y,
    @FormerName("X")
    Z
  }

  @Test
  void aCaseThatIsAnEnumMayBeRenamedToo() throws IOException {
    assertEquals(
        Variable.Z,
        reopen(Model_ExprTraits.INSTANCE, Model.Unknown.X, EvolutionTest_TermTraits.INSTANCE));
  }

  @Test
  void aWideningThatLosesIsRefusedAsIsAnyOtherChange() {
    assertRefused(LONG, 1L, INT, "the file has long, and the traits have int");
    assertRefused(LONG, 1L, DOUBLE, "at v:");
    assertRefused(INT, 1, FLOAT, "at v:");
    assertRefused(BYTE, (byte) 1, CHAR, "at v:");
    assertRefused(INT.nullable(), 1, INT, "at v:");
    assertRefused(TypeTraits.of(LocalDate.class), LocalDate.EPOCH, LONG, "has LocalDate");
    assertRefused(
        TypeTraits.of(Duration.class), Duration.ZERO, TypeTraits.of(Instant.class), "has Duration");
    assertRefused(PmrArrayList.traits(INT), List.of(1, 1), PmrHashSet.traits(INT), "has list<int>");
  }

  @Test
  void keysAreWidenedIntoATableOfAnotherKind() throws IOException {
    Map<Integer, Integer> ints =
        IntStream.range(0, 100).boxed().collect(Collectors.toMap(i -> i, i -> -i));
    Map<Long, Long> longs =
        reopen(PmrHashMap.traits(INT, INT), ints, PmrHashMap.traits(LONG, LONG));
    assertEquals(100, longs.size());
    assertEquals(-99, longs.get(99L));
  }

  /** Its hash is another in each run, as one is that draws on an enum or an identity. */
  @UsesAllocator
  record Fickle(int id) {
    static final AtomicInteger SALT = new AtomicInteger();

    @Override
    public int hashCode() {
      return id + SALT.get();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Fickle it && it.id == id;
    }
  }

  @Test
  void aNestedTableIsRebuiltIfItsKeysHashDifferentlyNow() throws IOException {
    var traits = PmrArrayList.traits(PmrHashSet.traits(EvolutionTest_FickleTraits.INSTANCE));
    List<Fickle> keys = IntStream.range(0, 50).mapToObj(Fickle::new).toList();
    var sample = new Sample<>("v", traits, List.of(Set.of(), Set.copyOf(keys)));
    Path file = Sample.save(directory.resolve("a"), List.of(sample));
    for (int salt = 0; salt < 2; salt++) {
      Fickle.SALT.addAndGet(salt);
      try (var snapshot = Snapshot.open(file)) {
        assertTrue(sample.getFrom(snapshot).getLast().containsAll(keys));
        assertEquals(salt != 0, snapshot.wasConverted("v"));
      }
    }
  }

  @Test
  void aTreeAndAQueueAreRebuiltForAnotherOrder() throws IOException {
    var words = new TreeSet<>(Set.of("a", "ccc", "zz"));
    Comparator<String> byLength = Comparator.comparingInt(String::length);
    var natural = PmrTreeSet.traits(STRING);
    assertEquals(
        "[a, zz, ccc]", reopen(natural, words, PmrTreeSet.traits(STRING, byLength)).toString());
    assertEquals(
        "[zz, ccc, a]",
        reopen(natural, words, PmrTreeSet.traits(STRING, Comparator.reverseOrder())).toString());
    Queue<String> longestFirst =
        reopen(
            PmrPriorityQueue.traits(STRING),
            new PriorityQueue<>(words),
            PmrPriorityQueue.traits(STRING, byLength.reversed()));
    assertEquals("ccc", longestFirst.peek());
  }

  @Test
  void aConversionThatRunsOutOfMemoryCanBeRepeatedAndLeaksNothing() throws IOException {
    List<Model.Line> lines = Collections.nCopies(5000, new Model.Line(1, 2));
    var saved = new Sample<>("v", PmrArrayList.traits(Model_LineTraits.INSTANCE), lines);
    var items = PmrArrayList.traits(EvolutionTest_ItemTraits.INSTANCE);
    Path file = Sample.save(directory.resolve("a"), List.of(saved));
    try (var resource = new TestResource();
        var snapshot = Snapshot.open(file, resource)) {
      resource.failAfter(1);
      assertThrows(AllocationException.class, () -> snapshot.get("v", items));
      resource.failAfter(Long.MAX_VALUE);
      assertEquals(2, snapshot.get("v", items).getLast().count());
      assertSame(snapshot.box("v", items), snapshot.box("v", items));
    }
  }
}
