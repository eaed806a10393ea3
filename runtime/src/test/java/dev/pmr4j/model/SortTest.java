package dev.pmr4j.model;

import static dev.pmr4j.TypeTraits.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SortTest {
  private static final Comparator<String> BY_INITIAL =
      Comparator.comparingInt(text -> text.charAt(0));

  @AutoClose private final TestResource resource = new TestResource();
  @AutoClose private final PoolResource pool = new PoolResource();
  private final Random random = new Random(1);

  private <E> List<E> list(boolean linked, TypeTraits<E> traits, List<E> values) {
    Allocator allocator = Allocator.of(pool);
    List<E> list =
        linked ? new PmrLinkedList<>(traits, allocator) : new PmrArrayList<>(traits, allocator);
    list.addAll(values);
    return list;
  }

  /** Returns distinct texts with many equal initials. */
  private List<String> texts(int count, int length) {
    return IntStream.range(0, count)
        .mapToObj(i -> random.nextInt(10) + "x".repeat(length) + i)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyViewSortsStablyInOneRunOrManyWithoutItsResource(boolean linked) {
    for (var values :
        List.of(texts(4, 1), texts(300, 20), texts(900, 30_000), texts(12, 3 << 20))) {
      var model = new ArrayList<>(values);
      List<String> list =
          linked
              ? new PmrLinkedList<>(STRING, Allocator.of(resource))
              : new PmrArrayList<>(STRING, Allocator.of(resource));
      try (var _ = (AllocatorAware) list) {
        list.addAll(values);
        long allocations = resource.allocations();
        for (List<String> each : List.of(model, list)) {
          each.subList(1, 1).sort(null);
          each.subList(1, values.size() - 1).reversed().sort(BY_INITIAL);
        }
        assertTrue(model.equals(list));
        model.sort(BY_INITIAL);
        list.sort(BY_INITIAL);
        assertTrue(model.equals(list));
        assertEquals(allocations, resource.allocations());
      }
    }
  }

  @Test
  void elementsAreReadTwiceAndSortedInputIsComparedOnce() {
    var reads = new AtomicInteger();
    var comparisons = new AtomicInteger();
    var counted =
        STRING.map(
            String.class,
            text -> text,
            text -> {
              reads.incrementAndGet();
              return text;
            });
    List<String> list = list(false, counted, texts(3000, 10_000));
    list.sort(BY_INITIAL);
    assertEquals(2 * 3000, reads.get());
    list.sort(
        (left, right) -> {
          comparisons.incrementAndGet();
          return BY_INITIAL.compare(left, right);
        });
    assertEquals(2999, comparisons.get());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 150_000})
  void manySmallElementsSortStablyHoweverFarFromOrderTheyAre(int disorder) {
    List<UUID> model = new ArrayList<>();
    for (int i = 0; i < 150_000; i++) {
      model.add(new UUID((i + random.nextInt(disorder + 1)) / 3, i));
    }
    List<UUID> list = list(false, TypeTraits.of(UUID.class), model);
    for (int sign : new int[] {1, -1}) {
      Comparator<UUID> order = Comparator.comparingLong(id -> sign * id.getMostSignificantBits());
      model.subList(5, 149_990).sort(order);
      list.subList(5, 149_990).sort(order);
      assertTrue(model.equals(list));
    }
  }

  @Test
  void primitivesSortAsTheirBoxesDo() {
    double[] odd = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, Double.longBitsToDouble(-1)};
    Supplier<Double> doubles =
        () -> random.nextBoolean() ? odd[random.nextInt(odd.length)] : random.nextGaussian();
    sortsAlike(TypeTraits.BOOLEAN, random::nextBoolean);
    sortsAlike(TypeTraits.BYTE, () -> (byte) random.nextInt());
    sortsAlike(TypeTraits.SHORT, () -> (short) random.nextInt());
    sortsAlike(TypeTraits.CHAR, () -> (char) random.nextInt());
    sortsAlike(TypeTraits.INT, random::nextInt);
    sortsAlike(TypeTraits.INT, () -> random.nextInt(200) << 8);
    sortsAlike(TypeTraits.LONG, random::nextLong);
    sortsAlike(TypeTraits.FLOAT, () -> doubles.get().floatValue());
    sortsAlike(TypeTraits.DOUBLE, doubles);
  }

  private <E extends Comparable<E>> void sortsAlike(TypeTraits<E> traits, Supplier<E> values) {
    var model = new ArrayList<>(Stream.generate(values).limit(500).toList());
    List<E> list = list(false, traits, model);
    for (Comparator<E> order : Arrays.asList(null, Comparator.<E>reverseOrder())) {
      model.subList(7, 490).sort(order);
      list.subList(7, 490).sort(order);
      assertEquals(model, list);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aComparatorThatFailsOrInterferesInAnyPhaseLeavesTheOrder(boolean linked) {
    List<String> values = texts(100, 200_000);
    List<String> list = list(linked, STRING, values);
    var calls = new AtomicInteger();
    list(linked, STRING, values).sort(interfering(calls, -1, () -> {}));
    for (int when : new int[] {1, calls.get() / 2, calls.get() - 20, calls.get()}) {
      var failing =
          interfering(
              new AtomicInteger(),
              when,
              () -> {
                throw new NoSuchElementException();
              });
      assertThrows(NoSuchElementException.class, () -> list.sort(failing));
      var editing = interfering(new AtomicInteger(), when, () -> list.add(list.removeLast()));
      List<String> range = list.subList(0, 100);
      assertThrows(ConcurrentModificationException.class, () -> range.sort(editing));
      assertThrows(ConcurrentModificationException.class, range::size);
      assertTrue(values.equals(list));
      try (var other = new PoolResource()) {
        var allocator = Allocator.of(other);
        List<String> doomed =
            linked ? new PmrLinkedList<>(STRING, allocator) : new PmrArrayList<>(STRING, allocator);
        doomed.addAll(values);
        var releasing = interfering(new AtomicInteger(), when, other::release);
        assertThrows(IllegalStateException.class, () -> doomed.sort(releasing));
      }
    }
  }

  private static Comparator<String> interfering(AtomicInteger calls, int when, Runnable action) {
    return (left, right) -> {
      if (calls.incrementAndGet() == when) {
        action.run();
      }
      return BY_INITIAL.compare(left, right);
    };
  }

  @Test
  void listsAndStringsMayBeSeveralTimesLargerThanTheHeap() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx12m",
                "-XX:+UseSerialGC",
                "--class-path",
                location(Allocator.class) + File.pathSeparator + location(SmallHeapProbe.class),
                SmallHeapProbe.class.getName())
            .redirectErrorStream(true)
            .start();
    assertEquals("done", new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
  }

  private static Path location(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
