package dev.pmr4j.it.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.AllocatorAware;
import dev.pmr4j.UsesAllocator;
import dev.pmr4j.container.PmrArrayList;
import dev.pmr4j.container.PmrHashMap;
import dev.pmr4j.resource.PoolResource;
import dev.pmr4j.resource.TestResource;
import dev.pmr4j.resource.TrackingResource;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Generated objects that nest very deeply, on a default stack. */
final class GeneratedNestingTest {
  @UsesAllocator
  interface Chain extends AllocatorAware {
    PmrHashMap<String, Chain> next();

    PmrArrayList<Chain> others();

    Set<Chain> keys();
  }

  // A TestResource walks the stack for each block, which is slow at these depths.
  private final PoolResource pool = new PoolResource();
  private final TrackingResource resource = new TrackingResource("chains", Long.MAX_VALUE, pool);
  private final Allocator allocator = Allocator.of(resource);

  @AfterEach
  void nothingLeaked() {
    assertEquals(0, resource.bytesInUse());
    pool.close();
  }

  private Chain chain(int links) {
    Chain head = GeneratedNestingTest_ChainTraits.construct(allocator);
    try (Chain link = GeneratedNestingTest_ChainTraits.construct(allocator)) {
      Chain tail = head;
      for (int i = 0; i < links; i++) {
        tail.next().put("next", link);
        tail = tail.next().get("next");
      }
    }
    return head;
  }

  private static int links(Chain head) {
    int links = 0;
    for (Chain chain = head; !chain.next().isEmpty(); chain = chain.next().get("next")) {
      links++;
    }
    return links;
  }

  @Test
  void aCopyAtTheLimitIsCompleteBeforeItsSourceGoes() {
    Chain source = chain(512);
    try (Chain copy = GeneratedNestingTest_ChainTraits.copy(source)) {
      source.close();
      assertEquals(512, links(copy));
    }
  }

  @Test
  void aDeeperChainIsRefused() {
    try (Chain source = chain(513)) {
      assertTooDeep(source);
    }
  }

  @Test
  void aCycleIsRefused() {
    try (Chain source = chain(1)) {
      source.next().get("next").others().adopt(source);
      assertTooDeep(source);
    }
  }

  private static void assertTooDeep(Chain source) {
    var refusal =
        assertThrows(
            IllegalArgumentException.class, () -> GeneratedNestingTest_ChainTraits.copy(source));
    assertTrue(refusal.getMessage().contains("512 levels"), refusal.getMessage());
  }

  @Test
  void aDeepKeyIsHashedByAllOfItsContents() {
    try (Chain key = chain(40);
        Chain owner = chain(0)) {
      owner.keys().add(key);
      try (Chain copy = GeneratedNestingTest_ChainTraits.copy(owner)) {
        assertTrue(copy.keys().contains(key));
      }
    }
  }

  @Test
  void aCopyThatFailsAtAnyDepthLeaksNothing() {
    try (Chain source = chain(35)) {
      long failures =
          TestResource.failEachAllocation(
              failing ->
                  GeneratedNestingTest_ChainTraits.copy(source, Allocator.of(failing)).close());
      assertTrue(failures >= 35, "every link allocates");
    }
  }
}
