package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.resource.StrictResource.Request;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

final class MonotonicResourceTest extends CloseableContract<MonotonicResource> {
  private final MemorySegment buffer = Arena.ofAuto().allocate(100, 64);

  @Override
  MonotonicResource create(MemoryResource upstream) {
    return new MonotonicResource(upstream);
  }

  @Test
  void theUpstreamIsTheDefaultAtConstruction() {
    Resources.withDefault(upstream, () -> resource = new MonotonicResource());
    resource.allocate(1);
    resource.release();
    assertSame(upstream, resource.upstream());
    assertEquals(1, upstream.requests.size());
  }

  @Test
  void theBufferServesRequestsWithoutGapsUntilOneDoesNotFit() {
    resource = new MonotonicResource(buffer, upstream);
    for (int i = 0; i < 33; i++) {
      assertEquals(buffer.address() + 3L * i, resource.allocate(3).address());
    }
    assertEquals(0, upstream.requests.size());
    resource.allocate(3);
    assertEquals(1, upstream.requests.size());
  }

  @Test
  void aBufferCanBeUsedToItsLastByteAndAgainAfterRelease() {
    for (MemorySegment memory : List.of(buffer, MemorySegment.ofArray(new byte[100]))) {
      resource = new MonotonicResource(memory, Resources.nullResource());
      for (int cycle = 0; cycle < 3; cycle++) {
        assertEquals(memory, resource.allocate(60));
        assertThrows(AllocationException.class, () -> resource.allocate(41));
        assertEquals(memory.asSlice(60), resource.allocate(40));
        assertThrows(AllocationException.class, () -> resource.allocate(1));
        resource.release();
      }
    }
  }

  @Test
  void aClosedResourceLeavesItsBufferAlone() {
    resource = new MonotonicResource(buffer, upstream);
    resource.close();
    resource.reset();
    resource.release();
    assertThrows(IllegalStateException.class, () -> resource.allocate(1));
  }

  @Test
  void aReadOnlyBufferIsRejected() {
    assertThrows(
        IllegalArgumentException.class, () -> new MonotonicResource(buffer.asReadOnly(), upstream));
  }

  @Test
  void anEmptyBufferSendsTheFirstRequestUpstream() {
    resource = new MonotonicResource(buffer.asSlice(0, 0), Resources.nullResource());
    assertThrows(AllocationException.class, () -> resource.allocate(0));
  }

  @Test
  void blocksAreAlignedWhenTheBufferIsNot() {
    resource = new MonotonicResource(buffer.asSlice(1), upstream);
    assertEquals(buffer.address() + 16, resource.allocate(1, 16).address());
    assertEquals(buffer.address() + 24, resource.allocate(8, 8).address());
    assertEquals(0, upstream.requests.size());
  }

  @Test
  void aRequestThatFitsOnlyWithoutPaddingGoesUpstream() {
    resource = new MonotonicResource(buffer.asSlice(1), upstream);
    resource.allocate(99, 2);
    assertEquals(1, upstream.requests.size());
  }

  @Test
  void chunksDoubleUpToABound() {
    for (int i = 0; i < 1500; i++) {
      resource.allocate(4096);
    }
    List<Long> sizes = upstream.sizes();
    assertEquals(13, sizes.size());
    for (int i = 0; i < sizes.size(); i++) {
      assertEquals(Math.min(4096L << i, 1 << 20), sizes.get(i));
    }
  }

  @Test
  void anOverAlignedRequestDoesNotPassItsAlignmentToLaterOnes() {
    resource.allocate(4096, 1024);
    resource.allocate(1, 1);
    assertEquals(List.of(new Request(4096, 1024), new Request(8192, 8)), upstream.requests);
  }

  @Test
  void aLargeBlockDoesNotWasteTheRestOfTheCurrentChunk() {
    MemorySegment before = resource.allocate(8);
    resource.allocate(1 << 20);
    assertEquals(before.address() + 8, resource.allocate(8).address());
  }

