package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.List;
import org.junit.jupiter.api.Test;

final class TrackingResourceTest extends CloseableContract<TrackingResource>
    implements CheckedFreeContract, ThreadSafeContract {
  @Override
  TrackingResource create(MemoryResource upstream) {
    return new TrackingResource("all", Long.MAX_VALUE, upstream);
  }

  @Override
  public MemoryResource subject() {
    return resource;
  }

  @Override
  public int stressSteps() {
    return 2000;
  }

  private List<Long> figures() {
    return List.of(
        resource.bytesInUse(),
        resource.peakBytes(),
        resource.blocksInUse(),
        resource.allocations());
  }

  @Test
  void countsSegmentsAndPointersAlike() {
    MemorySegment block = resource.allocate(100);
    Spaces.of(resource).allocate(30, 8);
    resource.deallocate(block, 1);
    resource.allocate(0);

    assertEquals(List.of(30L, 130L, 2L, 3L), figures());
    assertEquals(30, upstream.bytesInUse());
    assertSame(upstream, resource.upstream());
    resource.close();
    assertEquals(List.of(0L, 130L, 0L, 3L), figures());
  }

  @Test
  void aFailedCallChangesNoFigure() {
    MemorySegment block = resource.allocate(100);
    upstream.largestRequest = 100;

    assertThrows(AllocationException.class, () -> resource.allocate(101));
    assertThrows(AllocationException.class, () -> resource.allocate(Long.MAX_VALUE));
    assertThrows(IllegalArgumentException.class, () -> resource.allocate(-1));
    assertThrows(IllegalArgumentException.class, () -> resource.deallocate(block, 2));

    assertEquals(List.of(100L, 100L, 1L, 1L), figures());
  }

  @Test
  void theLimitCanBeReachedButNotPassed() {
    resource = new TrackingResource("cache", 100, upstream);
    MemorySegment block = resource.allocate(100);

    var refusal = assertThrows(AllocationException.class, () -> resource.allocate(1));

    assertEquals(
        "TrackingResource[cache] cannot allocate 1 bytes aligned to 1:"
            + " its budget is 100 bytes, of which 100 are in use",
        refusal.getMessage());
    resource.deallocate(block, 1);
    resource.allocate(100);
    assertEquals(1, resource.refusals());
  }

  @Test
  void aRefusalNamesTheBudgetThatWasHit() {
    resource = new TrackingResource("server", 100, upstream);
    try (var client = new TrackingResource("client", 80, resource)) {
      resource.allocate(50);
      assertRefusedBy("client", client, 81);
      assertRefusedBy("server", client, 51);
      assertEquals(0, client.peakBytes());
    }
  }

  private static void assertRefusedBy(String name, MemoryResource resource, long size) {
    var refusal = assertThrows(AllocationException.class, () -> resource.allocate(size));
    assertTrue(refusal.getMessage().startsWith("TrackingResource[" + name + "]"));
  }

  @Test
  void theLimitIsExactUnderContention() throws Exception {
    resource = new TrackingResource("shared", 100_000, Resources.system());
    Threads.run(
        4,
        _ ->
            assertThrows(
                AllocationException.class,
                () -> {
                  for (int i = 0; i <= 10_000; i++) {
                    resource.allocate(10);
                  }
                }));
    assertEquals(List.of(100_000L, 100_000L, 10_000L, 10_000L), figures());
  }

  @Test
  void theReportShowsOpenBudgetsEvenBehindOtherResources() {
    try (var orders = new TrackingResource("orders", 10_000, resource);
        var arena = new MonotonicResource(orders);
        var request = new TrackingResource("request", 500, arena);
        var quotes = new TrackingResource("quotes %s", 0, resource)) {
      new TrackingResource("gone", 1, resource).close();
      request.allocate(40);
      assertThrows(AllocationException.class, () -> quotes.allocate(1));

      assertEquals(
          """
          all: 4,096 bytes, peak 4,096, blocks 1, allocations 1, refusals 0
            orders: 4,096 of 10,000 bytes, peak 4,096, blocks 1, allocations 1, refusals 0
              request: 40 of 500 bytes, peak 40, blocks 1, allocations 1, refusals 0
            quotes %s: 0 of 0 bytes, peak 0, blocks 0, allocations 0, refusals 1
          """,
          resource.report());
    }
  }

  @Test
  void closingAParentEmptiesItsChildren() {
    try (var child = new TrackingResource("child", 1000, resource)) {
      child.allocate(100);
      resource.close();
      assertEquals(0, child.bytesInUse());
      assertEquals(0, upstream.bytesInUse());
    }
  }

  @Test
  void emptyBlocksAtOneAddressAreCountedApart() {
    var buffer = MemorySegment.ofArray(new byte[8]);
    resource = create(Resources.adapt(SegmentAllocator.slicingAllocator(buffer)));
    List.of(resource.allocate(0), resource.allocate(0), resource.allocate(8))
        .forEach(block -> resource.deallocate(block, 1));
    assertEquals(List.of(0L, 8L, 0L, 3L), figures());
  }

  @Test
  void aBudgetNeedsANameAndALimitThatIsNotNegative() {
    assertThrows(IllegalArgumentException.class, () -> new TrackingResource("x", -1, upstream));
    assertThrows(NullPointerException.class, () -> new TrackingResource(null, 1, upstream));
  }
}
