package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import dev.pmr4j.spi.Codecs;
import java.io.IOException;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A failed allocation or constructor leaves the container as it was, and leaks nothing. */
final class FailureTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  /** Runs code with no allocation allowed, then with one, and so on until it succeeds. */
  static int retry(TestResource resource, Runnable code, Runnable afterFailure) {
    for (int allowed = 0; ; allowed++) {
      resource.failAfter(allowed);
      try {
        code.run();
        return allowed;
      } catch (AllocationException _) {
        resource.failAfter(-1);
        afterFailure.run();
      } finally {
        resource.failAfter(-1);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void everyOperationSurvivesEachOfItsAllocationsFailing(Kind kind, Payload<E> payload) {
    int failures = 0;
    for (String name : Mutations.names(kind, payload)) {
      // A hash table is full at three elements, and an array at four.
      for (int size : new int[] {3, 4}) {
        try (var subject = kind.filled(payload, 0, size, allocator)) {
          failures += sweep(kind, payload, name, subject, () -> subject);
        }
        assertEquals(0, resource.blocksInUse(), name);
      }
    }
    assertTrue(failures > 0);
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void soDoesEveryOperationOnAView(Kind kind) {
    for (String name : Mutations.names(kind, Payload.STRING)) {
      try (var owner = new PmrBox<>(kind.traits(TypeTraits.STRING), allocator)) {
        owner.set(kind.filled(Payload.STRING, 0, 3, Payload.FOREIGN).container());
        sweep(kind, Payload.STRING, name, Subject.of(owner.get()), () -> Subject.of(owner.get()));
      }
      assertEquals(0, resource.blocksInUse(), name);
    }
  }

  private <E> int sweep(
      Kind kind, Payload<E> payload, String name, Subject<E> subject, Supplier<Subject<E>> reread) {
    List<String> before = subject.contents();
    long bytes = resource.bytesInUse();
    Runnable checkUnchanged =
        () -> {
          if (Mutations.isAtomic(name)) {
            assertEquals(before, reread.get().contents(), name);
            assertEquals(bytes, resource.bytesInUse(), name);
          }
        };
    try (var undisturbed = subject.copy(Payload.FOREIGN)) {
      // These act on whichever element comes first, and two hash tables need not agree on that.
      boolean repeatable = Mutations.isAtomic(name) && sameFirst(subject, undisturbed);
      Mutations.of(kind, undisturbed, payload).get(name).run();
      int failures =
          retry(resource, Mutations.of(kind, subject, payload).get(name), checkUnchanged);
      if (repeatable) {
        assertEquals(undisturbed.contents(), reread.get().contents(), name);
      }
      return failures;
    }
  }

  private static boolean sameFirst(Subject<?> left, Subject<?> right) {
    return left.first().toString().equals(right.first().toString());
  }

  @ParameterizedTest
  @EnumSource
  void everyStepOfGrowthCanFail(Kind kind) {
    try (var subject = kind.create(TypeTraits.STRING, allocator);
        var expected = kind.create(TypeTraits.STRING, Payload.FOREIGN)) {
      for (int i = 0; i < 2500; i++) {
        String text = Payload.text(i * 7919 % 2500);
        long bytes = resource.bytesInUse();
        retry(resource, () -> subject.add(text), () -> assertEquals(bytes, resource.bytesInUse()));
        expected.add(text);
      }
      assertEquals(expected.contents(), subject.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void aNestedValueThatFailsHalfwayIsUndone(Kind kind) {
    Object value = kind.filled(Payload.NOTE, 0, 3, Payload.FOREIGN).container();
    long failures =
        TestResource.failEachAllocation(
            failing -> {
              try (var owner =
                  new PmrArrayList<>(kind.traits(Note.TRAITS), Allocator.of(failing))) {
                assertTrue(owner.addAll(List.of(value, value)));
              }
            });
    assertTrue(failures >= 3);
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aConstructorsCheckedExceptionReachesTheCaller(Kind kind) {
    try (var subject = kind.filled(Payload.NOTE, 0, 4, allocator)) {
      List<String> before = subject.contents();
      Construction<Note, IOException> failing =
          _ -> {
            throw new IOException("unreadable");
          };
      assertThrows(IOException.class, () -> subject.emplace(Payload.text(9), failing));
      assertEquals(before, subject.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aConstructorCannotModifyItsContainer(Kind kind) {
    try (var subject = kind.filled(Payload.STRING, 0, 4, allocator)) {
      List<String> before = subject.contents();
      for (Runnable meddling : List.<Runnable>of(subject::clear, subject::close, subject::move)) {
        Construction<String, RuntimeException> construction =
            _ -> {
              meddling.run();
              return "never stored";
            };
        assertThrows(
            ConcurrentModificationException.class, () -> subject.emplace("key", construction));
      }
      assertEquals(before, subject.contents());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void anObjectWithoutACopyConstructorCanOnlyBeTakenOver(Kind kind) {
    TypeTraits<Note> moveOnly = Codecs.object(Note.class, null, Note::allocator);
    try (var subject = kind.create(moveOnly, allocator)) {
      subject.emplace("key", inner -> new Note(Payload.text(0), inner));
      subject.adopt(new Note(Payload.text(1), allocator));
      List<String> before = subject.contents();
      var refusal =
          assertThrows(
              UnsupportedOperationException.class, () -> subject.add(Payload.NOTE.value(2)));
      assertTrue(refusal.getMessage().contains(Note.class.getName()));
      assertThrows(UnsupportedOperationException.class, () -> subject.move(Payload.FOREIGN));
      assertEquals(before, subject.contents());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BOX")
  void growingIntoALimitKeepsTheContents(Kind kind) {
    try (var budget = new TrackingResource("budget", 20_000, resource);
        var subject = kind.create(TypeTraits.LONG, Allocator.of(budget));
        var expected = kind.create(TypeTraits.LONG, Payload.FOREIGN)) {
      assertThrows(
          AllocationException.class,
          () ->
              LongStream.range(0, 20_000)
                  .forEach(
                      number -> {
                        subject.add(number);
                        expected.add(number);
                      }));
      assertEquals(expected.contents(), subject.contents());
      assertTrue(budget.bytesInUse() > 20_000 / 4, "it gave up early");
    }
  }
}
