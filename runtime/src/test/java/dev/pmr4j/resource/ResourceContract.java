package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every resource that can allocate promises. */
abstract class ResourceContract<R extends MemoryResource> {
  /** Checks, after each test, that all went back with its own size and alignment. */
  final StrictResource upstream = new StrictResource();

  R resource;

  abstract R create(MemoryResource upstream) throws Exception;

  @BeforeEach
  final void createResource() throws Exception {
    resource = create(upstream);
  }

  @AfterEach
  final void everythingGoesBackUpstream() throws Exception {
    try (upstream) {
      if (!resource.equals(upstream) && resource instanceof AutoCloseable closeable) {
        closeable.close();
      }
      assertEquals(0, upstream.bytesInUse());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 24, 100, 4097, 70_000})
  final void blocksHaveExactlyTheirSizeAndAnyAlignment(long size) {
    for (long alignment = 1; alignment <= 1 << 18; alignment *= 2) {
      MemorySegment first = resource.allocate(size, alignment).fill((byte) 1);
      MemorySegment second = resource.allocate(size, alignment).fill((byte) 2);
      for (MemorySegment block : List.of(first, second)) {
        assertEquals(size, block.byteSize());
        assertEquals(0, block.address() % alignment, "aligned to " + alignment);
      }
      Workload.assertFilled(first, (byte) 1);
      resource.deallocate(first, alignment);
      resource.deallocate(second, alignment);
    }
  }

  @Test
  final void liveBlocksNeverOverlapAndKeepTheirContents() {
    for (int seed = 0; seed < 3; seed++) {
      Workload.run(resource, seed, 1500);
    }
  }

  @Test
  final void malformedRequestsAreRejected() {
    assertThrows(IllegalArgumentException.class, () -> resource.allocate(-1));
    assertThrows(IllegalArgumentException.class, () -> resource.allocate(Long.MIN_VALUE, 8));
    assertThrows(IllegalArgumentException.class, () -> resource.allocate(JAVA_LONG, -1));
    assertThrows(IllegalArgumentException.class, () -> resource.allocate(JAVA_LONG, 1L << 61));
    MemorySegment block = resource.allocate(8, 8);
    for (long alignment : new long[] {0, -1, -8, 3, 24, Long.MIN_VALUE, Long.MAX_VALUE}) {
      assertThrows(IllegalArgumentException.class, () -> resource.allocate(8, alignment));
      assertThrows(IllegalArgumentException.class, () -> resource.deallocate(block, alignment));
    }
    assertThrows(NullPointerException.class, () -> resource.deallocate(null, 8));
    resource.deallocate(block, 8);
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 50, 1L << 62, Long.MAX_VALUE - 8, Long.MAX_VALUE})
  final void impossibleRequestsAreRefusedAndLoseNothing(long size) {
    MemorySegment block = resource.allocate(64, 8).fill((byte) 7);
    long held = upstream.bytesInUse();

    for (long alignment : new long[] {1, 8, 4096}) {
      var refusal =
          assertThrows(AllocationException.class, () -> resource.allocate(size, alignment));
      assertTrue(refusal.getMessage().contains(size + " bytes"), refusal.getMessage());
    }
    assertThrows(AllocationException.class, () -> resource.allocate(8, 1L << 62));
    assertThrows(AllocationException.class, () -> resource.allocate(size));
    assertThrows(AllocationException.class, () -> resource.allocate(JAVA_LONG, size / 8));
    assertThrows(
        AllocationException.class, () -> resource.allocate(MemoryLayout.paddingLayout(size)));
    assertThrows(
        AllocationException.class,
        () -> resource.allocateFrom(JAVA_BYTE, block, JAVA_BYTE, 0, size));
    assertThrows(AllocationException.class, () -> Spaces.of(resource).allocate(size, 8));

    assertEquals(held, upstream.bytesInUse());
    resource.deallocate(resource.allocate(64, 8).fill((byte) 9), 8);
    Workload.assertFilled(block, (byte) 7);
    resource.deallocate(block, 8);
  }

  @Test
  final void servesTheConveniencesOfSegmentAllocator() {
    MemorySegment dirty = resource.allocate(7).fill((byte) -1);
    resource.deallocate(dirty, 1);
    MemorySegment text = resource.allocateFrom("héllo");
    var swapped = JAVA_LONG.withOrder(ByteOrder.BIG_ENDIAN);
    MemorySegment numbers = resource.allocateFrom(swapped, 1, 2, 3);

    assertEquals("héllo", text.getString(0));
    assertEquals(0, text.get(JAVA_BYTE, 6));
    assertArrayEquals(new long[] {1, 2, 3}, numbers.toArray(swapped));
    resource.deallocate(text, 1);
    resource.deallocate(numbers, 8);
  }

  @Test
  final void pointersStayValidWhileChunksAreAdded() {
    Space space = Spaces.of(resource);
    List<Long> pointers = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      long pointer = space.allocate(200, 8);
      assertTrue(pointer > Space.NULL);
      space.segment(pointer).set(JAVA_LONG_UNALIGNED, Space.offset(pointer + 192), i);
      pointers.add(pointer);
    }
    for (int i = 0; i < pointers.size(); i++) {
      long pointer = pointers.get(i);
      assertEquals(i, space.slice(pointer + 192, 8).get(JAVA_LONG_UNALIGNED, 0));
      space.free(pointer, 200, 8);
    }
  }

  @Test
  final void servesAsTheUpstreamOfEveryOtherResource() {
    try (var monotonic = new MonotonicResource(resource);
        var pool = new PoolResource(resource);
        var concurrent = new ConcurrentPoolResource(resource);
        var tracking = new TrackingResource("budget", Long.MAX_VALUE, resource);
        var test = new TestResource(resource)) {
      for (MemoryResource downstream : List.of(monotonic, pool, concurrent, tracking, test)) {
        Workload.run(downstream, 11, 300);
      }
    }
  }

  @Test
  final void equalsOnlyItself() {
    assertSame(Spaces.of(resource), Spaces.of(resource));
    assertNotEquals(resource, Resources.nullResource());
    assertEquals(System.identityHashCode(resource), resource.hashCode());
  }
}
