package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which level of an adaptor owns each level of nested containers. */
final class ScopedAllocatorTest {
  private final Map<String, TestResource> resources = new HashMap<>();

  @AfterEach
  void nothingLeaked() {
    resources.values().forEach(TestResource::close);
  }

  private TestResource resource(String name) {
    return resources.computeIfAbsent(name, _ -> new TestResource());
  }

  private Allocator level(Object name) {
    return Allocator.of(resource(name.toString()));
  }

  private static Allocator scoped(Stream<Allocator> levels) {
    Allocator[] all = levels.toArray(Allocator[]::new);
    return Allocator.scoped(all[0], Arrays.copyOfRange(all, 1, all.length));
  }

  /** Returns the traits of a string inside so many lists. */
  private static TypeTraits<Object> traits(int depth) {
    return depth == 0 ? Kind.STRING.traits(null) : Kind.ARRAY_LIST.traits(traits(depth - 1));
  }

  /** Builds such a value, with one block at each level. */
  private static AllocatorAware build(int depth, Allocator allocator) {
    if (depth == 0) {
      return new PmrString(Payload.text(0), allocator);
    }
    var list = new PmrArrayList<>(traits(depth - 1), allocator);
    list.emplace(inner -> build(depth - 1, inner));
    return list;
  }

  private void assertBlocksAreIn(List<String> owners) {
    owners.forEach(this::resource);
    resources.forEach(
        (name, resource) ->
            assertEquals(Collections.frequency(owners, name), resource.blocksInUse(), name));
  }

  private long allocations() {
    return resources.values().stream().mapToLong(TestResource::allocations).sum();
  }

  /** The rows with pairs and tuples need generated records, and are with the integration tests. */
  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void everyLevelIsStoredWhereCppPutsIt(Kind kind) {
    boolean isMap = kind.isHashMap() || kind == Kind.TREE_MAP;
    Table.replay(
        "scoped",
        104,
        row -> {
          int count = Integer.parseInt(row.get("allocators"));
          Allocator adaptor = scoped(IntStream.range(0, count).mapToObj(this::level));
          List<String> levels = Table.list(row.get("levels"));
          if (row.get("shape").equals("string")) {
            try (var _ = build(0, adaptor)) {
              assertBlocksAreIn(levels);
            }
          } else if (row.get("shape").startsWith("map") == isMap) {
            insert(kind, adaptor, levels.size() - (isMap ? 3 : 2), row);
          }
        });
  }

  private void insert(Kind kind, Allocator adaptor, int depth, Map<String, String> row) {
    try (var subject = kind.create(traits(depth), adaptor)) {
      if (row.get("insertion").equals("emplace")) {
        subject.emplace(Payload.text(1), inner -> build(depth, inner));
      } else {
        boolean foreign = row.get("value_built_on").equals("foreign");
        try (var value = build(depth, foreign ? level("foreign") : adaptor.inner())) {
          long before = allocations();
          if (row.get("insertion").equals("copy")) {
            subject.add(value);
          } else {
            subject.adopt(value);
          }
          // A map's key is a String here, which has no storage to take over.
          int copiedKeys = subject.container() instanceof Map ? 1 : 0;
          List<String> takenOver = Table.list(row.get("storage_taken_over"));
          int copies = Collections.frequency(takenOver.subList(copiedKeys, takenOver.size()), "no");
          assertEquals(1 + copiedKeys + copies, allocations() - before);
        }
      }
      assertBlocksAreIn(Table.list(row.get("levels")));
    }
  }

  @Test
  void aMapTakesOverAKeyThatIsBuiltOnItsInnerAllocator() {
    Allocator adaptor = Allocator.scoped(level(0), level(1));
    try (var hashed = new PmrHashMap<>(traits(0), traits(1), adaptor);
        var sorted = new PmrTreeMap<>(traits(0), traits(1), Kind.BY_TEXT, adaptor)) {
      hashed.adopt(build(0, adaptor.inner()), build(1, adaptor.inner()));
      sorted.adopt(build(0, adaptor.inner()), build(1, adaptor.inner()));
      assertEquals(6, resource("1").allocations());
      assertEquals(6, resource("1").blocksInUse());
    }
  }

  @Test
  void aCopyAsksEachLevel() {
    Resources.withDefault(
        resource("default"), () -> Table.replay("scoped_select", 30, this::checkSelection));
  }

