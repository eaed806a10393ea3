package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Who closes an object, when, and what happens if that throws. */
final class ClosingTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);
  private final List<String> closed = new ArrayList<>();

  private Note watched(int id, Allocator owner) {
    var note = new Note(Payload.text(id), owner);
    note.onClose = () -> closed.add(Payload.text(id));
    return note;
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "STRING")
  void aContainerClosesQuietlyAfterTheJdkArenaUnderIt(Kind kind) {
    List<Function<Arena, MemoryResource>> stacks =
        List.of(
            Resources::adapt,
            arena -> new PoolResource(Resources.adapt(arena)),
            arena -> new TrackingResource("budget", 1 << 20, Resources.adapt(arena)),
            arena -> new MonotonicResource(arena.allocate(1 << 16), Resources.nullResource()));
    for (var stack : stacks) {
      Subject<Note> subject;
      MemoryResource over;
      try (var arena = Arena.ofConfined()) {
        over = stack.apply(arena);
        subject = kind.filled(Payload.NOTE, 0, 1, Allocator.of(over));
      }
      assertThrows(IllegalStateException.class, () -> subject.iterator().next());
      subject.close();
      if (over instanceof AutoCloseable closeable) {
        assertDoesNotThrow(closeable::close);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BOX", "STRING"})
  void whenElementsThrowTheOthersAreStillFreed(Kind kind) {
    List<Consumer<Subject<Note>>> endings =
        List.of(
            Subject::close,
            Subject::clear,
            subject -> subject.assign(kind.create(Note.TRAITS, allocator)),
            subject -> subject.moveFrom(kind.create(Note.TRAITS, allocator)));
    for (var ending : endings) {
      try (var subject = kind.filled(Payload.NOTE, 0, 5, allocator)) {
        subject.iterator().forEachRemaining(ClosingTest::sabotage);
        var failure = assertThrows(ArithmeticException.class, () -> ending.accept(subject));
        assertEquals(4, failure.getSuppressed().length);
      }
      assertEquals(0, resource.blocksInUse());
    }
  }

  private static void sabotage(Note note) {
    note.onClose =
        () -> {
          throw new ArithmeticException("close failed");
        };
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aRemovalIsCompleteEvenIfItsElementThrows(Kind kind) {
    try (var subject = kind.filled(Payload.NOTE, 0, 1, allocator)) {
      sabotage(subject.first());
      assertThrows(ArithmeticException.class, subject::clear);
      assertEquals(List.of(), subject.contents());
      subject.add(Payload.NOTE.value(1));
      assertEquals(1, subject.contents().size());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void anElementsCloseFindsItsContainerConsistent(Kind kind) {
    try (var subject = kind.filled(Payload.NOTE, 0, 1, allocator)) {
      subject.first().onClose = () -> subject.add(Payload.NOTE.value(7));
      subject.clear();
      assertEquals(Payload.text(7), subject.first().toString());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void adoptKeepsAnObjectOfAnEqualAllocatorAndClosesItOnce(Kind kind) {
    Note note = watched(0, allocator);
    var subject = kind.create(Note.TRAITS, allocator);
    subject.adopt(note);
    assertSame(note, subject.first());
    assertEquals(List.of(), closed);
    subject.close();
    subject.close();
    assertEquals(List.of(Payload.text(0)), closed);
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void adoptCopiesAnyOtherObjectAndClosesTheOriginal(Kind kind) {
    try (var subject = kind.create(Note.TRAITS, allocator)) {
      subject.adopt(watched(0, Payload.FOREIGN));
      assertEquals(List.of(Payload.text(0)), closed);
      assertEquals(allocator, subject.first().allocator());
    }
  }

  @Test
  void aRemovedObjectOutlivesItsContainer() {
    Note removed;
    try (var notes = new PmrArrayList<>(Note.TRAITS, allocator)) {
      notes.adopt(watched(0, allocator));
      removed = notes.removeFirst();
    }
    assertEquals(Payload.text(0), removed.toString());
    removed.close();
  }

  @Test
  void aReplacedObjectLivesUntilTheNextModification() {
    try (var notes = new PmrArrayList<>(Note.TRAITS, allocator)) {
      notes.adopt(watched(0, allocator));
      Note replaced = notes.set(0, Payload.NOTE.value(1));
      assertEquals(Payload.text(0), replaced.toString());
      notes.add(replaced);
      assertEquals(List.of(Payload.text(0)), closed);
      assertEquals(List.of(Payload.NOTE.value(1), Payload.NOTE.value(0)), notes);
    }
  }

  @Test
  void aReplacedObjectCanBeAdoptedAgain() {
    try (var notes = new PmrArrayList<>(Note.TRAITS, allocator)) {
      Note note = notes.adopt(watched(0, allocator));
      notes.adopt(notes.set(0, Payload.NOTE.value(1)));
      notes.add(note);
      assertSame(note, notes.get(1));
      assertEquals(List.of(), closed);
    }
  }

  @Test
  void releasingAResourceClosesNoElement() {
    try (var arena = new MonotonicResource(resource)) {
      var notes = new PmrArrayList<>(Note.TRAITS, Allocator.of(arena));
      notes.emplace(inner -> watched(0, inner));
      arena.release();
      notes.close();
      assertEquals(List.of(), closed);
    }
  }
}
