package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayDeque;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrContainer;
import dev.pmr4j.container.PmrFunction;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrLinkedList;
import dev.pmr4j.container.PmrPriorityQueue;
import dev.pmr4j.container.PmrPromise;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.container.PmrTreeSet;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Copy, move, assignment and swap under every policy. */
final class PropagationTest {
  @AutoClose private final TestResource first = new TestResource();
  @AutoClose private final TestResource second = new TestResource();
  @AutoClose private final TestResource fallback = new TestResource();

  /** Declares only what C++ asks of an allocator, and leaves the rest to the defaults. */
  private record UserAllocator(MemoryResource resource, Propagation propagation)
      implements Allocator {}

  @Test
  void everyContainerHasAKind() {
    assertEquals(
        Stream.of(PmrContainer.class.getPermittedSubclasses())
            .flatMap(
                type ->
                    type.isSealed()
                        ? Stream.concat(Stream.of(type), Stream.of(type.getPermittedSubclasses()))
                        : Stream.of(type))
            .collect(Collectors.toSet()),
        Stream.of(Kind.values())
            .map(kind -> kind.create(TypeTraits.INT, Payload.FOREIGN).container().getClass())
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @EnumSource
  void followsCppWithThePolymorphicAllocator(Kind kind) {
    replay(kind, (resource, policy) -> Allocator.of(resource).with(policy));
  }

  @ParameterizedTest
  @EnumSource
  void followsCppWithAUsersAllocator(Kind kind) {
    replay(kind, UserAllocator::new);
  }

  private void replay(Kind kind, BiFunction<MemoryResource, Propagation, Allocator> allocators) {
    Resources.withDefault(
        fallback, () -> Table.replay("propagation", 224, row -> check(kind, row, allocators)));
  }

  private void check(
      Kind kind,
      Map<String, String> row,
      BiFunction<MemoryResource, Propagation, Allocator> allocators) {
    var policy =
        new Propagation(
            row.get("select_on_copy").equals("same"),
            Boolean.parseBoolean(row.get("on_copy_assignment")),
            Boolean.parseBoolean(row.get("on_move_assignment")),
            Boolean.parseBoolean(row.get("on_swap")));
    Allocator from = allocators.apply(first, policy);
    Allocator to = allocators.apply(row.get("allocators").equals("equal") ? first : second, policy);
    var named = Map.of("source", from, "target", to, "default", Allocator.of(fallback));
    String operation = row.get("operation");

    try (var source = kind.filled(Payload.STRING, 0, 2, from);
        var target = kind.filled(Payload.STRING, 5, 6, to)) {
      List<String> inSource = source.contents();
      List<String> inTarget = target.contents();
      if (row.get("target_after").equals("undefined")) {
        assertThrows(IllegalArgumentException.class, () -> target.swap(source));
        assertHolds(inSource, from, source);
        assertHolds(inTarget, to, target);
        return;
      }
      long before = allocations();
      try (var result = apply(operation, target, source)) {
        assertEquals(row.get("storage_taken_over").equals("yes"), allocations() == before);
        assertHolds(inSource, named.get(row.get("target_after")), result);
        List<String> left =
            operation.equals("swap") ? inTarget : operation.contains("move") ? List.of() : inSource;
        assertHolds(left, named.get(row.get("source_after")), source);
        source.add(Payload.text(8));
        result.add(Payload.text(9));
      }
    }
    assertEquals(0, first.blocksInUse() + second.blocksInUse() + fallback.blocksInUse());
  }

  private static <E> Subject<E> apply(String operation, Subject<E> target, Subject<E> source) {
    switch (operation) {
      case "copy-assign" -> target.assign(source);
      case "move-assign" -> target.moveFrom(source);
      case "swap" -> target.swap(source);
      default -> {
        return switch (operation) {
          case "copy-construct" -> source.copy();
          case "move-construct" -> source.move();
          case "extended-copy-construct" -> source.copy(target.allocator());
          case "extended-move-construct" -> source.move(target.allocator());
          default -> throw new IllegalArgumentException(operation);
        };
      }
    }
    return target;
  }

  private static void assertHolds(List<String> contents, Allocator allocator, Subject<?> subject) {
    assertEquals(contents, subject.contents());
    assertSame(allocator, subject.allocator());
  }

  private long allocations() {
    return first.allocations() + second.allocations() + fallback.allocations();
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void movesAndSwapsBetweenEqualAllocatorsTouchNoElement(Kind kind, Payload<E> payload) {
    var hooks = new CountingAllocator(first);
    try (var source = kind.filled(payload, 0, 20, hooks);
        var target = kind.create(payload.traits(), hooks)) {
      List<String> contents = source.contents();
      List<Integer> calls = List.of(hooks.constructed, hooks.destroyed);
      first.failAfter(0);
      target.moveFrom(source);
      source.swap(target);
      try (var moved = source.move();
          var movedAgain = moved.move(hooks)) {
        assertEquals(contents, movedAgain.contents());
        assertEquals(calls, List.of(hooks.constructed, hooks.destroyed));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anAllocatorIsReplacedOnlyIfBothSidesAgree(Kind kind) {
    Allocator willing = Allocator.of(first).with(Propagation.ON_COPY_ASSIGNMENT);
    try (var one = kind.filled(Payload.STRING, 0, 2, willing);
        var other = kind.filled(Payload.STRING, 2, 4, Allocator.of(second))) {
      assertThrows(IllegalArgumentException.class, () -> one.swap(other));
      one.assign(other);
      other.moveFrom(one);
      one.moveFrom(other);
      other.assign(one);
      assertSame(first, one.allocator().resource());
      assertSame(second, other.allocator().resource());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void anElementNeverChangesAllocatorApartFromItsOwner(Kind kind) {
    Propagation always = Propagation.ON_COPY_ASSIGNMENT;
    try (var source = kind.filled(Payload.STRING, 0, 2, Allocator.of(second).with(always));
        var owner =
            new PmrBox<>(kind.traits(TypeTraits.STRING), Allocator.of(first).with(always))) {
      owner.set(source.container());
      Subject<String> view = Subject.of(owner.get());
      assertThrows(IllegalArgumentException.class, () -> view.swap(source));
      view.assign(source);
      view.moveFrom(source);
      assertSame(first, view.allocator().resource());
      assertFalse(view.contents().isEmpty());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void contentsMovedToAnotherResourceOutliveTheFirst(Kind kind, Payload<E> payload) {
    var source = kind.filled(payload, 0, 10, Allocator.of(first));
    List<String> contents = source.contents();
    try (var moved = source.move(Allocator.of(second))) {
      first.close();
      assertEquals(contents, moved.contents());
      payload.values(10, 50).forEach(moved::add);
      assertEquals(kind.filled(payload, 0, 50, Payload.FOREIGN).contents(), moved.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void nothingTouchesTheDefaultResource(Kind kind, Payload<E> payload) {
    for (String name : Mutations.names(kind, payload)) {
      Resources.withDefault(
          fallback,
          () -> {
            try (var subject = kind.filled(payload, 0, 3, Allocator.of(first))) {
              Mutations.of(kind, subject, payload).get(name).run();
            }
          });
      assertEquals(0, fallback.allocations(), name);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEmptyContainerAllocatesNothing(Kind kind) {
    Allocator refusing = Allocator.of(Resources.nullResource());
    try (var empty = kind.create(TypeTraits.STRING, refusing);
        var copy = empty.copy(refusing)) {
      copy.assign(empty);
      copy.clear();
      assertEquals(List.of(), copy.contents());
    }
  }

  @Test
  void aContainerWithoutAnAllocatorCapturesTheDefault() {
    TypeTraits<Integer> ints = TypeTraits.INT;
    List<AllocatorAware> containers = new ArrayList<>();
    Resources.withDefault(
        fallback,
        () ->
            Collections.addAll(
                containers,
                new PmrArrayList<>(ints),
                new PmrLinkedList<>(ints),
                new PmrArrayDeque<>(ints),
                new PmrPriorityQueue<>(ints),
                new PmrHashSet<>(ints),
                new PmrTreeSet<>(ints),
                new PmrHashMap<>(ints, ints),
                new PmrTreeMap<>(ints, ints),
                new PmrBox<>(ints),
                new PmrString(),
                new PmrString("text"),
                new PmrFunction<>(),
                new PmrPromise<>(ints)));
    containers.forEach(container -> assertSame(fallback, container.allocator().resource()));
  }

  @Test
  void containersOfDifferentTraitsAssignByCopyingButDoNotSwap() {
    Allocator allocator = Allocator.of(first);
    try (var plain = new PmrArrayList<>(TypeTraits.INT, allocator);
        var nullable = new PmrArrayList<>(TypeTraits.INT.nullable(), allocator)) {
      plain.addAll(List.of(1, 2));
      assertThrows(IllegalArgumentException.class, () -> plain.swap(nullable));
      nullable.moveFrom(plain);
      nullable.add(null);
      assertThrows(NullPointerException.class, () -> plain.moveFrom(nullable));
      assertEquals(Arrays.asList(1, 2, null), nullable);
      assertEquals(List.of(), plain);
    }
  }
}
