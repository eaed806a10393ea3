package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the five resources that have an upstream and a {@code close()} add to the contract. */
@SuppressWarnings("try") // No resource throws InterruptedException from close().
abstract class CloseableContract<R extends MemoryResource & AutoCloseable>
    extends ResourceContract<R> {

  /** Closes the resource while it has live blocks. */
  void abandonBlocks() throws Exception {
    resource.close();
  }

  @Test
  final void constructionTakesNothingFromUpstream() {
    assertEquals(List.of(), upstream.requests);
  }

  @Test
  final void aNullUpstreamIsRejected() {
    assertThrows(NullPointerException.class, () -> create(null));
  }

  @Test
  final void emptyBlocksAreDistinct() {
    MemorySegment first = resource.allocate(0);
    MemorySegment second = resource.allocate(0);
    assertNotEquals(first.address(), second.address());
    assertNotEquals(0, first.address());
    resource.deallocate(first, 1);
    resource.deallocate(second, 1);
  }

  @Test
  final void ordinaryRequestsNeverAskUpstreamForMoreThanWordAlignment() {
    for (long size = 1; size < 100_000; size *= 2) {
      resource.deallocate(resource.allocate(size, 8), 8);
    }
    assertTrue(upstream.requests.stream().allMatch(request -> request.alignment() <= 8));
  }

  @Test
  final void closeReturnsLiveBlocksAndEndsTheirEpoch() throws Exception {
    Space space = Spaces.of(resource);
    int epoch = space.epoch();
    for (long size : new long[] {10, 1000, 100_000}) {
      resource.allocate(size).fill((byte) 1);
      space.allocate(size, 8);
    }

    abandonBlocks();

    assertEquals(0, upstream.bytesInUse());
    assertNotEquals(epoch, space.epoch());
  }

  @Test
  final void aClosedResourceAllocatesNoMoreAndClosesAgainHarmlessly() throws Exception {
    resource.deallocate(resource.allocate(16), 1);
    String name = resource.toString();
    resource.close();
    resource.close();
    assertEquals(name, resource.toString());

    for (long size : new long[] {0, 16, 1 << 20}) {
      var failure = assertThrows(IllegalStateException.class, () -> resource.allocate(size));
      assertEquals(resource + " is closed", failure.getMessage());
    }
    assertThrows(IllegalStateException.class, () -> Spaces.of(resource).allocate(16, 8));
  }

  @Test
  final void anUpstreamFailureAtAnyPointSurfacesAndLosesNothing() throws Exception {
    for (int failing = 0; failing < 5; failing++) {
      try (var source = new StrictResource()) {
        source.failingRequest = failing;
        R subject = create(source);
        var refusal = assertThrows(AllocationException.class, () -> Workload.run(subject, 5, 400));
        assertSame(source.lastRefusal, refusal);
        Workload.run(subject, 6, 200);
        subject.close();
        assertEquals(0, source.bytesInUse());
      }
    }
  }

  @Test
  final void anUpstreamResetMakesItForgetItsMemory() throws Exception {
    try (var arena = new MonotonicResource()) {
      R subject = create(arena);
      Space space = Spaces.of(subject);
      space.allocate(100, 8);
      subject.allocate(50_000).fill((byte) 1);
      int epoch = space.epoch();

      arena.reset();
      assertNotEquals(epoch, space.epoch());

      // These take over the memory that the subject had.
      List<MemorySegment> successors =
          List.of(arena.allocate(4000).fill((byte) 2), arena.allocate(50_000).fill((byte) 2));
      Workload.run(subject, 3, 300);
      subject.close();
      successors.forEach(block -> Workload.assertFilled(block, (byte) 2));
    }
  }

  @Test
  final void afterItsUpstreamClosesItNeitherAllocatesNorFreesThere() throws Exception {
    var pool = new PoolResource(upstream);
    R subject = create(pool);
    subject.allocate(100).fill((byte) 1);

    pool.close();

    assertThrows(IllegalStateException.class, () -> subject.allocate(100));
    subject.close();
  }
}
