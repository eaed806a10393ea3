package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.TestResource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The copies that a destroy hook needs are made one at a time, once the container is whole. */
final class DestroyHookTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final CountingAllocator hooks = new CountingAllocator(resource);
  private Consumer<String> onRead = _ -> {};

  private final TypeTraits<String> watched =
      TypeTraits.STRING.map(
          String.class,
          text -> text,
          text -> {
            onRead.accept(text);
            return text;
          });

  private Subject<String> filled(Kind kind) {
    Subject<String> subject = kind.create(watched, hooks);
    IntStream.range(0, 200).forEach(i -> subject.add(Payload.text(i)));
    return subject;
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BOX", "STRING"})
  void eachCopyReachesItsHookBeforeTheNextIsMade(Kind kind) {
    Set<Object> onHeap = Collections.newSetFromMap(new IdentityHashMap<>());
    var subject = filled(kind);
    onRead =
        text -> {
          assertEquals(Set.of(), onHeap);
          onHeap.add(text);
        };
    hooks.onDestroy = onHeap::remove;
    subject.close();
    assertEquals(hooks.constructed, hooks.destroyed);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BOX", "STRING"})
  void anElementThatCannotBeReadIsFreedWithAllTheOthers(Kind kind) {
    try (var subject = filled(kind)) {
      onRead =
          text -> {
            if (text.equals(Payload.text(100))) {
              throw new ArithmeticException("expired");
            }
          };
      assertThrows(ArithmeticException.class, subject::clear);
      assertEquals(List.of(), subject.contents());
      assertEquals(hooks.constructed - 1, hooks.destroyed);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void whatWasConstructedIsClosedIfTheHookThenThrows(Kind kind) {
    try (var subject = kind.create(Note.TRAITS, hooks)) {
      hooks.onConstruct =
          element -> {
            if (element instanceof Note) {
              throw new ArithmeticException("refused");
            }
          };
      assertThrows(ArithmeticException.class, () -> subject.add(Payload.NOTE.value(0)));
      assertThrows(
          ArithmeticException.class,
          () -> subject.emplace("key", inner -> new Note(Payload.text(1), inner)));
    }
    assertEquals(0, resource.blocksInUse());
  }
}
