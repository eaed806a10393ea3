package dev.pmr4j.it.snapshot;

import static dev.pmr4j.TypeTraits.STRING;
import static dev.pmr4j.snapshot.Snapshot.Option.WRITABLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.it.types.Dump;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.snapshot.Snapshot;
import dev.pmr4j.snapshot.SnapshotException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A writable snapshot's containers take any change that the JDK's do, and keep it private. */
final class WritableTest {
  @TempDir Path directory;

  static List<Sample<?>> samples() {
    return IntStream.of(0, 1, 8, 9, 70, 3073)
        .boxed()
        .flatMap(size -> Sample.containers(size).stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("samples")
  <T> void randomChangesMatchTheJdks(Sample<T> sample) throws IOException {
    Path file = Sample.save(directory.resolve("a"), List.of(sample));
    byte[] before = Files.readAllBytes(file);
    Object model = heapCopy(sample.value());
    List<Object> pool = poolFor(sample);
    var random = new Random(sample.name().hashCode());
    try (var resource = new TestResource();
        var snapshot = Snapshot.open(file, resource, WRITABLE);
        var out = Snapshot.create(directory.resolve("b"))) {
      T view = sample.getFrom(snapshot);
      // It grows past what the file has room for, shrinks to little, and grows again.
      for (int percentAdded : new int[] {95, 5, 60}) {
        for (int step = 0; step < pool.size(); step++) {
          Object element = pool.get(random.nextInt(pool.size()));
          boolean adds = random.nextInt(100) < percentAdded;
          int position = random.nextInt(Integer.MAX_VALUE);
          assertEquals(
              change(model, element, adds, position), change(view, element, adds, position));
        }
        assertEquals(contents(model), contents(view));
      }
      out.put("changed", sample.traits(), view);
      out.commit();
    }
    assertArrayEquals(before, Files.readAllBytes(file));
    try (var changed = Snapshot.open(directory.resolve("b"))) {
      assertEquals(contents(model), contents(changed.get("changed", sample.traits())));
    }
  }

  private static String contents(Object container) {
    return switch (container) {
      case PriorityQueue<?> _, PmrPriorityQueue<?> _ ->
          ((Queue<?>) container).stream().sorted().toList().toString();
      case SortedSet<?> _, SortedMap<?, ?> _ -> container.toString();
      default -> Dump.inAnyOrder(container);
    };
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // It is changed later.
  private static Object heapCopy(Object container) {
    return switch (container) {
      case CharSequence text -> new StringBuilder(text);
      case PriorityQueue<?> queue -> new PriorityQueue<>(queue);
      case Deque<?> deque -> new ArrayDeque<>(deque);
      case List<?> list -> new ArrayList<>(list);
      case SortedSet<?> set -> new TreeSet<>(set);
      case Set<?> set -> new LinkedHashSet<>(set);
      case SortedMap<?, ?> map -> new TreeMap<>(map);
      default -> new LinkedHashMap<>((Map<?, ?>) container);
    };
  }

  /** Returns the sample's elements, and as many others. */
  private static List<Object> poolFor(Sample<?> sample) {
    int split = sample.name().lastIndexOf(' ') + 1;
    int size = 2 * Integer.parseInt(sample.name().substring(split)) + 40;
    String name = sample.name().substring(0, split) + size;
    Object larger =
        Sample.containers(size).stream()
            .filter(other -> other.name().equals(name))
            .findAny()
            .orElseThrow()
            .value();
    return switch (larger) {
      case CharSequence _ -> List.of("a", "\u4e16", "more than fifteen letters", "", "b", "c");
      case Map<?, ?> map -> List.copyOf(new TreeMap<>(map).entrySet());
      default ->
          ((Collection<?>) larger)
              .stream()
                  .sorted(Comparator.comparing(Object::toString))
                  .map(Object.class::cast)
                  .toList();
    };
  }

  @SuppressWarnings("unchecked")
  private static Object change(Object container, Object element, boolean adds, int position) {
    return switch (container) {
      case StringBuilder text ->
          adds
              ? text.append(element).length()
              : text.delete(0, Math.min(2, text.length())).length();
      case PmrString text ->
          adds
              ? text.append((String) element).length()
              : text.delete(0, Math.min(2, text.length())).length();
      case List<?> list when adds -> {
        ((List<Object>) list).add(nearAnEnd(position, list.size() + 1), element);
        yield list.size();
      }
      case List<?> list -> list.isEmpty() ? "" : list.remove(nearAnEnd(position, list.size()));
      case Queue<?> queue -> adds ? ((Queue<Object>) queue).add(element) : queue.poll();
      case Set<?> set -> adds ? ((Set<Object>) set).add(element) : set.remove(element);
      default -> {
        var map = (Map<Object, Object>) container;
        var entry = (Map.Entry<?, ?>) element;
        yield adds ? map.put(entry.getKey(), entry.getValue()) : map.remove(entry.getKey());
      }
    };
  }

  private static int nearAnEnd(int position, int size) {
    return Math.floorMod(position % 20 - 15, size);
  }

  @Test
  void nestedContainersGrowInPlaceAndAnotherReaderSeesNothing() throws IOException {
    Path file = Sample.save(directory.resolve("a"), Sample.containers(50));
    var traits = PmrHashMap.traits(STRING, Model_OrderTraits.INSTANCE);
    try (var resource = new TestResource();
        var writable = Snapshot.open(file, resource, WRITABLE);
        var other = Snapshot.open(file)) {
      var order = Model_OrderTraits.lookup(writable.get("map of 50", traits));
      assertTrue(order.find("S1"));
      order.setId(-1);
      assertEquals(0, resource.bytesInUse());
      resource.failAfter(0);
      assertThrows(AllocationException.class, () -> order.linesCursor().append(8, 9));
      resource.failAfter(Long.MAX_VALUE);
      order.linesCursor().append(8, 9);
      assertEquals(
          new Model.Order(
              -1, "S1", Model.Side.SELL, List.of(new Model.Line(1, 0), new Model.Line(8, 9))),
          writable.get("map of 50", traits).get("S1"));
      assertEquals(Model.order(1), other.get("map of 50", traits).get("S1"));
    }
  }

  @Test
  void trimmingAndClearingLeaveContainersThatWork() throws IOException {
    Path file = Sample.save(directory.resolve("a"), Sample.containers(5000));
    try (var snapshot = Snapshot.open(file, WRITABLE)) {
      for (Sample<?> sample : Sample.containers(5000)) {
        if (sample.getFrom(snapshot) instanceof PmrHashMap<?, ?> map) {
          map.trimToSize();
          sample.assertIn(snapshot);
        }
        refill(sample, snapshot);
        sample.assertIn(snapshot);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static void refill(Sample<?> sample, Snapshot snapshot) throws SnapshotException {
    Object view = sample.getFrom(snapshot);
    if (view instanceof Map<?, ?> map) {
      map.clear();
      ((Map<Object, Object>) map).putAll((Map<?, ?>) sample.value());
    } else if (view instanceof Collection<?> all) {
      all.clear();
      ((Collection<Object>) all).addAll((Collection<?>) sample.value());
    }
  }
}
