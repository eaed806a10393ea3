package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An argument may be the container itself, a part of it, or its owner. */
final class AliasingTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void selfAssignmentChangesNothing(Kind kind, Payload<E> payload) {
    try (var subject = kind.filled(payload, 0, 4, allocator)) {
      List<String> before = subject.contents();
      subject.assign(subject);
      subject.moveFrom(subject);
      subject.swap(subject);
      assertEquals(before, subject.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void norDoesAssignmentBetweenTwoViewsOfOneElement(Kind kind) {
    try (var owner = new PmrBox<>(kind.traits(TypeTraits.STRING), allocator)) {
      var original = kind.filled(Payload.STRING, 0, 4, Payload.FOREIGN);
      owner.set(original.container());
      Subject.of(owner.get()).assign(Subject.of(owner.get()));
      Subject.of(owner.get()).moveFrom(Subject.of(owner.get()));
      Subject.of(owner.get()).swap(Subject.of(owner.get()));
      owner.set(owner.get());
      owner.adopt(owner.get());
      assertEquals(original.contents(), Subject.of(owner.get()).contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void aContainersOwnElementCanBeAddedWhileItGrows(Kind kind, Payload<E> payload) {
    try (var subject = kind.filled(payload, 0, 1, allocator);
        var expected = kind.filled(payload, 0, 1, Payload.FOREIGN)) {
      for (int i = 0; i < 9; i++) {
        subject.add(subject.first());
        expected.add(kind == Kind.STRING ? expected.first() : payload.value(0));
      }
      assertEquals(expected.contents(), subject.contents());
    }
  }

  static Stream<Arguments> collections() {
    return Kind.withPayloads().filter(arguments -> is(Collection.class, arguments));
  }

  static Stream<Arguments> lists() {
    return Kind.withPayloads().filter(arguments -> is(List.class, arguments));
  }

  static Stream<Arguments> maps() {
    return Kind.withPayloads().filter(arguments -> is(Map.class, arguments));
  }

  private static boolean is(Class<?> type, Arguments arguments) {
    Kind kind = (Kind) arguments.get()[0];
    return type.isInstance(kind.create(TypeTraits.INT, Payload.FOREIGN).container());
  }

  @ParameterizedTest
  @MethodSource("collections")
  @SuppressWarnings("ModifyingCollectionWithItself") // That is the point.
  <E> void bulkOperationsAcceptTheCollectionItself(Kind kind, Payload<E> payload) {
    try (var subject = kind.filled(payload, 0, 4, allocator);
        var expected = kind.filled(payload, 0, 4, Payload.FOREIGN)) {
      Collection<E> collection = subject.as(Collection.class);
      collection.addAll(collection);
      payload.values(0, 4).forEach(expected::add);
      assertFalse(collection.retainAll(collection));
      assertEquals(expected.contents(), subject.contents());
      assertTrue(collection.removeAll(collection));
      assertEquals(List.of(), subject.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("lists")
  <E> void aListAcceptsItsOwnViews(Kind kind, Payload<E> payload) {
    try (var subject = kind.filled(payload, 0, 4, allocator)) {
      List<E> expected = new ArrayList<>(payload.values(0, 4));
      for (List<E> list : List.of(expected, subject.<List<E>>as(List.class))) {
        list.addAll(1, list.subList(2, 4));
        list.addAll(list.reversed());
        list.subList(1, 3).addAll(list);
        list.add(0, list.getLast());
        list.set(2, list.get(2));
        list.set(3, list.get(4));
      }
      assertEquals(expected.toString(), subject.contents().toString());
    }
  }

  @ParameterizedTest
  @MethodSource("maps")
  @SuppressWarnings("ModifyingCollectionWithItself") // That is the point.
  <E> void aMapAcceptsItsOwnValuesAndViews(Kind kind, Payload<E> payload) {
    try (var subject = kind.create(payload.traits(), allocator)) {
      Map<String, E> map = subject.as(Map.class);
      map.put("0", payload.value(0));
      for (int i = 1; i < 100; i++) {
        map.put("" + i, map.get("" + (i - 1)));
        map.put("0", map.get("0"));
      }
      map.putAll(map);
      map.replaceAll((_, value) -> value);
      map.merge("1", map.get("2"), (_, given) -> given);
      assertEquals(Collections.nCopies(100, payload.value(0)).toString(), map.values().toString());
      assertTrue(map.keySet().removeAll(map.keySet()));
      assertEquals(Map.of(), map);
    }
  }

  @Test
  @SuppressWarnings("UndefinedEquals") // The traits compare texts by their characters.
  void oneObjectCanBeAdoptedAsBothKeyAndValue() {
    try (var texts = new PmrHashMap<>(PmrString.traits(), PmrString.traits(), allocator);
        var notes = new PmrHashMap<>(Note.TRAITS, Note.TRAITS, allocator)) {
      var text = new PmrString(Payload.text(0), allocator);
      assertEquals(Payload.text(0), texts.adopt(text, text).toString());
      var note = new Note(Payload.text(0), allocator);
      notes.adopt(note, note);
      assertNotSame(notes.keySet().iterator().next(), notes.get(note));
    }
  }

  @Test
  void siblingsExchangeTheirStorage() {
    try (var lists = new PmrArrayList<>(Payload.LIST.traits(), allocator)) {
      lists.addAll(List.of(List.of("a"), List.of("b", "c"), List.of("d")));
      resource.failAfter(0);
      Subject.of(lists.get(0)).swap(Subject.of(lists.get(1)));
      Subject.of(lists.get(2)).moveFrom(Subject.of(lists.get(0)));
      assertEquals(List.of(List.of(), List.of("a"), List.of("b", "c")), lists);
    }
  }

  @Test
  void aTreeOfObjectsCanBeReplacedByItsOwnBranch() {
    try (var root = new Note("root", allocator)) {
      Note branch = root.replies.emplace(inner -> new Note("branch", inner));
      branch.replies.emplace(inner -> new Note("leaf", inner));
      branch.replies.add(root);
      root.replies.assign(branch.replies);
      assertEquals("[leaf, root]", root.replies.toString());
      root.replies.moveFrom(root.replies.getLast().replies);
      assertEquals("[branch]", root.replies.toString());
    }
  }
}
