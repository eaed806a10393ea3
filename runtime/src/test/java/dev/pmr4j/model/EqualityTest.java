package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashSet;
import dev.pmr4j.container.PmrString;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.spi.Codecs;
import java.nio.CharBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SequencedCollection;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Containers compare their elements by content, even where {@code equals} would not. */
final class EqualityTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#withElements")
  void aStoredTextIsFoundByAnyTextWithItsCharacters(Kind kind) {
    assertFound(kind, PmrString.traits(), () -> "text");
    assertFound(kind, PmrString.traits(), () -> CharBuffer.wrap("text"));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"STRING", "TREE_SET"})
  void aStoredArrayIsFoundByItsContents(Kind kind) {
    assertFound(kind, TypeTraits.of(int[].class), () -> new int[] {1, 2});
  }

  @Test
  void anObjectThatIsEqualOnlyToItselfIsFiledUnderItsCopy() {
    TypeTraits<Object> plain = Codecs.object(Object.class, (_, _) -> new Object(), null);
    for (TypeTraits<Object> traits : List.of(plain, plain.nullable())) {
      try (var set = new PmrHashSet<>(traits, allocator)) {
        for (int i = 0; i < 10; i++) {
          set.add(new Object());
          set.adopt(new Object());
          set.emplace(_ -> new Object());
        }
        assertEquals(30, set.stream().filter(set::contains).count());
      }
    }
  }

  private <E> void assertFound(Kind kind, TypeTraits<E> traits, Supplier<E> value) {
    try (var subject = kind.create(traits, allocator)) {
      subject.emplace("key", _ -> value.get());
      if (subject.container() instanceof SequencedCollection<?> sequence) {
        assertTrue(sequence.reversed().contains(value.get()));
      }
      if (subject.container() instanceof List<?> list) {
        assertEquals(0, list.reversed().indexOf(value.get()));
        assertEquals(0, list.reversed().lastIndexOf(value.get()));
        assertEquals(list.reversed(), List.of(value.get()));
      }
      switch (subject.container()) {
        case Map<?, ?> map -> {
          assertEquals(map, Map.of("key", value.get()));
          assertTrue(map.containsValue(value.get()));
          assertTrue(map.values().contains(value.get()));
          assertTrue(map.values().remove(value.get()));
        }
        case Collection<?> collection -> assertTrue(collection.remove(value.get()));
        default -> {
          try (var copy = subject.copy(allocator)) {
            assertEquals(subject.container(), copy.container());
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.pmr4j.model.Kind#nestable")
  void aNestedContainerIsAKeyByItsContents(Kind kind) {
    try (var set = new PmrHashSet<>(kind.traits(PmrString.traits()), allocator)) {
      assertTrue(set.add(kind.filled(Payload.TEXT, 0, 3, Payload.FOREIGN).container()));
      assertFalse(set.add(kind.filled(Payload.TEXT, 0, 3, Payload.FOREIGN).container()));
      assertFalse(set.contains(kind.filled(Payload.TEXT, 1, 4, Payload.FOREIGN).container()));
      Object heapCopy = set.iterator().next();
      assertFalse(heapCopy instanceof AllocatorAware, "a key must not be changed in place");
      assertTrue(set.remove(heapCopy));
    }
  }
}
