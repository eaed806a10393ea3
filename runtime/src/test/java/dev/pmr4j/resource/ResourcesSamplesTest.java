package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrArrayList;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples of docs/resources.md. */
final class ResourcesSamplesTest {
  private final List<MemorySegment> handled = new ArrayList<>();

  private void handle(MemorySegment text) {
    handled.add(text);
  }

  @Test
  void aScratchArenaReusesItsMemory() {
    List<String> requests = List.of("first", "second", "third");

    try (var scratch = new MonotonicResource()) {
      for (String request : requests) {
        handle(scratch.allocateFrom(request));
        scratch.reset(); // ends every block, and keeps the chunks
      }
    }

    assertEquals(1, new HashSet<>(handled).size());
  }

  @Test
  void aFixedBufferIsAllThatThereIs() {
    try (var arena = Arena.ofConfined();
        var fixed = new MonotonicResource(arena.allocate(1024), Resources.nullResource())) {
      MemorySegment block = fixed.allocate(1000, 8); // another 1000 would be refused
      assertEquals(1000, block.byteSize());
      assertThrows(AllocationException.class, () -> fixed.allocate(1000, 8));
    }
  }

  @Test
  void copyingIntoANewPoolCompacts() {
    var pool = new PoolResource(PoolOptions.DEFAULT, 8 << 20, Resources.system());
    var names = new PmrArrayList<>(TypeTraits.STRING, Allocator.of(pool));
    for (int i = 0; i < 10_000; i++) {
      names.add("x".repeat(200) + i);
    }
    names.removeIf(name -> !name.endsWith("00"));

    ResourceStatistics memory = pool.statistics();
    if (memory.bytesInUse() < (memory.bytesHeld() - memory.bytesEmpty()) / 4) {
      var fresh = new PoolResource(PoolOptions.DEFAULT, 8 << 20, Resources.system());
      names = new PmrArrayList<>(names, Allocator.of(fresh));
      pool.close();
      pool = fresh;
    }

    assertEquals("x".repeat(200) + 9900, names.getLast());
    assertTrue(pool.statistics().bytesHeld() < memory.bytesHeld() / 20);
    pool.close();
  }

  @Test
  void budgetsNest() {
    String report;

    try (var server = new TrackingResource("server", 64 << 20, Resources.system());
        var client = new TrackingResource("client 7", 1 << 20, server);
        var pool = new PoolResource(client)) {
      MemorySegment block = pool.allocate(128, 8);
      pool.deallocate(block, 8);
      report = server.report();
    }

    assertEquals(
        """
        server: 4,096 of 67,108,864 bytes, peak 4,096, blocks 1, allocations 1, refusals 0
          client 7: 4,096 of 1,048,576 bytes, peak 4,096, blocks 1, allocations 1, refusals 0
        """,
        report);
  }

  @Test
  void everyFailureIsTried() {
    long failures =
        TestResource.failEachAllocation(
            resource -> {
              try (var arena = new MonotonicResource(resource)) {
                arena.allocate(100);
                arena.allocate(100_000);
              }
            });

    assertEquals(2, failures);
  }

  @Test
  void aUsersResourceWipesWhatIsFreed() {
    final class WipingResource extends MemoryResource {
      private final MemoryResource upstream;

      WipingResource(MemoryResource upstream) {
        super(upstream);
        this.upstream = upstream;
      }

      @Override
      protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
        return upstream.allocate(byteSize, byteAlignment);
      }

      @Override
      protected void doDeallocate(MemorySegment block, long byteAlignment) {
        upstream.deallocate(block.fill((byte) 0), byteAlignment);
      }
    }

    try (var arena = new MonotonicResource()) {
      var wiping = new WipingResource(arena);
      MemorySegment secret = wiping.allocateFrom("secret");
      wiping.deallocate(secret, 1);
      Workload.assertFilled(secret, (byte) 0);
    }
  }

  @Test
  void aLeakFinderReportsWhatRequestsLeftOpen() {
    String report;
    try (var leaks = LeakFinder.start(1)) { // or start(100), to watch one in a hundred
      serveRequests();
      report = leaks.report();
    }
    assertTrue(report.matches("(?s)1 (open|lost): MonotonicResource.*serveRequests.*"), report);
  }

  private static void serveRequests() {
    assertEquals(0, new MonotonicResource().statistics().bytesHeld());
  }
}
