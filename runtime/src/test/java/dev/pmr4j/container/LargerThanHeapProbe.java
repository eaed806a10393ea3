package dev.pmr4j.container;

import static dev.pmr4j.TypeTraits.BYTE;
import static dev.pmr4j.TypeTraits.STRING;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Works on containers of 48 MB in a heap of 12. {@link LargerThanHeapTest} runs it. */
final class LargerThanHeapProbe {
  private static final int COUNT = 12_000;
  private static final String PADDING = "x".repeat(4000);

  private LargerThanHeapProbe() {}

  public static void main(String[] args) {
    try (var source = new PmrArrayDeque<>(STRING)) {
      IntStream.range(0, COUNT).forEach(i -> source.add((COUNT + i) + PADDING));
      exercise(source, () -> new PmrArrayList<>(STRING), list -> list.subList(0, 0).reversed());
      exercise(source, () -> new PmrLinkedList<>(STRING), PmrLinkedList::reversed);
      exercise(source, () -> new PmrArrayDeque<>(STRING), PmrArrayDeque::reversed);
      exercise(source, () -> new PmrPriorityQueue<>(STRING), queue -> queue);
      exercise(source, () -> new PmrHashSet<>(STRING), set -> set);
      exercise(source, () -> new PmrTreeSet<>(STRING), set -> set.descendingSet().headSet("0"));
      exercise(source, new PmrHashMap<>(STRING, STRING));
      exercise(source, new PmrTreeMap<>(STRING, STRING));
    }
    try (var bytes = new PmrArrayList<>(BYTE)) {
      bytes.addAll(Collections.nCopies(1_200_000, (byte) 1));
      IntStream.of(0, 9, 1_199_999).forEach(i -> bytes.set(i, (byte) 2));
      require(bytes.removeIf(it -> it == 1) && bytes.equals(Collections.nCopies(3, (byte) 2)));
    }
    dropsNestedListsUnread(
        new PmrArrayList<>(PmrArrayList.traits(STRING), new Own(Resources.system())));
    dropsNestedListsUnread(
        new PmrLinkedList<>(PmrArrayList.traits(STRING), new Own(Resources.system())));
    System.out.print("done");
  }

  private record Own(MemoryResource resource) implements Allocator {}

  private static <C extends List<List<String>> & AllocatorAware> void dropsNestedListsUnread(
      C rows) {
    try (rows) {
      rows.add(Collections.nCopies(COUNT, PADDING));
      rows.replaceAll(_ -> Collections.nCopies(COUNT - 1, PADDING));
      require(rows.getFirst().size() == COUNT - 1);
    }
  }

  @SuppressWarnings("UndefinedEquals") // Every container defines equals.
  private static <C extends Collection<String> & PmrContainer<C>> void exercise(
      Collection<String> source, Supplier<C> factory, Function<C, Collection<String>> viewOf) {
    try (C container = factory.get();
        C copy = factory.get();
        var set = new PmrHashSet<>(STRING)) {
      Collection<String> view = viewOf.apply(container);
      set.addAll(source);
      view.addAll(set);
      copy.assign(container);
      require(container.equals(copy) && container.hashCode() == copy.hashCode());
      require(view.parallelStream().mapToLong(String::length).sum() == COUNT * 4005L);
      require(!view.retainAll(set) && view.removeIf(it -> it.charAt(4) == '0'));
      require(view.removeAll(set) && container.isEmpty());
      if (copy instanceof Set<?>) {
        require(copy.removeAll(Collections.unmodifiableCollection(set)) && copy.isEmpty());
      }
    }
  }

  private static <M extends Map<String, String> & PmrContainer<M>> void exercise(
      Collection<String> source, M map) {
    try (map;
        var copy = new PmrHashMap<>(STRING, STRING)) {
      source.forEach(it -> copy.put(it, it));
      map.putAll(copy);
      require(map.equals(copy) && map.hashCode() == copy.hashCode());
      require(map.entrySet().parallelStream().filter(copy.entrySet()::contains).count() == COUNT);
      require(!map.values().retainAll(copy.keySet()));
      require(map.entrySet().removeAll(copy.entrySet()) && map.isEmpty());
      require(copy.keySet().removeAll(copy.values()) && copy.isEmpty());
    }
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new AssertionError();
    }
  }
}
