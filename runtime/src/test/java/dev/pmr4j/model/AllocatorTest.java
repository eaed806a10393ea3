package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.Resources;
import dev.pmr4j.resource.TestResource;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The defaults of {@code allocator_traits}, and how adaptors pass a user's overrides on. */
final class AllocatorTest {
  @AutoClose private final TestResource resource = new TestResource();
  @AutoClose private final TestResource other = new TestResource();
  private final Allocator minimal = () -> resource;

  @Test
  void thePolymorphicAllocatorIsItsResourceAtEveryLevel() {
    Allocator allocator = Allocator.of(resource);
    assertSame(resource, allocator.resource());
    assertEquals(allocator, allocator.inner());
    assertEquals(allocator, allocator.outer());
    assertEquals(Propagation.NEVER, allocator.propagation());
    assertEquals(allocator, allocator.with(Propagation.ON_COPY_ASSIGNMENT));
    assertNotEquals(allocator, Allocator.of(other));
    assertTrue(allocator.isEqual(minimal));
    assertFalse(allocator.isAlwaysEqual());
  }

  @Test
  void theDefaultIsCapturedWhenItIsAskedFor() {
    List<Allocator> captured = new ArrayList<>();
    Resources.withDefault(
        other,
        () ->
            Collections.addAll(
                captured, Allocator.ofDefault(), Allocator.of(resource).selectOnCopy()));
    captured.forEach(allocator -> assertSame(other, allocator.resource()));
  }

  @Test
  void anAllocatorNeedsOnlyItsResource() {
    assertSame(minimal, minimal.inner());
    assertSame(minimal, minimal.outer());
    assertSame(minimal, minimal.selectOnCopy());
    assertEquals(new Propagation(true, false, false, false), minimal.propagation());
    assertEquals(Long.MAX_VALUE / 16, minimal.maxSize(TypeTraits.STRING));
    assertFalse(minimal.isAlwaysEqual());
  }

  @Test
  void aCountBecomesBytesAtTheElementsAlignment() {
    MemorySegment plain = minimal.allocate(TypeTraits.INT, 5);
    MemorySegment hinted = minimal.allocate(TypeTraits.INT, 5, plain);
    MemorySegment atLeast = minimal.allocateAtLeast(TypeTraits.INT, 5);
    assertEquals(3 * 20, resource.bytesInUse());
    // The resource insists on the size and the alignment that it was asked for.
    resource.deallocate(plain, Integer.BYTES);
    minimal.deallocate(TypeTraits.INT, hinted);
    minimal.deallocate(TypeTraits.INT, atLeast);
  }

  @Test
  void anImpossibleCountIsRefused() {
    long most = minimal.maxSize(TypeTraits.LONG);
    assertThrows(IllegalArgumentException.class, () -> minimal.allocate(TypeTraits.LONG, -1));
    assertThrows(IllegalArgumentException.class, () -> minimal.allocate(TypeTraits.LONG, most + 1));
    assertThrows(AllocationException.class, () -> minimal.allocate(TypeTraits.LONG, most));
  }

  @Test
  void aCountOfExactlyMaxSizeGoesThrough() {
    var bounded = new CountingAllocator(resource);
    bounded.maxSize = 3;
    bounded.deallocate(TypeTraits.LONG, bounded.allocate(TypeTraits.LONG, 3));
    assertThrows(AllocationException.class, () -> bounded.allocate(TypeTraits.LONG, 4));
    assertEquals(1, resource.allocations());
  }

  @Test
  void theOutermostAllocatorCreatesAnObjectWithTheInnerOne() {
    var outer = new CountingAllocator(resource);
    Allocator adaptor =
        Allocator.scoped(Allocator.scoped(outer.with(Propagation.NEVER)), Allocator.of(other));
    Note note = adaptor.newObject(Note.TRAITS, inner -> new Note(Payload.text(0), inner));
    assertEquals(1, other.blocksInUse());
    adaptor.deleteObject(Note.TRAITS, note);
    assertEquals(0, other.blocksInUse());
    assertEquals(List.of(1, 1), List.of(outer.constructed, outer.destroyed));
  }

  private final class Recorder implements Allocator {
    final List<String> calls = new ArrayList<>();

    @Override
    public MemoryResource resource() {
      return resource;
    }

    @Override
    public long maxSize(TypeTraits<?> traits) {
      return 77;
    }

    @Override
    public boolean isAlwaysEqual() {
      return true;
    }

    @Override
    public Allocator selectOnCopy() {
      return Allocator.of(other);
    }

    @Override
    public MemorySegment allocate(TypeTraits<?> traits, long count, MemorySegment near) {
      calls.add("hinted");
      return allocate(traits, count);
    }

    @Override
    public MemorySegment allocateAtLeast(TypeTraits<?> traits, long count) {
      return allocate(traits, count + 1);
    }

    @Override
    public void deallocate(TypeTraits<?> traits, MemorySegment block) {
      calls.add("deallocate " + block.byteSize());
      Allocator.super.deallocate(traits, block);
    }
  }

  @Test
  void adaptorsUseTheOuterAllocatorsOwnMethods() {
    var outer = new Recorder();
    for (Allocator adaptor :
        List.of(
            Allocator.scoped(outer, Allocator.of(other)),
            outer.with(Propagation.ON_MOVE_ASSIGNMENT))) {
      outer.calls.clear();
      MemorySegment block = adaptor.allocateAtLeast(TypeTraits.INT, 2);
      adaptor.deallocate(TypeTraits.INT, adaptor.allocate(TypeTraits.INT, 1, block));
      adaptor.deallocate(TypeTraits.INT, block);
      assertEquals(List.of("hinted", "deallocate 4", "deallocate 12"), outer.calls);
      assertEquals(77, adaptor.maxSize(TypeTraits.INT));
      assertSame(other, adaptor.selectOnCopy().resource());
    }
    assertEquals(0, other.allocations());
  }

  @Test
  void anAdaptorIsAlwaysEqualOnlyIfEveryLevelIs() {
    assertTrue(Allocator.scoped(new Recorder(), new Recorder()).isAlwaysEqual());
    assertFalse(Allocator.scoped(new Recorder(), minimal).isAlwaysEqual());
    assertFalse(Allocator.scoped(minimal, new Recorder()).isAlwaysEqual());
  }

  @ParameterizedTest
  @EnumSource
  void aCopyUsesTheAllocatorsOwnSelection(Kind kind) {
    try (var source = kind.filled(Payload.STRING, 0, 1, new Recorder());
        var copy = source.copy()) {
      assertSame(other, copy.allocator().resource());
    }
  }

  /** Makes a new object for every level, so that no level is known to be the last. */
  private record Alternating(MemoryResource resource, MemoryResource next) implements Allocator {
    @Override
    public Allocator inner() {
      return new Alternating(/* resource= */ next, /* next= */ resource);
    }
  }

  @Test
  void aUsersOwnInnerAllocatorServesTheElements() {
    try (var lists = new PmrArrayList<>(Payload.LIST.traits(), new Alternating(resource, other))) {
      lists.add(List.of(Payload.text(0)));
      assertEquals(List.of(2L, 1L), List.of(resource.blocksInUse(), other.blocksInUse()));
      assertTrue(lists.allocator().isEqual(new Alternating(resource, other)));
      assertFalse(lists.allocator().isEqual(Allocator.scoped(minimal, Allocator.of(other))));
    }
  }
}
