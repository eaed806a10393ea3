package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.TrackingResource;
import dev.pmr4j.spi.Codecs;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What holds for every container and view, where the JDK's cannot serve as the model. */
final class ViewsTest {
  @AutoClose private final MonotonicResource arena = new MonotonicResource();
  private final Allocator allocator = Allocator.of(arena);

  /** Returns a collection of every class, each over a container of its own. */
  private <E> List<Collection<?>> views(TypeTraits<E> traits, Comparator<E> order, List<E> values) {
    Supplier<List<E>> array = () -> with(new PmrArrayList<>(traits, allocator), values);
    Supplier<List<E>> linked = () -> with(new PmrLinkedList<>(traits, allocator), values);
    Supplier<Deque<E>> deque = () -> with(new PmrArrayDeque<>(traits, allocator), values);
    Supplier<Map<E, E>> hash = () -> with(new PmrHashMap<>(traits, traits, allocator), values);
    Supplier<NavigableMap<E, E>> tree =
        () -> with(new PmrTreeMap<>(traits, traits, order, allocator), values);
    return List.of(
        array.get(),
        array.get().subList(0, values.size()),
        array.get().reversed(),
        linked.get(),
        linked.get().subList(0, values.size()),
        linked.get().reversed(),
        deque.get(),
        deque.get().reversed(),
        with(new PmrPriorityQueue<>(traits, order, allocator), values),
        with(new PmrHashSet<>(traits, allocator), values),
        with(new PmrTreeSet<>(traits, order, allocator), values),
        hash.get().keySet(),
        hash.get().values(),
        hash.get().entrySet(),
        tree.get().descendingKeySet(),
        tree.get().tailMap(values.getFirst()).values(),
        tree.get().sequencedEntrySet());
  }

  private List<Collection<?>> views(int count) {
    return views(INT, null, IntStream.range(0, count).boxed().toList());
  }

  private static <E, C extends Collection<E>> C with(C collection, List<E> values) {
    collection.addAll(values);
    return collection;
  }

  private static <E, M extends Map<E, E>> M with(M map, List<E> values) {
    values.forEach(value -> map.put(value, value));
    return map;
  }

  @Test
  void removeAllAsksTheArgumentUnlessItIsSmaller() {
    var unwanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    unwanted.add("A");
    var entries =
        new HashSet<>(Map.of(1, 1, 2, 2).entrySet()) {
          @Override
          public Iterator<Map.Entry<Integer, Integer>> iterator() {
            throw new AssertionError("The larger side is walked");
          }
        };
    try (var set = new PmrHashSet<>(TypeTraits.STRING);
        var map = new PmrHashMap<>(TypeTraits.INT, TypeTraits.INT)) {
      set.add("a");
      map.put(1, 1);
      assertTrue(set.removeAll(unwanted));
      assertTrue(map.entrySet().removeAll(entries));
    }
  }

  @Test
  void aNestedListPastTheLimitIsRefusedAtOnce() {
    try (var rows = new PmrArrayList<>(PmrArrayList.traits(TypeTraits.BYTE))) {
      assertThrows(
          AllocationException.class,
          () -> rows.add(Collections.nCopies(Integer.MAX_VALUE, (byte) 0)));
    }
  }

  @Test
  @SuppressWarnings("ModifySourceCollectionInStream") // The stream must notice it.
  void aStreamBindsLateAndFailsFastEvenAtItsLastElement() {
    for (Collection<?> view : views(2)) {
      Stream<?> stream = view.stream();
      view.remove(view.iterator().next());
      assertEquals(1, stream.toList().size());
      assertThrows(
          ConcurrentModificationException.class, () -> view.stream().forEach(_ -> view.clear()));
    }
  }

  @Test
  void aParallelStreamKeepsTheOrderOfIteration() {
    for (Collection<?> view : views(3000)) {
      assertEquals(new ArrayList<>(view), view.parallelStream().toList());
    }
  }

  @Test
  void aLargeViewCanBeRemovedFromItselfThroughAWrapper() {
    for (Collection<?> view : views(1000)) {
      assertTrue(view.removeAll(Collections.unmodifiableCollection(view)));
      assertEquals(0, view.size());
    }
  }

  @Test
  void aLargePriorityQueueCanBeAddedToItself() {
    var queue = with(new PmrPriorityQueue<>(INT, allocator), Collections.nCopies(2000, 7));
    queue.addAll(Collections.unmodifiableCollection(queue));
    assertEquals(Collections.nCopies(4000, 7), List.copyOf(queue));
  }

  @Test
  void toStringSaysSoAfterTheEnd() {
    List<Object> all = new ArrayList<>(views(2));
    var lists = new PmrHashMap<>(INT, PmrArrayList.traits(INT), allocator);
    lists.put(1, List.of(2));
    all.addAll(List.of(lists, lists.get(1), lists.entrySet().iterator().next()));
    all.add(new PmrBox<>(INT, allocator));
    arena.reset();
    all.forEach(it -> assertTrue(it.toString().contains("memory is gone"), it.toString()));
  }

  @Test
  void toStringEndsWhereAnElementLeadsBackToItsContainer() {
    record Child(List<?> siblings) {}
    var list = new PmrArrayList<>(Codecs.<Child>object(Child.class, null, null), allocator);
    list.emplace(_ -> new Child(list));
    assertEquals("[Child[siblings=(this Collection)]]", list.toString());
  }

