package dev.pmr4j.it.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Replays what {@code std::vector} does under every policy, on a generated class. */
final class GeneratedPropagationTest {
  /** Named, so that two allocators on one resource can be told apart. */
  private record Named(String name, MemoryResource resource, Propagation propagation)
      implements Allocator {}

  private record Row(
      Propagation policy,
      boolean equal,
      String operation,
      String targetAfter,
      String sourceAfter,
      boolean takenOver) {
    Row(ArgumentsAccessor cells) {
      this(
          new Propagation(
              cells.getString(3).equals("same"),
              cells.getBoolean(0),
              cells.getBoolean(1),
              cells.getBoolean(2)),
          cells.getString(4).equals("equal"),
          cells.getString(5),
          cells.getString(6),
          cells.getString(7),
          cells.getString(8).equals("yes"));
    }
  }

  @ParameterizedTest(name = "{argumentsWithNames}")
  @CsvFileSource(resources = "/conformance/propagation.tsv", delimiter = '\t', numLinesToSkip = 1)
  void allocatorsAndStorageEndWhereTheyDoInCpp(ArgumentsAccessor cells) {
    var row = new Row(cells);
    try (var first = new TestResource();
        var second = new TestResource();
        var fallback = new TestResource();
        Basket source = Basket.filled(new Named("source", first, row.policy), 1);
        Basket target =
            Basket.filled(new Named("target", row.equal ? first : second, row.policy), 2)) {
      Resources.withDefault(
          fallback, () -> replay(row, target, source, List.of(first, second, fallback)));
    }
  }

  private static void replay(Row row, Basket target, Basket source, List<TestResource> resources) {
    String sourceText = source.toString();
    String targetText = target.toString();
    if (row.targetAfter.equals("undefined")) {
      assertThrows(IllegalArgumentException.class, () -> BasketTraits.swap(target, source));
      assertState("source", sourceText, source);
      assertState("target", targetText, target);
      return;
    }
    long allocations = allocations(resources);
    try (Basket result = apply(row.operation, target, source)) {
      assertEquals(row.takenOver, allocations == allocations(resources));
      assertState(row.targetAfter, sourceText, result);
      if (row.operation.contains("move")) {
        assertTrue(source.isEmpty());
        source.orders().add(new Basket.Order(3, List.of("still usable")));
        assertAllocator(row.sourceAfter, source);
      } else {
        assertState(
            row.sourceAfter, row.operation.equals("swap") ? targetText : sourceText, source);
      }
    }
  }

  private static Basket apply(String operation, Basket target, Basket source) {
    switch (operation) {
      case "copy-construct" -> {
        return BasketTraits.copy(source);
      }
      case "move-construct" -> {
        return BasketTraits.move(source);
      }
      case "extended-copy-construct" -> {
        return BasketTraits.copy(source, target.allocator());
      }
      case "extended-move-construct" -> {
        return BasketTraits.move(source, target.allocator());
      }
      case "copy-assign" -> BasketTraits.assign(target, source);
      case "move-assign" -> BasketTraits.moveFrom(target, source);
      case "swap" -> BasketTraits.swap(target, source);
      default -> throw new IllegalArgumentException(operation);
    }
    return target;
  }

  private static long allocations(List<TestResource> resources) {
    return resources.stream().mapToLong(TestResource::allocations).sum();
  }

  private static void assertState(String allocator, String text, Basket basket) {
    assertEquals(text, basket.toString());
    assertAllocator(allocator, basket);
  }

  private static void assertAllocator(String expected, Basket basket) {
    Allocator allocator = basket.allocator();
    if (expected.equals("default")) {
      assertSame(Resources.getDefault(), allocator.resource());
    } else {
      assertEquals(expected, ((Named) allocator).name);
    }
    for (AllocatorAware part : basket.parts()) {
      assertSame(allocator.resource(), part.allocator().resource());
    }
  }
}
