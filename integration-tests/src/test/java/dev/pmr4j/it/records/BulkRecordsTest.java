package dev.pmr4j.it.records;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.it.records.Shop.Line;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.TestResource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many records are copied, freed and ordered without a heap value for each. */
final class BulkRecordsTest {
  private static final int COUNT = 10;

  @UsesAllocator
  record Label(byte rank, String text) {}

  @UsesAllocator
  @SuppressWarnings("ArrayRecordComponent") // An array owns a block of its own kind.
  record Parcel(Label label, long id, int[] sizes, Optional<String> note, List<Label> labels) {
    @Override
    public String toString() {
      return List.of(id, Arrays.toString(sizes), note) + " " + label + labels;
    }
  }

  @UsesAllocator
  record Hooked(int rank) {
    static Runnable onConstruction = () -> {};

    Hooked {
      onConstruction.run();
    }
  }

  private static Label label(int i) {
    return i % 5 == 0 ? null : new Label((byte) i, i % 4 == 0 ? null : "text".repeat(i));
  }

  @Test
  void aCopyOutlivesItsSourceAndLeaksNothingWhereverItFails() {
    copies(Shop_OrderTraits.INSTANCE, Shop::order);
    copies(Shop_CustomerTraits.INSTANCE, Shop::customer);
    copies(BulkRecordsTest_LabelTraits.INSTANCE.nullable(), BulkRecordsTest::label);
    copies(
        BulkRecordsTest_ParcelTraits.INSTANCE,
        i ->
            new Parcel(
                label(i),
                i,
                i == 2 ? null : IntStream.range(0, i).toArray(),
                Optional.of("note".repeat(i)).filter(_ -> i % 2 == 0),
                i == 3 ? null : IntStream.range(1, i % 5).mapToObj(j -> label(j + 5)).toList()));
  }

  private static <E> void copies(TypeTraits<E> traits, IntFunction<E> element) {
    List<E> values = IntStream.range(0, COUNT).mapToObj(element).toList();
    long allocations =
        TestResource.failEachAllocation(
            target -> {
              try (var arena = new MonotonicResource()) {
                var source = new PmrArrayList<>(traits, Allocator.of(arena));
                source.addAll(values);
                String expected = source.toString();
                try (var copy = new PmrArrayList<>(source, Allocator.of(target))) {
                  arena.release();
                  assertEquals(expected, copy.toString());
                }
              }
            });
    assertTrue(allocations > 1);
  }

  @Test
  void aQueuePollsAsTheJdksDoes() {
    Comparator<Line> order = Comparator.comparingLong(Line::price).thenComparingInt(Line::sku);
    var model = new PriorityQueue<>(order);
    var random = new Random(1);
    try (var queue = new PmrPriorityQueue<>(Shop_LineTraits.INSTANCE, order)) {
      for (int i = 0; i < 3000; i++) {
        if (random.nextInt(3000) > i) {
          var line = new Line(i, -i, random.nextInt(50));
          model.add(line);
          queue.add(line);
        } else {
          assertEquals(model.poll(), queue.poll());
        }
      }
    }
  }

  @Test
  void aQueueStopsWhereverUserCodeResetsItsResource() {
    for (int calls = 1; calls <= 6; calls++) {
      try (var arena = new MonotonicResource()) {
        var left = new AtomicInteger(Integer.MAX_VALUE);
        Runnable hook =
            () -> {
              assertTrue(left.get() > 0, "User code ran on memory that was gone");
              if (left.decrementAndGet() == 0) {
                arena.reset();
              }
            };
        var lines =
            new PmrPriorityQueue<>(
                Shop_LineTraits.INSTANCE,
                (a, b) -> {
                  hook.run();
                  return Integer.compare(a.sku(), b.sku());
                },
                Allocator.of(arena));
        IntStream.range(0, 200).forEach(i -> lines.add(new Line(i, i, i)));
        left.set(calls);
        assertThrows(IllegalStateException.class, lines::poll);

        var hooked =
            new PmrPriorityQueue<>(
                BulkRecordsTest_HookedTraits.INSTANCE,
                Comparator.comparingInt(Hooked::rank),
                Allocator.of(arena));
        IntStream.range(0, 200).forEach(i -> hooked.add(new Hooked(i)));
        left.set(calls);
        Hooked.onConstruction = hook;
        assertThrows(IllegalStateException.class, hooked::poll);
      } finally {
        Hooked.onConstruction = () -> {};
      }
    }
  }
}
