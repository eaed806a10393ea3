package dev.pmr4j.it.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrConcurrentHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Type parameters that hold no value, and those that a sealed interface does not simply pass on.
 */
@SuppressWarnings({"ArrayRecordComponent", "UnusedTypeParameter", "VoidUsed"})
final class TypeParametersTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  record Id<T>(long value) {}

  record Link<T, V>(Id<T> to, V note, Link<T, V> next) {}

  @UsesAllocator
  record Key<T>(String value) {}

  record Unstorable(Thread thread) {}

  @UsesAllocator
  record Labelled(
      Id<Thread> id,
      Map<Id<Unstorable>, Link<Runnable, String>> links,
      Key<Thread> key,
      Key<Unstorable> other,
      Id<? extends Thread> any) {}

  @Test
  void aLabelNeedsNoTraits() throws Exception {
    var link = new Link<Runnable, String>(new Id<>(3), "a note that needs a block", null);
    check(
        new Labelled(
            new Id<>(1),
            Map.of(new Id<>(2), new Link<>(new Id<>(4), "", link)),
            new Key<>("a"),
            new Key<>("b"),
            new Id<>(5)));
  }

  @UsesAllocator
  record User(Id<User> id) {}

  @Test
  void aLabelDoesNotMakeARecordRecursive() {
    try (var users = new PmrArrayList<>(TypeParametersTest_UserTraits.INSTANCE, allocator)) {
      users.ensureCapacity(1);
      long allocations = resource.allocations();
      users.add(new User(new Id<>(1)));
      TypeParametersTest_UserTraits.ref(users, 0).idRef().setValue(2);
      assertEquals(List.of(new User(new Id<>(2))), users);
      assertEquals(allocations, resource.allocations());
    }
  }

  record Swap<A, B>(A first, Swap<B, A> next) {}

  @UsesAllocator
  record Swapped(Swap<String, Integer> swap) {}

  @Test
  void aParameterThatIsStoredOnlyFurtherDownIsNoLabel() throws Exception {
    check(new Swapped(new Swap<>("a", new Swap<>(1, null))));
  }

  record Growing<T>(T value, Growing<Deque<T>> queued) {}

  @UsesAllocator
  record Grown(Growing<String> root) {}

  /** Such a type has no end, so nothing may visit all of it. */
  @Test
  void aTypeThatGrowsWithEachLevelIsCopied() {
    var queued = new Growing<Deque<String>>(new ArrayDeque<>(List.of("b")), null);
    var grown = new Grown(new Growing<>("a", queued));
    try (var set = new PmrHashSet<>(TypeParametersTest_GrownTraits.INSTANCE, allocator)) {
      set.add(grown);
      try (var copy = new PmrHashSet<>(set, allocator)) {
        assertEquals(Dump.of(Set.of(grown)), Dump.of(copy));
      }
    }
  }

  @UsesAllocator
  interface Owned extends AutoCloseable {
    List<String> names();

    @Override
    void close();
  }

  record Branch(Reply<String> plain, Reply<Owned> owned, Trunk trunk) {}

  @UsesAllocator
  record Trunk(List<Branch> branches) {}

  @Test
  void anObjectIsFoundInTheSecondUseOfAGenericRecord() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new PmrConcurrentHashMap<>(TypeTraits.INT, TypeParametersTest_TrunkTraits.INSTANCE));
    new PmrConcurrentHashMap<>(TypeTraits.INT, TypeParametersTest_GrownTraits.INSTANCE).close();
  }

  record Reply<T>(int status, T body) {}

  @UsesAllocator
  record Acknowledged(Reply<Void> reply, List<Void> all, Optional<Void> none, Void[] array) {}

  @Test
  void voidIsAlwaysNull() throws Exception {
    Void[] nulls = new Void[2];
    check(new Acknowledged(new Reply<>(204, null), Arrays.asList(nulls), Optional.empty(), nulls));
  }

  sealed interface Result<T> {}

  record One<T>(T value) implements Result<T> {}

  record Many<T>(List<T> values) implements Result<List<T>> {}

  record Counted<N extends Number>(N count) implements Result<N> {}

  record Failed<T, D>(D detail) implements Result<T> {}

  record Point(int x) {}

  @UsesAllocator
  record Results(Result<List<Point>> points, Result<String> text, Result<?> any) {}

  @Test
  void aCaseTakesItsArgumentsFromTheInterfaceOrElseItsBounds() throws Exception {
    check(new Results(new Many<>(List.of(new Point(1))), new One<>("a"), new Counted<>(2L)));
    check(new Results(new One<>(List.of()), new Failed<>(Map.of("a", 1)), new Many<>(List.of(1))));
  }

  @Test
  void anOpenParameterRefusesWhatAnObjectDoes() {
    try (var list = new PmrArrayList<>(TypeParametersTest_ResultsTraits.INSTANCE, allocator)) {
      var results = new Results(null, new Failed<>(new Point(1)), null);
      var refusal = assertThrows(IllegalArgumentException.class, () -> list.add(results));
      assertTrue(refusal.getMessage().contains("Point at $.text.detail:"), refusal.getMessage());
    }
  }

  @UsesAllocator
  sealed interface Limit<T extends Number & Comparable<T>> {}

  record AtMost<T extends Number & Comparable<T>>(T value) implements Limit<T> {}

  @Test
  void aParameterWithSeveralBoundsIsPassedOn() {
    var traits = TypeParametersTest_LimitTraits.traits(TypeTraits.LONG);
    try (var limits = new PmrArrayList<>(traits, allocator)) {
      limits.add(new AtMost<>(1L));
      assertEquals(List.of(new AtMost<>(1L)), limits);
    }
  }

  private static void check(Record value) throws Exception {
    var _ = RoundTrip.of(value.getClass(), Dump::of).check(value);
  }
}
