package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random changes to nested containers, compared with {@code java.util}. */
final class NestedModelTest {
  @AutoClose private final TestResource outer = new TestResource();
  @AutoClose private final TestResource inner = new TestResource();
  @AutoClose private final TestResource checked = new TestResource();

  /** A pool reuses blocks at once, which makes a dangling pointer show as wrong contents. */
  @AutoClose private final PoolResource pool = new PoolResource(checked);

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void behavesAsJavaUtilDoes(int seed) {
    var random = new Random(seed * 7919L);
    Shape shape = Shape.random(1 + seed % 4, random);
    List<Allocator> allocators =
        List.of(
            Allocator.of(pool),
            Allocator.of(outer),
            Allocator.scoped(Allocator.of(outer), Allocator.of(pool), Allocator.of(inner)));
    Subject<?> actual = shape.kind().create(shape.element().traits(), allocators.getFirst());
    Object model = shape.copy(actual.container());
    for (int step = 1; step <= 600; step++) {
      shape.change(model, actual.container(), random);
      if (step % 50 == 0) {
        shape.assertAlike(model, actual.container());
        try (Subject<?> old = actual) {
          actual = old.move(allocators.get(random.nextInt(allocators.size())));
        }
      }
    }
    shape.assertAlike(model, actual.container());
    actual.close();
  }
}
