package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.resource.StrictResource.Request;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What both pools promise. */
@SuppressWarnings("try") // No resource throws InterruptedException from close().
abstract class PoolContract<R extends MemoryResource & AutoCloseable> extends CloseableContract<R>
    implements CheckedFreeContract {

  abstract R create(PoolOptions options, MemoryResource upstream);

  abstract long trim();

  abstract void release();

  @Override
  final R create(MemoryResource upstream) {
    return create(PoolOptions.DEFAULT, upstream);
  }

  @Override
  public final MemoryResource subject() {
    return resource;
  }

  private List<MemorySegment> allocate(int count, long size) {
    return Stream.generate(() -> resource.allocate(size, 8)).limit(count).toList();
  }

  private void free(List<MemorySegment> blocks) {
    blocks.forEach(block -> resource.deallocate(block, 8));
  }

  @Test
  final void smallBlocksShareAChunkAndAreReused() {
    List<MemorySegment> blocks = allocate(2, 24);
    long held = upstream.bytesInUse();
    free(blocks);
    assertEquals(held, upstream.bytesInUse());
    assertEquals(blocks, allocate(2, 24));
    assertEquals(1, upstream.requests.size());
  }

  @Test
  final void anOversizedBlockComesFromUpstreamAndGoesStraightBack() {
    resource = create(new PoolOptions(0, 256), upstream);
    MemorySegment block = resource.allocate(257, 64);
    assertEquals(List.of(new Request(257, 64)), upstream.requests);
    resource.deallocate(block, 64);
    assertEquals(0, upstream.bytesInUse());

    resource.deallocate(resource.allocate(256), 1);
    assertTrue(upstream.bytesInUse() > 256);
  }

  @Test
  final void aFullChunkOfTheLargestSizeIsFollowedByAnother() {
    resource = create(new PoolOptions(3, 0), upstream);
    allocate(7, 32);
    assertEquals(List.of(96L, 96L, 96L), upstream.sizes());
  }

  @Test
  final void extremeOptionsWork() throws Exception {
    for (var options :
        List.of(new PoolOptions(1, 1), new PoolOptions(Integer.MAX_VALUE, Long.MAX_VALUE))) {
      resource = create(options, upstream);
      Workload.run(resource, 2, 800);
      free(allocate(5, options.largestBlock()));
      resource.close();
    }
  }

  @Test
  final void manyBlocksCostLittleMoreThanTheirSize() {
    free(allocate(100_000, 72));
    assertTrue(upstream.bytesInUse() < 100_000 * 72 * 1.25);
    assertTrue(upstream.requests.size() < 50);
  }

  @Test
  final void trimReturnsExactlyTheEmptyChunks() {
    List<MemorySegment> blocks = allocate(5000, 64);
    MemorySegment survivor = blocks.getFirst().fill((byte) 5);
    free(blocks.subList(1, blocks.size()));
    long held = upstream.bytesInUse();

    assertEquals(held - upstream.sizes().getFirst(), trim());
    assertEquals(upstream.sizes().getFirst(), upstream.bytesInUse());
    assertEquals(0, trim());
    Workload.assertFilled(survivor, (byte) 5);
    assertThrows(IllegalArgumentException.class, () -> resource.deallocate(blocks.getLast(), 8));
  }

  @Test
  final void trimmingAtAnyMomentHarmsNoBlock() {
    // Over system(), the addresses of trimmed chunks come back as new ones.
    resource = create(Resources.system());
    Workload.run(resource, 4, 5000, this::trim);
    assertTrue(trim() > 0);
  }

  @Test
  final void releaseReturnsLiveBlocksAndLeavesThePoolUsable() {
    List<MemorySegment> old = List.of(resource.allocate(40, 8), resource.allocate(1 << 20, 8));
    release();
    release();
    assertEquals(0, upstream.bytesInUse());
    for (MemorySegment block : old) {
      assertThrows(IllegalArgumentException.class, () -> resource.deallocate(block, 8));
    }
    Workload.run(resource, 8, 300);
  }

  @Test
  final void aWriteToAFreedBlockCannotDamageThePool() {
    List<MemorySegment> blocks = allocate(100, 32);
    free(blocks);
    blocks.forEach(block -> block.fill((byte) -1));
    assertEquals(100, allocate(100, 32).stream().distinct().count());
  }

  @Test
  final void repeatingOneOddLargeSizeLevelsOff() throws Exception {
    try (var budget = new TrackingResource("pool", Long.MAX_VALUE, Resources.system())) {
      resource = create(budget);
      for (int i = 0; i < 10_000; i++) {
        resource.deallocate(resource.allocate(12_345), 1);
        resource.deallocate(resource.allocate(1_234_567), 1);
      }
      assertTrue(budget.peakBytes() < 1_300_000, budget.report());
      resource.close();
    }
  }

  @Test
  final void theWholeOfABudgetCanBeUsed() throws Exception {
    try (var budget = new TrackingResource("tight", 64_000, upstream)) {
      resource = create(budget);
      allocate(1000, 64);
      assertThrows(AllocationException.class, () -> resource.allocate(64));
      resource.close();
    }
  }

  @Test
  final void worksInsideOneHeapBuffer() {
    var buffer = MemorySegment.ofArray(new byte[1 << 22]);
    resource = create(new MonotonicResource(buffer, Resources.nullResource()));
    Workload.run(resource, 3, 1000);
    assertFalse(resource.allocate(8).isNative());
  }
}
