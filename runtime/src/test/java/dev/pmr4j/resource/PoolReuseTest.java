package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What both pools do with their empty chunks, over each kind of upstream. */
@ParameterizedClass(name = "concurrent: {0}")
@ValueSource(booleans = {false, true})
final class PoolReuseTest {
  private static final int MIB = 1 << 20;
  private static final int[] DRIFT = {24, 100, 500, 2000, 9000, 16_000, 40_000, 700, 64};

  @Parameter boolean concurrent;

  /** Every test's memory comes from here, and so goes back when it closes. */
  private final TrackingResource root = budget(Long.MAX_VALUE, Resources.system());

  @AfterEach
  void closeRoot() {
    root.close();
  }

  @Test
  void theWholeOfABudgetServesEachSizeInTurn() {
    TrackingResource budget = budget(4 * MIB, root);
    MemoryResource pool = pool(budget);
    for (int size : new int[] {512, 2048, 64, 3 * MIB, 16_384, 100_000, 32}) {
      List<MemorySegment> blocks = fill(pool, size);
      assertEquals(4 * MIB / size, blocks.size(), "blocks of " + size);
      free(pool, blocks);
    }
    assertEquals(7, budget.refusals(), "one for each time that it was really full");
  }

  @Test
  void aUsersOwnLimitServesEachSizeInTurn() {
    MemoryResource pool = pool(new Wrapper(root, 4 * MIB));
    for (int size : new int[] {512, 2048, 3 * MIB, 64}) {
      List<MemorySegment> blocks = fill(pool, size);
      assertTrue((long) blocks.size() * size >= 3 * MIB, blocks.size() + " of " + size);
      free(pool, blocks);
    }
  }

  @Test
  void aPoolWithoutALimitStopsGrowingAsSizesDrift() {
    MemoryResource pool = pool(root);
    drift(pool);
    free(pool, allocate(pool, 4, MIB));
    assertTrue(root.peakBytes() < 5.5 * MIB, root.report());
  }

  @Test
  void aPoolOnAnArenaCutsItsOwnChunksAgain() {
    for (UnaryOperator<MemoryResource> between : ways()) {
      try (var arena = new MonotonicResource(root)) {
        MemoryResource pool = pool(between.apply(arena));
        drift(pool);
        long taken = arena.statistics().bytesInUse();
        assertTrue(taken < 6 * MIB, taken + " bytes for 4 MiB");
      }
    }
  }

  @Test
  void oversizedBlocksOnAnArenaAreReused() {
    var arena = new MonotonicResource(root);
    MemoryResource pool = pool(arena);
    for (int i = 0; i < 100; i++) {
      free(pool, allocate(pool, 1, MIB - i));
    }
    assertEquals(MIB, arena.statistics().bytesInUse());
  }

  @Test
  void aRefusalLosesNothingOfAFullArena() {
    for (UnaryOperator<MemoryResource> between : ways()) {
      MemorySegment memory = root.allocate(MIB, 8);
      for (MemoryResource arena :
          List.of(
              new MonotonicResource(memory, Resources.nullResource()),
              Resources.adapt(SegmentAllocator.slicingAllocator(memory)))) {
        MemoryResource pool = pool(between.apply(arena));
        List<MemorySegment> blocks = fill(pool, 64);
        for (int size : new int[] {2 * MIB, MIB / 2, 4096}) {
          free(pool, blocks);
          free(pool, fill(pool, size));
          int before = blocks.size();
          blocks = fill(pool, 64);
          assertEquals(before, blocks.size(), arena + " after blocks of " + size);
        }
      }
    }
  }

  @Test
  void aBudgetOnAnArenaGetsChunksBackWhenOnlyThatCanHelp() {
    try (var arena = Arena.ofConfined()) {
      MemoryResource pool = pool(budget(MIB, Resources.adapt(arena)));
      free(pool, fill(pool, 64));
      assertEquals(1, fill(pool, MIB).size());
    }
  }

  @Test
  void aResourceThatRefusesEverythingTakesNoChunkAway() {
    try (var test = new TestResource(root)) {
      MemoryResource pool = pool(test);
      free(pool, allocate(pool, 1000, 64));
      test.failAfter(0);
      assertThrows(AllocationException.class, () -> pool.allocate(2000));
      free(pool, allocate(pool, 1000, 64));
      trim(pool);
    }
  }

  @Test
  void sizesThatTakeTurnsSoonLeaveTheUpstreamAlone() {
    MemoryResource pool = pool(root);
    for (int i = 0; i < 20_000; i++) {
      free(pool, allocate(pool, 1, 8 << (i % 12)));
    }
    assertTrue(root.allocations() < 200, root.report());
  }

  @Test
  void aCacheUnderABudgetStaysFullWhileItsSizesDrift() {
    TrackingResource budget = budget(4 * MIB, root);
    MemoryResource pool = pool(budget);
    var random = new SplittableRandom(3);
    Deque<MemorySegment> cache = new ArrayDeque<>();
    long live = 0;
    for (int size : DRIFT) {
      for (long added = 0; added < 6 * MIB; ) {
        try {
          cache.add(pool.allocate(size + random.nextInt(size), 8));
          added += cache.getLast().byteSize();
          live += cache.getLast().byteSize();
        } catch (AllocationException full) {
          assertTrue(live > 2 * MIB, "full with " + live + " bytes at size " + size);
          for (long goal = live - 20_000; live > goal; pool.deallocate(cache.remove(), 8)) {
            live -= cache.element().byteSize();
          }
        }
      }
    }
    assertTrue(budget.blocksInUse() < 2000, budget.report());
  }

