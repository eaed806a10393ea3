package dev.pmr4j.internal.hash;

import static dev.pmr4j.TypeTraits.INT;
import static dev.pmr4j.TypeTraits.STRING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.AllocationException;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a table asks of its resource, and when. */
final class TableGrowthTest {
  @AutoClose private final TestResource resource = new TestResource();
  private final Allocator allocator = Allocator.of(resource);

  @ParameterizedTest
  @EnumSource(names = {"LONG_PAIRS", "DENSE_TEXTS"})
  void noInsertionTakesMoreThanAFewPagesAndLittleIsEverFreed(Layout layout) {
    try (var map = layout.create(allocator)) {
      for (long id = 0; id < 110_000; id++) {
        long before = resource.bytesInUse();
        map.put(layout.key(id), layout.value(id));
        assertTrue(resource.bytesInUse() - before < 132 << 10);
      }
      assertTrue(resource.peakBytes() - resource.bytesInUse() < 4 << 10);
    }
  }

  @Test
  void emptySlotsCostAFewBytesHoweverWideTheValuesAre() {
    var wide = TypeTraits.of(UUID.class);
    try (var map = new PmrHashMap<>(wide, wide, allocator)) {
      for (int size = 1; size <= 60_000; size++) {
        map.put(new UUID(size, 0), new UUID(0, 0));
        assertTrue(resource.bytesInUse() <= map.size() * (32L + 28) + (100 << 10), "at " + size);
      }
    }
  }

  @Test
  void aTinyNestedTableIsOneBlock() {
    try (var rows = new PmrArrayList<>(PmrHashMap.traits(STRING, INT), allocator)) {
      rows.ensureCapacity(8);
      Map<String, Integer> row = new HashMap<>();
      for (int size = 1; size <= 8; size++) {
        row.put("key " + size, size);
        rows.add(row);
        assertEquals(1 + size, resource.blocksInUse());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void roomThatWasReservedOrOnceUsedNeedsNoAllocation(Layout layout) {
    for (int count : new int[] {1, 8, 9, 3072, 3073, 6400, 13_000}) {
      try (var reserved = layout.create(allocator);
          var grown = layout.create(allocator)) {
        reserved.ensureCapacity(count);
        layout.fill(grown, 0, count);
        long allocations = resource.allocations();
        layout.fill(reserved, 0, count);
        for (long id = count; id < 2L * count; id++) {
          grown.remove(grown.keySet().iterator().next());
          grown.put(layout.key(id), layout.value(id));
        }
        grown.clear();
        layout.fill(grown, -count, 0);
        layout.fill(grown, -count, 0);
        assertEquals(count, grown.size());
        assertEquals(allocations, resource.allocations(), "for " + count);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRefusedAllocationLeavesTheTableAndItsResourceAsTheyWere(Layout layout) {
    try (var map = layout.create(allocator)) {
      Map<Object, Object> model = new HashMap<>();
      int refusals = 0;
      for (long id = 0; id < 6500; id++) {
        Object key = layout.key(id);
        Object value = layout.value(id);
        refusals += refuseEach(model, map, () -> map.put(key, value));
        model.put(key, value);
      }
      assertTrue(refusals > 10);
      assertTrue(refuseEach(model, map, () -> map.ensureCapacity(60_000)) > 1);
      assertTrue(refuseEach(model, map, map::trimToSize) > 1);
      assertEquals(model, map);
    }
  }

  private int refuseEach(Map<Object, Object> model, Map<Object, Object> map, Runnable change) {
    long bytes = resource.bytesInUse();
    for (int allowed = 0; ; allowed++) {
      resource.failAfter(allowed);
      try {
        change.run();
        resource.failAfter(Long.MAX_VALUE);
        return allowed;
      } catch (AllocationException _) {
        assertEquals(bytes, resource.bytesInUse());
        assertEquals(model, map);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReservationThatIsTooLargeIsRefusedInOneStep(Layout layout) {
    try (var budget = new TrackingResource("budget", 1 << 24, resource);
        var map = layout.create(Allocator.of(budget))) {
      assertThrows(AllocationException.class, () -> map.ensureCapacity(805_306_369));
      assertEquals(0, budget.refusals());
      assertThrows(AllocationException.class, () -> map.ensureCapacity(805_306_368));
      assertEquals(1, budget.refusals());
      assertEquals(0, budget.allocations());
    }
  }

  @ParameterizedTest
  @EnumSource
  void trimmingGivesBackWhatRemovalsLeft(Layout layout) {
    try (var map = layout.create(allocator)) {
      layout.fill(map, 0, 10_000);
      map.keySet().retainAll(Set.of(layout.key(0), layout.key(9999)));
      map.trimToSize();
      assertEquals(1, resource.blocksInUse());
      assertTrue(resource.bytesInUse() < 128);
      assertEquals(layout.value(9999), map.get(layout.key(9999)));
    }
  }
}
