package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.StrictResource.Request;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** How the base class treats a user's implementation. */
final class MemoryResourceTest {
  private static final MemorySegment MEMORY = MemorySegment.ofArray(new long[4]);

  private final List<MemorySegment> freed = new ArrayList<>();

  private MemoryResource supplying(Supplier<MemorySegment> blocks) {
    return new MemoryResource() {
      @Override
      protected MemorySegment doAllocate(long size, long alignment) {
        return blocks.get();
      }

      @Override
      protected void doDeallocate(MemorySegment block, long alignment) {
        freed.add(block);
      }
    };
  }

  @Test
  void eachRequestReachesTheImplementationOnceAndUnchanged() {
    try (var resource = new StrictResource()) {
      resource.deallocate(resource.allocate(0, 64), 64);
      resource.allocateFrom("abc");
      Spaces.of(resource).allocate(5, 4);
      assertEquals(
          List.of(new Request(0, 64), new Request(4, 1), new Request(5, 4)), resource.requests);
    }
  }

  @Test
  void theImplementationGetsItsOwnSegmentBackEvenIfThatWasLargerThanAsked() {
    MemoryResource resource = supplying(() -> MEMORY);
    Space space = Spaces.of(resource);
    space.free(space.allocate(8, 8), 8, 8);
    assertSame(MEMORY, freed.getFirst());
  }

  @Test
  void itsExceptionsPassUnchangedExceptThatRunningOutIsARefusal() {
    var own = new UnsupportedOperationException();
    MemoryResource broken =
        supplying(
            () -> {
              throw own;
            });
    assertSame(own, assertThrows(RuntimeException.class, () -> broken.allocate(1)));

    MemoryResource greedy = supplying(() -> Arena.global().allocate(Long.MAX_VALUE));
    var refusal = assertThrows(AllocationException.class, () -> greedy.allocate(1));
    assertInstanceOf(OutOfMemoryError.class, refusal.getCause());
  }

  @Test
  void anUnusableBlockIsExplainedAndHandedBack() {
    assertUnusable(null, "returned null");
    assertUnusable(MEMORY.asSlice(0, 15), "returned only 15 bytes");
    assertUnusable(MEMORY.asSlice(4), "returned a misaligned block");
    assertUnusable(MEMORY.asReadOnly(), "returned a read-only block");
    assertEquals(6, freed.size());
  }

  private void assertUnusable(MemorySegment block, String explanation) {
    MemoryResource resource = supplying(() -> block);
    for (var failure :
        List.of(
            assertThrows(IllegalStateException.class, () -> resource.allocate(16, 8)),
            assertThrows(IllegalStateException.class, () -> Spaces.of(resource).allocate(16, 8)))) {
      assertTrue(failure.getMessage().contains(explanation), failure.getMessage());
    }
  }

  @Test
  void theRulesOfAJdkArenaStillHoldBehindOtherResources() throws Exception {
    PoolResource pool;
    TestResource test;
    MemorySegment block;
    try (var arena = Arena.ofConfined()) {
      test = new TestResource(Resources.adapt(arena));
      pool = new PoolResource(test);
      block = pool.allocate(8);
      Threads.run(1, _ -> assertThrows(WrongThreadException.class, () -> block.get(JAVA_BYTE, 0)));
    }
    assertThrows(IllegalStateException.class, () -> block.get(JAVA_BYTE, 0));
    assertThrows(IllegalStateException.class, () -> pool.allocate(1000));
    pool.close();
    test.close();
  }
}