  @Test
  void aBoundHoldsAfterEveryFreeAndSparesWhatIsBelowIt() {
    for (long bound : new long[] {0, MIB}) {
      MemoryResource pool = pool(bound, root);
      for (MemorySegment block : allocate(pool, 8000, 1000)) {
        pool.deallocate(block, 8);
        assertTrue(statistics(pool).bytesEmpty() <= bound);
      }
      assertEquals(0, root.bytesInUse());
      free(pool, allocate(pool, 100, 1000));
      assertEquals(bound > 0, root.bytesInUse() > 0);
    }
    assertThrows(IllegalArgumentException.class, () -> pool(-1, root));
  }

  @Test
  void aBoundLosesNothingToAnArena() {
    var arena = new MonotonicResource(root);
    MemoryResource pool = pool(0, arena);
    drift(pool);
    assertTrue(arena.statistics().bytesInUse() < 6 * MIB);
  }

  @Test
  void statisticsAgreeWithTheUpstreamAndWithTrim() {
    TrackingResource budget = budget(Long.MAX_VALUE, root);
    MemoryResource pool = pool(budget);
    List<MemorySegment> blocks = allocate(pool, 5000, 60);
    pool.allocate(100_001, 8);
    free(pool, blocks.subList(1, 5000));

    long held = budget.bytesInUse();
    ResourceStatistics before = statistics(pool);
    assertEquals(new ResourceStatistics(held, 64 + 100_001, trim(pool)), before);
    assertEquals(new ResourceStatistics(4096 + 100_001, 64 + 100_001, 0), statistics(pool));
    budget.close();
    assertEquals(new ResourceStatistics(0, 0, 0), statistics(pool));
  }

  @Test
  void statisticsOnAnArenaCountWhatWaitsToBeCutAgain() {
    var arena = new MonotonicResource(root);
    MemoryResource pool = pool(arena);
    drift(pool);
    long taken = arena.statistics().bytesInUse();
    assertEquals(new ResourceStatistics(taken, 0, taken), statistics(pool));
    assertEquals(taken, trim(pool));
  }

  private static List<UnaryOperator<MemoryResource>> ways() {
    return List.of(
        arena -> arena,
        arena -> budget(Long.MAX_VALUE, arena),
        arena -> new Wrapper(arena, Long.MAX_VALUE));
  }

  private static void drift(MemoryResource pool) {
    for (int size : DRIFT) {
      free(pool, allocate(pool, 4 * MIB / size, size));
    }
  }

  private static List<MemorySegment> allocate(MemoryResource pool, int count, long size) {
    return Stream.generate(() -> pool.allocate(size, 8)).limit(count).toList();
  }

  private static List<MemorySegment> fill(MemoryResource pool, long size) {
    List<MemorySegment> blocks = new ArrayList<>();
    try {
      while (true) {
        blocks.add(pool.allocate(size, 8));
      }
    } catch (AllocationException full) {
      return blocks;
    }
  }

  private static void free(MemoryResource pool, List<MemorySegment> blocks) {
    blocks.forEach(block -> pool.deallocate(block, 8));
  }

  private static TrackingResource budget(long limit, MemoryResource upstream) {
    return new TrackingResource("budget", limit, upstream);
  }

  private MemoryResource pool(MemoryResource upstream) {
    return pool(Long.MAX_VALUE, upstream);
  }

  private MemoryResource pool(long maxEmptyBytes, MemoryResource upstream) {
    return concurrent
        ? new ConcurrentPoolResource(PoolOptions.DEFAULT, maxEmptyBytes, upstream)
        : new PoolResource(PoolOptions.DEFAULT, maxEmptyBytes, upstream);
  }

  private ResourceStatistics statistics(MemoryResource pool) {
    return concurrent
        ? ((ConcurrentPoolResource) pool).statistics()
        : ((PoolResource) pool).statistics();
  }

  private long trim(MemoryResource pool) {
    return concurrent ? ((ConcurrentPoolResource) pool).trim() : ((PoolResource) pool).trim();
  }

  /** A user's resource, with a limit that the pool cannot see. */
  private static final class Wrapper extends MemoryResource {
    private final MemoryResource upstream;
    private long room;

    Wrapper(MemoryResource upstream, long limit) {
      super(upstream);
      this.upstream = upstream;
      room = limit;
    }

    @Override
    protected MemorySegment doAllocate(long size, long alignment) {
      if (size > room) {
        throw new AllocationException(this, size, alignment, "it is full");
      }
      MemorySegment block = upstream.allocate(size, alignment);
      room -= size;
      return block;
    }

    @Override
    protected void doDeallocate(MemorySegment block, long alignment) {
      room += block.byteSize();
      upstream.deallocate(block, alignment);
    }
  }
}
