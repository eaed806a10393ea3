package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.container.PmrTreeMap;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.TestResource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Containers call a user's construct and destroy hooks, and keep to its largest size. */
final class HooksTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final CountingAllocator hooks = new CountingAllocator(resource);

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withPayloads")
  <E> void everyConstructIsMatchedByADestroyWhateverFails(Kind kind, Payload<E> payload) {
    for (String name : Mutations.names(kind, payload)) {
      for (int size : new int[] {3, 4}) {
        try (var subject = kind.filled(payload, 0, size, hooks)) {
          Runnable mutation = Mutations.of(kind, subject, payload).get(name);
          Table.labelled(name, () -> FailureTest.retry(resource, mutation, () -> {}));
        }
        assertEquals(hooks.constructed, hooks.destroyed, name);
        assertEquals(0, resource.blocksInUse(), name);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void eachElementKeyAndValueIsSeenOnce(Kind kind) {
    try (var subject = kind.filled(Payload.NUMBER, 0, 100, hooks)) {
      assertEquals(subject.container() instanceof Map ? 200 : 100, hooks.constructed);
      assertEquals(kind == Kind.BOX ? 99 : 0, hooks.destroyed);
    }
    assertEquals(hooks.constructed, hooks.destroyed);
  }

  @Test
  void methodsThatAvoidBoxingCallTheHooksToo() {
    try (var list = new PmrArrayList<>(TypeTraits.LONG, hooks);
        var hashed = new PmrHashMap<>(TypeTraits.LONG, TypeTraits.LONG, hooks);
        var sorted = new PmrTreeMap<>(TypeTraits.LONG, TypeTraits.LONG, hooks)) {
      for (long i = 0; i < 10; i++) {
        list.addLong(i);
        hashed.putLong(i, i);
        sorted.putLong(i, i);
      }
      assertEquals(50, hooks.constructed);
    }
    assertEquals(50, hooks.destroyed);
  }

  @Test
  void theDestroyHookSeesTheVeryObjectsThatTheConstructHookSaw() {
    Set<Object> alive = Collections.newSetFromMap(new IdentityHashMap<>());
    hooks.onConstruct = element -> assertTrue(alive.add(element));
    hooks.onDestroy = element -> assertTrue(alive.remove(element));
    try (var notes = new PmrHashSet<>(Note.TRAITS, hooks)) {
      notes.add(Payload.NOTE.value(0));
      notes.adopt(Payload.NOTE.value(1));
      notes.adopt(new Note("kept", hooks));
      notes.adopt(new Note("kept", hooks));
      notes.emplace(inner -> new Note("emplaced", inner));
      assertEquals(4, alive.size());
    }
    assertEquals(0, alive.size());
  }

  @Test
  void eachLevelSeesOnlyItsOwnElements() {
    var inner = new CountingAllocator(resource);
    try (var lists = new PmrArrayList<>(Payload.LIST.traits(), Allocator.scoped(hooks, inner))) {
      lists.add(List.of("a", "b"));
      lists.getFirst().add("c");
    }
    assertEquals(List.of(1, 1), List.of(hooks.constructed, hooks.destroyed));
    assertEquals(List.of(3, 3), List.of(inner.constructed, inner.destroyed));
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aRefusedNullReachesNoHook(Kind kind) {
    try (var subject = kind.create(TypeTraits.STRING, hooks)) {
      assertThrows(NullPointerException.class, () -> subject.add(null));
      assertThrows(NullPointerException.class, () -> subject.adopt(null));
      assertThrows(NullPointerException.class, () -> subject.emplace("key", _ -> null));
    }
    assertEquals(hooks.constructed, hooks.destroyed);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"BOX", "STRING"})
  void aContainerGrowsToMaxSizeAndNoFurther(Kind kind) {
    hooks.maxSize = 5;
    try (var subject = kind.filled(Payload.NUMBER, 0, 5, hooks);
        var larger = kind.filled(Payload.NUMBER, 0, 6, Payload.FOREIGN)) {
      assertThrows(AllocationException.class, () -> subject.add(1L));
      assertThrows(AllocationException.class, () -> subject.adopt(1L));
      assertThrows(AllocationException.class, () -> subject.assign(larger));
      assertEquals(larger.contents().subList(0, 5), subject.contents());
    }
    assertEquals(hooks.constructed, hooks.destroyed);
  }

  @Test
  void aStringsMaxSizeCountsCharacters() {
    hooks.maxSize = 5;
    try (var text = new PmrString("12345", hooks)) {
      assertThrows(AllocationException.class, () -> text.append('6'));
      assertEquals("12345", text.toString());
    }
  }

  private record Refusing(MemoryResource resource) implements Allocator {
    @Override
    public <T, X extends Exception> T construct(
        TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
      T element = construction.construct(this);
      if (element.equals("refused")) {
        throw new IllegalArgumentException("refused");
      }
      return element;
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aHookThatThrowsLeavesTheContainerAsItWas(Kind kind) {
    try (var subject = kind.create(TypeTraits.STRING, new Refusing(resource))) {
      assertThrows(IllegalArgumentException.class, () -> subject.add("refused"));
      assertThrows(IllegalArgumentException.class, () -> subject.adopt("refused"));
      assertEquals(List.of(), subject.contents());
      assertEquals(0, resource.blocksInUse());
    }
  }
}