  private void checkSelection(Map<String, String> row) {
    List<String> answers = Table.list(row.get("select_on_copy"));
    Allocator adaptor =
        scoped(
            IntStream.range(0, answers.size())
                .mapToObj(
                    i ->
                        answers.get(i).equals("same")
                            ? level(i).with(Propagation.ON_COPY_CONSTRUCTION)
                            : level(i)));
    Allocator selected = adaptor.selectOnCopy();
    for (String name : Table.list(row.get("selected"))) {
      assertSame(resource(name), selected.resource());
      selected = selected.inner();
    }
    Subject<Object> source = Subject.of(build(3, adaptor));
    try (var copy = source.copy()) {
      source.close();
      assertBlocksAreIn(Table.list(row.get("copy_levels")));
      Object view = copy.container();
      for (String name : Table.list(row.get("copy_levels"))) {
        assertSame(resource(name), ((AllocatorAware) view).allocator().resource());
        view = view instanceof List<?> list ? list.getFirst() : null;
      }
    }
  }

  @Test
  void adaptorsAreEqualWhenEveryLevelIs() {
    Table.replay(
        "scoped_equality",
        30,
        row -> {
          Allocator left = scoped(Table.list(row.get("left")).stream().map(this::level));
          Allocator right = scoped(Table.list(row.get("right")).stream().map(this::level));
          assertEquals(Boolean.parseBoolean(row.get("equal")), left.isEqual(right));
          assertEquals(Boolean.parseBoolean(row.get("equal")), left.equals(right));
          assertEquals(
              Boolean.parseBoolean(row.get("inner_equal")), left.inner().isEqual(right.inner()));
        });
  }

  @Test
  void theInnerAllocatorIsAnAdaptorOverTheRestAndTheLastRepeats() {
    Allocator adaptor = Allocator.scoped(level(0), level(1), level(2));
    assertEquals(level(0), adaptor.outer());
    assertEquals(Allocator.scoped(level(1), level(2)), adaptor.inner());
    assertEquals(level(2), adaptor.inner().inner().inner().inner());
    assertEquals(adaptor, Allocator.scoped(level(0), adaptor.inner()));
    assertEquals(Allocator.scoped(level(0)), Allocator.scoped(level(0)).inner());
    assertEquals(level(0).hashCode(), Allocator.scoped(level(0), level(0)).hashCode());
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aFlagOnAnyLevelMovesAllLevelsTogether(Kind kind) {
    Propagation always = Propagation.ON_COPY_ASSIGNMENT;
    Allocator from = Allocator.scoped(level(0), level(1).with(always));
    Allocator to = Allocator.scoped(level(2).with(always), level(3));
    assertEquals(always, from.propagation());
    try (var source = kind.filled(Payload.LIST, 0, 3, from);
        var target = kind.filled(Payload.LIST, 3, 6, to)) {
      target.swap(source);
      assertEquals(List.of(from, to), List.of(target.allocator(), source.allocator()));
      source.assign(target);
      assertEquals(from, source.allocator());
      assertEquals(0, resource("2").blocksInUse() + resource("3").blocksInUse());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aMoveCopiesWhenOnlyTheInnermostLevelDiffers(Kind kind) {
    var source = kind.filled(Payload.LIST, 0, 3, Allocator.scoped(level(0), level(1), level(2)));
    List<String> contents = source.contents();
    try (var moved = source.move(Allocator.scoped(level(0), level(1), level(3)))) {
      assertEquals(contents, moved.contents());
      assertEquals(0, resource("2").blocksInUse());
      assertTrue(resource("3").blocksInUse() > 0);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void anObjectGetsTheInnerAllocatorHoweverItArrives(Kind kind) {
    Allocator adaptor = Allocator.scoped(level(0), level(1), level(2));
    List<Consumer<Subject<Note>>> insertions =
        List.of(
            subject -> subject.add(Payload.NOTE.value(0)),
            subject -> subject.adopt(new Note(Payload.text(0), level(1))),
            subject -> subject.emplace("key", inner -> new Note(Payload.text(0), inner)));
    for (var insertion : insertions) {
      try (var subject = kind.create(Note.TRAITS, adaptor)) {
        insertion.accept(subject);
        assertEquals(adaptor.inner(), subject.first().allocator());
      }
    }
  }
}
