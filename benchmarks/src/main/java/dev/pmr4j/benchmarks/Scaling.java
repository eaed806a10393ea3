package dev.pmr4j.benchmarks;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TrackingResource;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Fills and reads each container at two sizes, from empty. The time is for the whole container. */
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets parameters and runs set-up methods first.
public class Scaling extends Comparison {
  static final int SMALL = 100_000;
  static final int LARGE = 1_000_000;

  static final List<String> CONTAINERS =
      List.of(
          "PmrArrayList",
          "PmrArrayDeque",
          "PmrLinkedList",
          "PmrPriorityQueue",
          "PmrHashMap",
          "PmrHashSet",
          "PmrTreeMap",
          "PmrTreeSet",
          "PmrString");

  @Param({
    "PmrArrayList",
    "PmrArrayDeque",
    "PmrLinkedList",
    "PmrPriorityQueue",
    "PmrHashMap",
    "PmrHashSet",
    "PmrTreeMap",
    "PmrTreeSet",
    "PmrString"
  })
  public String container;

  @Param({"" + SMALL, "" + LARGE})
  public int size;

  private final MonotonicResource arena = new MonotonicResource();
  private int[] numbers;

  public Scaling() {}

  @Setup
  public void shuffle() {
    numbers = shuffled(size);
  }

  @Benchmark
  public long fillAndRead() {
    arena.reset();
    return expect(
        (long) size * (size - 1) / 2, fill(container, numbers, Allocator.of(arena)).getAsLong());
  }

  /** Returns the bytes that a full container holds. */
  static long bytes(String container, int size) {
    try (var tracker = new TrackingResource(container, Long.MAX_VALUE, Resources.system())) {
      var _ = fill(container, shuffled(size), Allocator.of(tracker));
      return tracker.bytesInUse();
    }
  }

  /** Fills a container, and returns the way to add up its contents. */
  private static LongSupplier fill(String container, int[] numbers, Allocator allocator) {
    TypeTraits<Long> longs = TypeTraits.LONG;
    return switch (container) {
      case "PmrArrayList" -> fill(new PmrArrayList<>(longs, allocator), numbers);
      case "PmrArrayDeque" -> fill(new PmrArrayDeque<>(longs, allocator), numbers);
      case "PmrLinkedList" -> fill(new PmrLinkedList<>(longs, allocator), numbers);
      case "PmrHashSet" -> fill(new PmrHashSet<>(longs, allocator), numbers);
      case "PmrTreeSet" -> fill(new PmrTreeSet<>(longs, allocator), numbers);
      case "PmrHashMap" -> fillMap(new PmrHashMap<>(longs, longs, allocator), numbers);
      case "PmrTreeMap" -> fillMap(new PmrTreeMap<>(longs, longs, allocator), numbers);
      case "PmrPriorityQueue" -> fillQueue(new PmrPriorityQueue<>(longs, allocator), numbers);
      case "PmrString" -> fillString(new PmrString(allocator), numbers);
      default -> throw unknown(container);
    };
  }

  private static LongSupplier fill(Collection<Long> collection, int[] numbers) {
    for (long number : numbers) {
      collection.add(number);
    }
    return () -> collection.stream().mapToLong(Long::longValue).sum();
  }

  private static LongSupplier fillMap(Map<Long, Long> map, int[] numbers) {
    for (long number : numbers) {
      map.put(number, number);
    }
    return () ->
        Arrays.stream(numbers).mapToLong(n -> Objects.requireNonNull(map.get((long) n))).sum();
  }

  private static LongSupplier fillQueue(Queue<Long> queue, int[] numbers) {
    var _ = fill(queue, numbers);
    return () -> Arrays.stream(numbers).mapToLong(_ -> queue.remove()).sum();
  }

  /** Each number takes two characters. */
  private static LongSupplier fillString(PmrString text, int[] numbers) {
    for (int number : numbers) {
      text.append((char) (number >>> 16)).append((char) number);
    }
    return () ->
        IntStream.range(0, numbers.length)
            .mapToLong(i -> text.charAt(2 * i) << 16 | text.charAt(2 * i + 1))
            .sum();
  }
}