  @Test
  void veryLargeBlocksGetChunksOfTheirOwnSize() {
    for (int i = 0; i < 13; i++) {
      resource.allocate(4096L << Math.min(i, 10));
    }
    resource.allocate(9 << 20);
    resource.allocate(9 << 20);
    assertEquals(9 << 20, upstream.sizes().getLast());
  }

  @Test
  void deallocateAcceptsAnythingAndReusesNothing() {
    MemorySegment block = resource.allocate(64, 8);
    resource.deallocate(block, 8);
    resource.deallocate(block.asSlice(3), 64);
    assertNotEquals(block, resource.allocate(64, 8));
    assertEquals(4096, upstream.bytesInUse());
  }

  @Test
  void releaseReturnsEveryChunkAndRestartsGrowth() {
    resource.release();
    Workload.run(resource, 1, 1000);
    List<Long> firstRound = upstream.sizes();
    resource.release();
    resource.release();
    assertEquals(0, upstream.bytesInUse());

    upstream.requests.clear();
    Workload.run(resource, 1, 1000);
    assertEquals(firstRound, upstream.sizes());
  }

  @Test
  void afterResetTheSameRequestsNeedNoUpstream() {
    for (int seed = 0; seed < 10; seed++) {
      Workload.run(resource, seed, 500);
      List<Long> firstRound = upstream.sizes();
      resource.reset();
      Workload.run(resource, seed, 500);
      assertEquals(firstRound, upstream.sizes());
      resource.release();
    }
  }

  @Test
  void chunksThatAreTooSmallDoNotPileUpOverResets() {
    try (var budget = new TrackingResource("chunks", Long.MAX_VALUE, Resources.system());
        var arena = new MonotonicResource(budget)) {
      for (int i = 0; i < 10; i++) {
        arena.allocate((20 << 20) + i);
        arena.reset();
      }
      assertTrue(budget.peakBytes() < 41 << 20, budget.report());
    }
  }

  @Test
  void theWholeOfABudgetCanBeUsed() {
    try (var budget = new TrackingResource("tight", 100_000, upstream);
        var arena = new MonotonicResource(budget)) {
      for (int i = 0; i < 990; i++) {
        arena.allocate(100);
      }
      assertEquals(0, budget.refusals());
    }
  }

  @Test
  void afterARefusalItAsksForSmallerChunks() {
    upstream.largestRequest = 10_000;
    resource.allocate(4096);
    resource.allocate(8192);
    assertThrows(AllocationException.class, () -> resource.allocate(1));
    assertEquals(1, resource.allocate(1).byteSize());
  }

  @Test
  void statisticsTellBlocksFromUnusedEndsAndFromSpareChunks() {
    resource = new MonotonicResource(buffer, upstream);
    assertEquals(new ResourceStatistics(100, 0, 100), resource.statistics());
    resource.allocate(60);
    resource.allocate(1000);
    resource.allocate(50_000);
    resource.allocate(8, 16);
    long held = 100 + upstream.bytesInUse();
    assertEquals(0, resource.statistics().bytesEmpty());
    assertEquals(51_068, (double) resource.statistics().bytesInUse(), 8);
    resource.reset();
    assertEquals(new ResourceStatistics(held, 0, held), resource.statistics());
    resource.allocate(10);
    assertEquals(new ResourceStatistics(held, 10, held - 100), resource.statistics());
    resource.close();
    assertEquals(new ResourceStatistics(0, 0, 0), resource.statistics());
  }

  @Test
  void variedCyclesKeepTheirBlocksApart() {
    var random = new SplittableRandom(9);
    resource = new MonotonicResource(buffer, upstream);
    for (int cycle = 0; cycle < 40; cycle++) {
      Workload.run(resource, random.nextLong(), random.nextInt(400));
      resource.reset();
    }
    assertTrue(upstream.bytesInUse() < 4 << 20);
  }
}
