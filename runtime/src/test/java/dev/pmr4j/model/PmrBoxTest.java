package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrBox;
import dev.pmr4j.resource.TestResource;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

final class PmrBoxTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @Test
  void aValueTakesOneBlockOfExactlyItsSize() {
    try (var box = new PmrBox<>(TypeTraits.INT, allocator)) {
      box.set(1);
      box.set(2);
      assertEquals(List.of(1L, 4L), List.of(resource.allocations(), resource.bytesInUse()));
      try (var copy = new PmrBox<>(box, allocator)) {
        assertEquals(2, copy.get());
        assertEquals(8, resource.bytesInUse());
      }
      box.clear();
      assertEquals(0, resource.bytesInUse());
    }
  }

  @Test
  void holdingNullIsNotBeingEmpty() {
    try (var empty = new PmrBox<>(TypeTraits.INT.nullable(), allocator);
        var holding = new PmrBox<>(empty, allocator)) {
      assertEquals(empty, holding);
      holding.set(null);
      assertNull(holding.get());
      assertThrows(NoSuchElementException.class, empty::get);
      assertNotEquals(empty, holding);
      assertEquals("PmrBox.empty PmrBox[null]", empty + " " + holding);
    }
  }

  @Test
  void replacingAnObjectClosesIt() {
    try (var box = new PmrBox<>(Note.TRAITS, allocator)) {
      Note first = box.emplace(inner -> new Note("first", inner));
      box.set(first);
      assertThrows(IllegalStateException.class, first.replies::size);
      assertEquals("first", box.get().toString());
    }
  }
}
