package dev.pmr4j.it.records;

import static dev.pmr4j.it.records.Shop.LONG_TEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class RecursionTest extends OnTestResource {
  @UsesAllocator
  record Link(String label, Link next) {}

  @UsesAllocator
  record Node(int value, List<Node> children) {}

  @UsesAllocator
  record Tree<T>(T value, Optional<Tree<T>> left, Map<String, Tree<T>> named) {}

  @UsesAllocator
  sealed interface Expr {}

  sealed interface Leaf extends Expr {}

  @UsesAllocator
  record Constant(double value) implements Leaf {}

  @UsesAllocator
  record Variable(String name) implements Leaf {}

  @UsesAllocator
  record Sum(Expr left, Expr right) implements Expr {}

  @UsesAllocator
  record Call(Leaf function, List<Expr> arguments) implements Expr {}

  @UsesAllocator
  sealed interface Result<T> {}

  @UsesAllocator
  record Ok<V>(V value) implements Result<V> {}

  @UsesAllocator
  record Failed<V>(String reason) implements Result<V> {}

  @UsesAllocator
  sealed interface Json {}

  @UsesAllocator
  record Items(List<Json> items) implements Json {}

  @UsesAllocator
  record Members(Map<String, Json> members) implements Json {}

  @UsesAllocator
  record SortedMembers(SortedMap<String, Json> members) implements Json {}

  @UsesAllocator
  record Distinct(Set<Json> items) implements Json {}

  @UsesAllocator
  @SuppressWarnings("ArrayRecordComponent") // Its identity is what a key must ignore.
  record Chunk(byte[] bytes, Chunk next, List<Chunk> parts, Set<Chunk> distinct) {}

  /** Nests by each kind of component in turn. */
  private static Chunk chunks(int depth, int innermost) {
    Chunk chunk = new Chunk(new byte[] {(byte) innermost}, null, null, null);
    for (int i = 1; i < depth; i++) {
      chunk =
          switch (i % 3) {
            case 0 -> new Chunk(new byte[1], chunk, null, null);
            case 1 -> new Chunk(new byte[1], null, List.of(chunk), null);
            default -> new Chunk(new byte[1], null, null, Collections.singleton(chunk));
          };
    }
    return chunk;
  }

  private static Link chain(int length) {
    Link head = null;
    for (int i = 0; i < length; i++) {
      head = new Link(LONG_TEXT + i, head);
    }
    return head;
  }

  private static Node spine(int depth) {
    Node node = new Node(0, List.of());
    for (int i = 1; i < depth; i++) {
      node = new Node(i, List.of(node));
    }
    return node;
  }

  @Test
  void sealedHierarchiesStoreAnyOfTheirRecords() {
    Expr call =
        new Call(
            new Variable(LONG_TEXT), List.of(new Sum(new Constant(1), null), new Variable("x")));
    List<Expr> values = List.of(new Constant(-0d), new Sum(call, call), call);
    var list = list(RecursionTest_ExprTraits.INSTANCE);
    list.addAll(values);
    assertEquals(values, List.copyOf(list));
    assertEquals(values.get(1), list.set(1, new Constant(2)));

    var names = map(RecursionTest_ExprTraits.INSTANCE, TypeTraits.STRING);
    values.forEach(value -> names.put(value, value.toString()));
    assertEquals(call.toString(), names.get(call));
    assertNull(names.get(new Constant(0)));
  }

  @Test
  void sealedAndRecursiveTypesMayBeGeneric() {
    var traits =
        RecursionTest_TreeTraits.traits(RecursionTest_ResultTraits.traits(TypeTraits.LONG));
    var leaf = new Tree<Result<Long>>(new Failed<>(LONG_TEXT), Optional.empty(), Map.of());
    var tree = new Tree<>(new Ok<>(7L), Optional.of(leaf), Map.of("leaf", leaf));
    assertEquals(tree, list(traits, tree).getFirst());
  }

  @Test
  void fiveHundredLevelsAreStoredReadHashedAndCopied() {
    Link link = list(RecursionTest_LinkTraits.INSTANCE, chain(500)).getFirst();
    for (int i = 499; i >= 0; i--, link = link.next()) {
      assertEquals(LONG_TEXT + i, link.label());
    }
    assertNull(link);

    var depths = map(RecursionTest_NodeTraits.INSTANCE, TypeTraits.INT);
    depths.put(spine(500), 500);
    try (var copy =
        new PmrArrayList<>(list(RecursionTest_NodeTraits.INSTANCE, spine(500)), allocator)) {
      assertEquals(500, depths.get(copy.getFirst()));
    }
  }

  @Test
  void arraysInADeepKeyAreComparedByTheirContents() {
    var depths = map(RecursionTest_ChunkTraits.INSTANCE, TypeTraits.INT);
    for (int depth : new int[] {3, 40, 500}) {
      depths.put(chunks(depth, 1), depth);
      assertEquals(depth, depths.get(chunks(depth, 1)));
      var list = list(RecursionTest_ChunkTraits.INSTANCE, chunks(depth, 1));
      assertEquals(0, list.indexOf(chunks(depth, 1)));
      assertEquals(-1, list.indexOf(chunks(depth, 2)));
    }
  }

  @Test
  void theLimitFitsADefaultStackThroughEveryKindOfCollection() {
    List<UnaryOperator<Json>> wrappers =
        List.of(
            inner -> new Items(List.of(inner)),
            inner -> new Distinct(Collections.singleton(inner)),
            inner -> new Members(Map.of("k", inner)),
            inner -> new SortedMembers(new TreeMap<>(Map.of("k", inner))));
    var documents = list(RecursionTest_JsonTraits.INSTANCE);
    for (UnaryOperator<Json> wrapper : wrappers) {
      Json deepest = Stream.iterate(new Items(List.of()), wrapper).skip(510).findFirst().get();
      documents.add(deepest);
      assertThrows(IllegalArgumentException.class, () -> documents.add(wrapper.apply(deepest)));
      assertEquals(
          511,
          Stream.iterate(documents.removeLast(), Objects::nonNull, RecursionTest::child).count());
    }
  }

  /** A spine through every kind of collection, with shorter branches along it. */
  private static Json bush(Random random, int depth) {
    if (depth == 0) {
      return new Items(List.of());
    }
    Json spine = bush(random, depth - 1);
    Json branch = random.nextInt(60) == 0 ? bush(random, depth / 2) : new Members(Map.of());
    return switch (random.nextInt(4)) {
      case 0 -> new Items(List.of(branch, spine));
      case 1 -> new Distinct(Set.copyOf(List.of(branch, spine)));
      case 2 -> new Members(Map.of(LONG_TEXT, branch, "b", spine));
      default -> new SortedMembers(new TreeMap<>(Map.of("a", spine, LONG_TEXT, branch)));
    };
  }

  @Test
  void deepValuesWithBranchesComeBackEqual() {
    Random random = new Random(5);
    for (int i = 0; i < 10; i++) {
      Json bush = bush(random, 130);
      assertEquals(bush, list(RecursionTest_JsonTraits.INSTANCE, bush).getFirst());
    }
  }

  @Test
  void aFailureAtAnyDepthLeaksNothing() {
    Json bush = bush(new Random(6), 70);
    long allocations =
        TestResource.failEachAllocation(
            failing -> {
              try (var list =
                  new PmrArrayList<>(RecursionTest_JsonTraits.INSTANCE, Allocator.of(failing))) {
                list.add(bush);
                assertEquals(bush, list.getFirst());
              }
            });
    assertTrue(allocations > 70);
  }

  private static Json child(Json json) {
    return switch (json) {
      case Items(var items) -> items.isEmpty() ? null : items.getFirst();
      case Distinct(var items) -> items.iterator().next();
      case Members(var members) -> members.get("k");
      case SortedMembers(var members) -> members.get("k");
    };
  }

  @Test
  void deeperAndCyclicValuesAreRefusedWithoutALeak() {
    List<Node> children = new ArrayList<>();
    Node cycle = new Node(1, children);
    children.add(cycle);
    children.add(cycle);
    var nodes = list(RecursionTest_NodeTraits.INSTANCE);
    var keys = map(RecursionTest_NodeTraits.INSTANCE, TypeTraits.INT);
    var links = list(RecursionTest_LinkTraits.INSTANCE);

    var refusal = assertThrows(IllegalArgumentException.class, () -> nodes.add(cycle));
    assertTrue(refusal.getMessage().contains("512 levels"), refusal.getMessage());
    assertThrows(IllegalArgumentException.class, () -> keys.put(cycle, 1));
    assertThrows(IllegalArgumentException.class, () -> links.add(chain(100_000)));
    assertEquals(0, resource.bytesInUse());
  }

  @Test
  void aTreeGrowsInPlaceUpToTheLimit() {
    var roots = list(RecursionTest_NodeTraits.INSTANCE);
    var cursor = RecursionTest_NodeTraits.cursor(roots);
    for (int depth = 0; depth < 511; depth++) {
      cursor = cursor.append(depth, List.of()).childrenCursor();
    }
    var deepest = cursor;
    assertThrows(IllegalArgumentException.class, () -> deepest.append(511, List.of()));
    assertEquals(1, roots.getFirst().children().getFirst().value());
  }

  @Test
  void movingATreeDeeperCannotPassTheLimit() {
    var source = list(RecursionTest_NodeTraits.INSTANCE, spine(511));
    var target = list(RecursionTest_NodeTraits.INSTANCE);
    assertThrows(IllegalArgumentException.class, () -> target.adopt(new Node(0, source)));
    assertEquals(510, source.getFirst().value());
  }

  @Test
  void aContainerCannotBeMovedIntoItself() {
    var roots = list(RecursionTest_NodeTraits.INSTANCE, spine(3));
    var children = (PmrArrayList<Node>) RecursionTest_NodeTraits.ref(roots, 0).children();
    assertThrows(IllegalArgumentException.class, () -> children.moveFrom(roots));
    assertThrows(IllegalArgumentException.class, () -> children.swap(roots));

    roots.adopt(new Node(3, roots));
    assertEquals(List.of(spine(3), spine(4)), roots);

    roots.moveFrom((PmrArrayList<Node>) RecursionTest_NodeTraits.ref(roots, 0).children());
    assertEquals(List.of(spine(2)), roots);
  }
}