  @Test
  void anArrayOutlivesItsContainer() {
    List<Collection<?>> views =
        views(PmrArrayList.traits(INT), Comparator.comparingInt(List::size), List.of(List.of(1)));
    List<Object[]> arrays = new ArrayList<>();
    for (Collection<?> view : views) {
      arrays.addAll(
          List.of(view.toArray(), view.toArray(new Object[0]), view.toArray(Object[]::new)));
    }
    arena.reset();
    for (Object[] array : arrays) {
      assertEquals(List.of(1), array[0] instanceof Map.Entry<?, ?> e ? e.getValue() : array[0]);
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // These queues define it.
  void queuesCompareArraysByTheirContents() {
    var left = new PmrPriorityQueue<>(TypeTraits.of(int[].class), Arrays::compare, allocator);
    var right = new PmrPriorityQueue<>(TypeTraits.of(int[].class), Arrays::compare, allocator);
    IntStream.of(1, 2, 2, 3).forEach(i -> left.add(new int[] {i}));
    IntStream.of(3, 2, 1, 2).forEach(i -> right.add(new int[] {i}));
    assertTrue(left.equals(right));
    assertEquals(left.hashCode(), right.hashCode());
    left.add(new int[] {1});
    right.add(new int[] {2});
    assertFalse(left.equals(right));
  }

  @Test
  @SuppressWarnings("UnnecessaryStringBuilder") // The texts must be of different classes.
  void textsAreInOrderWhateverTheirClass() {
    List<CharSequence> texts = List.of(new StringBuilder("b"), new PmrString("c", allocator), "a");
    var set = with(new PmrTreeSet<>(PmrString.traits(), allocator), texts);
    var map = with(new PmrTreeMap<>(PmrString.traits(), PmrString.traits(), allocator), texts);
    var queue = with(new PmrPriorityQueue<>(PmrString.traits(), allocator), texts);
    assertEquals("[a, b]", set.headSet(texts.get(1)).toString());
    assertEquals("{b=b}", map.subMap(texts.get(0), texts.get(1)).toString());
    assertEquals("abc", "" + queue.poll() + queue.poll() + queue.poll());
  }

  @Test
  void ensuringRoomBeforeEachAddIsAmortised() {
    try (var counted = new TrackingResource("counted", Long.MAX_VALUE, arena)) {
      var list = new PmrArrayList<>(INT, Allocator.of(counted));
      var deque = new PmrArrayDeque<>(INT, Allocator.of(counted));
      for (int i = 0; i < 1000; i++) {
        list.ensureCapacity(i + 1);
        list.add(i);
        deque.ensureCapacity(i + 1);
        deque.add(i);
      }
      assertTrue(counted.allocations() <= 2 * 11, counted.report());
      list.close();
      deque.close();
    }
  }

  @Test
  void aPageOfATreeIsReadWithoutCountingTheRest() {
    var map = new PmrTreeMap<>(INT, INT, allocator);
    map.put(1, 1);
    var tail = map.tailMap(0);
    for (Collection<?> view : List.of(tail.keySet(), tail.values(), tail.entrySet())) {
      assertEquals(-1, view.spliterator().getExactSizeIfKnown());
    }
  }

  @Test
  @SuppressWarnings("unchecked") // They hold integers.
  void tooManyElementsAreRefusedBeforeAnyIsCopied() {
    for (Collection<?> view : views(9).subList(0, 9)) {
      for (int count : new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE - 9}) {
        assertThrows(
            AllocationException.class,
            () -> ((Collection<Integer>) view).addAll(Collections.nCopies(count, 1)));
      }
      assertEquals(9, view.size());
    }
  }

  @Test
  @SuppressWarnings("ReturnValueIgnored") // Only what a call throws matters.
  void aReadThatEndsTheContainerIsTheLast() {
    List<Consumer<Collection<?>>> reads =
        List.of(Collection::toArray, it -> it.removeIf(_ -> true), it -> it.forEach(_ -> {}));
    for (Consumer<Collection<?>> read : reads) {
      for (int i = 0; i < views(1).size(); i++) {
        var during = new AtomicReference<Runnable>(() -> {});
        var calls = new AtomicInteger();
        TypeTraits<String> traits =
            STRING.map(
                String.class,
                text -> text,
                text -> {
                  during.get().run();
                  return text;
                });
        Collection<?> view = views(traits, null, List.of("a", "b", "c")).get(i);
        during.set(
            () -> {
              calls.incrementAndGet();
              arena.reset();
            });
        assertThrows(IllegalStateException.class, () -> read.accept(view));
        assertEquals(1, calls.get(), view.getClass().getName());
      }
    }
  }

  @Test
  void aSublistDoesNotFollowAChangeThatItsArgumentMade() {
    var list = with(new PmrLinkedList<>(INT, allocator), List.of(1, 2, 3));
    List<Integer> middle = list.subList(1, 2);
    Collection<Integer> meddler =
        new AbstractCollection<>() {
          @Override
          public Iterator<Integer> iterator() {
            list.removeFirst();
            return List.of(9).iterator();
          }

          @Override
          public int size() {
            return 1;
          }
        };
    assertThrows(ConcurrentModificationException.class, () -> middle.addAll(meddler));
    assertThrows(ConcurrentModificationException.class, middle::size);
    assertEquals(List.of(2, 3), list);
  }
}
