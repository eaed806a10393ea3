package dev.pmr4j.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class RegionHeapTest {
  private static final long MIB = 1 << 20;
  private static final RegionHeap.Refusals REFUSALS =
      (_, _, reason) -> new IllegalStateException(reason);

  private static RegionHeap heapThatKeeps(long idleBytes) {
    return new RegionHeap("heap", REFUSALS, idleBytes);
  }

  @Test
  void leasesNeverOverlapAndFreedNeighboursMergeIntoWholeRegions() {
    RegionHeap heap = heapThatKeeps(0);
    var random = new Random(1);
    List<Lease> live = new ArrayList<>();
    for (int round = 0; round < 20; round++) {
      while (live.size() < 100) {
        long alignment = 1L << random.nextInt(17);
        live.add(heap.take(1 + random.nextInt(100_000), alignment));
        assertEquals(0, live.getLast().segment().address() % alignment);
      }
      live.sort(Comparator.comparingLong(lease -> lease.segment().address()));
      long end = 0;
      for (Lease lease : live) {
        assertTrue(lease.segment().address() >= end);
        end = lease.segment().address() + lease.segment().byteSize();
      }
      Collections.shuffle(live, random);
      while (live.size() > 50) {
        heap.giveBack(live.removeLast());
      }
    }
    assertTrue(heap.reservedBytes() < 20 * MIB);
    live.forEach(heap::giveBack);
    assertEquals(0, heap.reservedBytes());
  }

  @ParameterizedTest
  @EnumSource(names = {"PADDED", "PLAIN"})
  void noRequestWaitsForMoreThanTwoMibOrItsOwnSizeAndYetArenasAreFew(RegionSteps growth) {
    var heap = new RegionHeap("heap", REFUSALS, 0, () -> growth);
    var random = new Random(2);
    List<Lease> live = new ArrayList<>();
    while (heap.reservedBytes() < 128 * MIB) {
      long size = 4096L * (1 + random.nextInt(random.nextInt(20) == 0 ? 1000 : 64));
      long before = heap.reservedBytes();
      live.add(heap.take(size, 8));
      assertTrue(heap.reservedBytes() - before <= Math.max(2 * MIB, size));
    }
    assertTrue(live.stream().mapToLong(Lease::byteSize).sum() > 120 * MIB);
    assertTrue(live.stream().map(lease -> lease.segment().scope()).distinct().count() <= 12);
    live.forEach(heap::giveBack);
    assertEquals(0, heap.reservedBytes());
    assertTrue(live.stream().noneMatch(lease -> lease.segment().scope().isAlive()));
  }

  @Test
  void wholeStepsAreNeverShortOfAFullRegion() {
    var heap = new RegionHeap("heap", REFUSALS, 0, () -> RegionSteps.WHOLE);
    Lease first = heap.take(32 * MIB, 8);
    Lease second = heap.take(3 * MIB, 8);
    assertEquals((32 + 33) * MIB, heap.reservedBytes());
    heap.giveBack(first);
    heap.giveBack(second);
  }

  @Test
  void theMostRecentlyEmptiedRegionsAreKeptWithinTheBound() {
    RegionHeap heap = heapThatKeeps(5 * MIB);
    Lease older = heap.take(3 * MIB, 8);
    Lease newer = heap.take(4 * MIB, 8);
    heap.giveBack(older);
    heap.giveBack(newer);
    assertFalse(older.segment().scope().isAlive());
    assertEquals(newer, heap.take(4 * MIB, 8));

    heap.giveBack(newer);
    heap.giveBack(heap.take(6 * MIB, 8));
    assertEquals(4 * MIB, heap.reservedBytes());
  }
}
