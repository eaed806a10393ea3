package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

final class ResourcesTest {
  private final MemoryResource system = Resources.system();
  private final MemoryResource none = Resources.nullResource();

  @Test
  void setDefaultReturnsTheOldOneAndNullRestoresSystem() {
    assertSame(system, Resources.getDefault());
    try {
      assertSame(system, Resources.setDefault(none));
      assertSame(none, Resources.getDefault());
    } finally {
      assertSame(none, Resources.setDefault(null));
    }
    assertSame(system, Resources.getDefault());
  }

  @Test
  void withDefaultNestsAndAppliesToOneThread() {
    Resources.withDefault(
        none,
        () -> {
          Resources.withDefault(system, () -> assertSame(system, Resources.getDefault()));
          assertSame(none, Resources.getDefault());
          assertSame(
              system,
              CompletableFuture.supplyAsync(Resources::getDefault, Thread::startVirtualThread)
                  .join());
        });
  }

  @Test
  void withDefaultEndsWhenItsActionThrows() {
    assertThrows(
        AllocationException.class,
        () -> Resources.withDefault(none, () -> Resources.getDefault().allocate(1)));
    assertSame(system, Resources.getDefault());
  }

  @Test
  void theNullResourceRefusesEveryRequestAndIgnoresEveryFree() {
    none.deallocate(MemorySegment.NULL, 1);
    var refusal = assertThrows(AllocationException.class, () -> none.allocate(0, 8));
    assertEquals(
        "Resources.nullResource() cannot allocate 0 bytes aligned to 8: it refuses every request",
        refusal.getMessage());
    assertThrows(AllocationException.class, () -> Spaces.of(none).allocate(1, 1));
    assertThrows(IllegalArgumentException.class, () -> none.allocate(-1));
  }

  @Test
  void aResourceIsItsOwnAdaptation() {
    assertSame(system, Resources.adapt(system));
  }
}
