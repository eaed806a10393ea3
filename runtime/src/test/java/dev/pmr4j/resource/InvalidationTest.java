package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.internal.memory.ObjectTable;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How the end of a resource's blocks travels downstream. */
final class InvalidationTest {
  private static final class Wrapper extends MemoryResource {
    final MemoryResource inner;
    int notices;
    int frees;
    boolean broken;

    Wrapper(MemoryResource inner) {
      super(inner);
      this.inner = inner;
    }

    @Override
    protected MemorySegment doAllocate(long size, long alignment) {
      return inner.allocate(size, alignment);
    }

    @Override
    protected void doDeallocate(MemorySegment block, long alignment) {
      frees++;
      inner.deallocate(block, alignment);
      failIfBroken();
    }

    @Override
    protected void onUpstreamInvalidated() {
      notices++;
      failIfBroken();
    }

    private void failIfBroken() {
      if (broken) {
        throw new UnsupportedOperationException();
      }
    }

    void recycle() {
      invalidateBlocks();
    }
  }

  private static List<Integer> epochs(MemoryResource... resources) {
    return Stream.of(resources).map(resource -> Spaces.of(resource).epoch()).toList();
  }

  @Test
  void resetReleaseAndCloseReachTheEndOfAChainButNotItsStart() {
    try (var root = new PoolResource()) {
      var arena = new MonotonicResource(root);
      var wrapper = new Wrapper(arena);
      var budget = new TrackingResource("budget", Long.MAX_VALUE, wrapper);
      var pool = new ConcurrentPoolResource(budget);
      int ends = 0;
      for (Runnable end : List.<Runnable>of(arena::reset, arena::release, arena::close)) {
        pool.allocate(10);
        end.run();
        ends++;
        assertEquals(
            List.of(0, ends, ends, ends, ends), epochs(root, arena, wrapper, budget, pool));
      }
      pool.close();
      assertEquals(3, wrapper.notices);
      assertEquals(0, wrapper.frees);
    }
  }

  @Test
  void aUsersResourceCanEndItsOwnBlocks() {
    try (var arena = new MonotonicResource()) {
      var wrapper = new Wrapper(arena);
      var pool = new PoolResource(wrapper);
      long pointer = Spaces.of(pool).allocate(8, 8);

      wrapper.recycle();

      assertEquals(List.of(0, 1, 1), epochs(arena, wrapper, pool));
      assertThrows(IllegalStateException.class, () -> Spaces.of(pool).segment(pointer));
      assertEquals(0, wrapper.notices);
    }
  }

  @Test
  void heapObjectsAreDroppedWithTheirEpochButTheAttachmentStays() {
    try (var arena = new MonotonicResource()) {
      Space space = Spaces.of(arena);
      ObjectTable objects = space.objects();
      space.attach("cached");
      assertSame(objects, space.objects());
      arena.reset();
      assertNotSame(objects, space.objects());
      assertEquals("cached", space.attachment());
    }
  }

  @Test
  void aFollowerThatThrowsStopsNeitherTheOthersNorTheRelease() {
    try (var test = new TestResource()) {
      var arena = new MonotonicResource(test);
      var first = new Wrapper(arena);
      var second = new Wrapper(arena);
      first.allocate(1);
      first.broken = true;

      assertThrows(UnsupportedOperationException.class, arena::close);

      assertEquals(List.of(1, 1), List.of(first.notices, second.notices));
      assertEquals(0, test.bytesInUse());
    }
  }

  @Test
  void anUpstreamThatThrowsOnFreeStillGetsEverythingBack() {
    try (var test = new TestResource()) {
      var wrapper = new Wrapper(test);
      wrapper.broken = true;
      var arena = new MonotonicResource(wrapper);
      var pool = new PoolResource(wrapper);
      var budget = new TrackingResource("budget", Long.MAX_VALUE, wrapper);
      for (MemoryResource resource : List.of(arena, pool, budget)) {
        resource.allocate(10);
        resource.allocate(100_000);
      }
      for (AutoCloseable resource : List.<AutoCloseable>of(arena, pool, budget)) {
        assertThrows(UnsupportedOperationException.class, resource::close);
      }
      wrapper.broken = false;
      assertEquals(0, test.bytesInUse());
    }
  }

  @Test
  void aReaderThatRacesWithCloseEndsInAnException() throws Exception {
    var arena = new MonotonicResource();
    Space space = Spaces.of(arena);
    long pointer = space.allocate(70 << 20, 8); // So large that closing unmaps it.
    var reading = new CountDownLatch(1);
    Threads.run(
        2,
        thread -> {
          if (thread == 0) {
            reading.await();
            arena.close();
            return;
          }
          assertThrows(
              IllegalStateException.class,
              () -> {
                while (space.segment(pointer).get(JAVA_BYTE, Space.offset(pointer)) == 0) {
                  reading.countDown();
                }
              });
        });
  }
}
