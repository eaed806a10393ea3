package dev.pmr4j.resource;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

final class TestResourceTest extends CloseableContract<TestResource>
    implements CheckedFreeContract, ThreadSafeContract {
  @Override
  TestResource create(MemoryResource upstream) {
    return new TestResource(upstream);
  }

  @Override
  public MemoryResource subject() {
    return resource;
  }

  @Override
  public int stressSteps() {
    return 2000;
  }

  @Override
  void abandonBlocks() {
    assertContains("leaked 202020 bytes in 6 blocks", closeReport());
  }

  private String closeReport() {
    return assertThrows(IllegalStateException.class, resource::close).getMessage();
  }

  private static String rejection(Executable free) {
    return assertThrows(IllegalArgumentException.class, free).getMessage();
  }

  private static void assertContains(String expected, String text) {
    assertTrue(text.contains(expected), text);
  }

  private static String nextLine() {
    StackTraceElement caller = new Throwable().getStackTrace()[1];
    return "(" + caller.getFileName() + ":" + (caller.getLineNumber() + 1) + ")";
  }

  @Test
  void aLeakIsReportedWithItsSizeAndTheUsersLine() {
    var arena = new MonotonicResource(resource);
    String line = nextLine();
    arena.allocateFrom("through the JDK and another resource");

    List<String> report = closeReport().lines().toList();

    assertContains("leaked 4096 bytes in 1 block", report.get(0));
    assertContains("a block of 4096 bytes", report.get(1));
    assertContains(line, report.get(2));
  }

  @Test
  void theUsersLineIsFoundBeyondGeneratedCode() {
    String line = nextLine();
    SampleTraits.construct(resource);
    assertContains(line, closeReport().lines().toList().get(2));
  }

  @Test
  void aLongReportIsCutShort() {
    for (int i = 0; i < 100; i++) {
      resource.allocate(1);
    }
    assertTrue(closeReport().endsWith("and 80 more"));
  }

  @Test
  void aDoubleFreeShowsTheFirstEvenAfterOtherAllocations() {
    MemorySegment block = resource.allocate(16);
    String line = nextLine();
    resource.deallocate(block, 1);
    MemorySegment successor = resource.allocate(16);

    String message = rejection(() -> resource.deallocate(block, 1));

    assertContains("double free", message);
    assertContains(line, message);
    resource.deallocate(successor, 1);
  }

  @Test
  void aWrongSizeOrAlignmentIsNamed() {
    MemorySegment block = resource.allocate(16, 8);
    Space space = Spaces.of(resource);
    long pointer = space.allocate(16, 8);

    assertContains("wrong size, 15", rejection(() -> resource.deallocate(block.asSlice(0, 15), 8)));
    assertContains("wrong alignment, 4", rejection(() -> resource.deallocate(block, 4)));
    assertContains("wrong size, 17", rejection(() -> space.free(pointer, 17, 8)));
    assertContains("no such live block", rejection(() -> space.free(pointer + 8, 8, 8)));
    assertContains("a request for 0 bytes", rejection(() -> space.allocate(0, 8)));

    assertEquals(32, resource.bytesInUse());
    resource.deallocate(block, 8);
    space.free(pointer, 16, 8);
  }

  @Test
  void aWriteToAFreedBlockIsReportedEvenAfterItLeftQuarantine() {
    MemorySegment block = resource.allocate(10_000);
    resource.deallocate(block, 1);
    block.set(JAVA_BYTE, 9000, (byte) 0);
    resource.deallocate(resource.allocate(17 << 20), 1);
    assertEquals(0, upstream.bytesInUse());

    assertContains("write after free, at offset 9000 of a block of 10000 bytes", closeReport());
  }

  @Test
  void newBlocksAreNotZero() {
    MemorySegment block = resource.allocate(9);
    Workload.assertFilled(block, (byte) 0xA5);
    resource.deallocate(block, 1);
  }

  @Test
  void failAfterRefusesEverythingAfterThatManyMore() {
    resource.deallocate(resource.allocate(5), 1);
    resource.failAfter(1);
    MemorySegment block = resource.allocate(3);
    assertThrows(AllocationException.class, () -> resource.allocate(1));
    assertThrows(AllocationException.class, () -> resource.allocate(1));
    assertEquals(
        List.of(3L, 5L, 1L, 2L),
        List.of(
            resource.bytesInUse(),
            resource.peakBytes(),
            resource.blocksInUse(),
            resource.allocations()));

    resource.failAfter(-1);
    resource.deallocate(resource.allocate(1), 1);
    resource.deallocate(block, 1);
  }

  @Test
  void theDefaultIsNotItsUpstream() {
    Resources.withDefault(Resources.nullResource(), () -> resource = new TestResource());
    assertSame(Resources.system(), resource.upstream());
  }

  @Test
  void failEachAllocationFailsEveryOneWhetherOrNotTheCodeWrapsOrHandlesIt() {
    assertEquals(0, TestResource.failEachAllocation(_ -> {}));
    assertEquals(3, TestResource.failEachAllocation(TestResourceTest::allocateThreeSafely));
    for (boolean wrap : List.of(true, false)) {
      long failures =
          TestResource.failEachAllocation(
              memory -> {
                try {
                  allocateThreeSafely(memory);
                } catch (AllocationException e) {
                  if (wrap) {
                    throw new IllegalStateException(e);
                  }
                }
              });
      assertEquals(3, failures);
    }
  }

  private static void allocateThreeSafely(MemoryResource memory) {
    try (var budget = new TrackingResource("three", 3, memory)) {
      for (int i = 0; i < 3; i++) {
        budget.allocate(1);
      }
    }
  }

  @Test
  void failEachAllocationSaysWhichFailureLeaked() {
    Executable sweep =
        () ->
            TestResource.failEachAllocation(
                memory ->
                    List.of(memory.allocate(7), memory.allocate(9))
                        .forEach(block -> memory.deallocate(block, 1)));

    String message = assertThrows(IllegalStateException.class, sweep).getMessage();

    assertContains("After allocation 2 failed", message);
    assertContains("leaked 7 bytes", message);
  }

  @Test
  void failEachAllocationPassesOnFailuresThatItDidNotCause() {
    assertThrows(
        AllocationException.class,
        () -> TestResource.failEachAllocation(_ -> Resources.nullResource().allocate(1)));
    assertThrows(
        IllegalArgumentException.class,
        () -> TestResource.failEachAllocation(memory -> memory.allocate(-1)));
  }
}
