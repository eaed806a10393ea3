package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For resources that notice a wrong free: it throws, and corrupts nothing. */
interface CheckedFreeContract {
  MemoryResource subject();

  @ParameterizedTest
  @ValueSource(longs = {0, 48, 5000, 200_000})
  default void aSecondFreeThrows(long size) {
    MemorySegment neighbour = subject().allocate(size, 8).fill((byte) 3);
    MemorySegment block = subject().allocate(size, 8);
    subject().deallocate(block, 8);
    assertRejected(block, 8);

    Space space = Spaces.of(subject());
    long pointer = space.allocate(size + 1, 8);
    space.free(pointer, size + 1, 8);
    assertThrows(IllegalArgumentException.class, () -> space.free(pointer, size + 1, 8));

    assertStillSound(neighbour);
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 5000, 200_000})
  default void freeingAnythingButAWholeOwnBlockThrows(int size) {
    MemorySegment block = subject().allocate(size, 8).fill((byte) 3);
    try (var arena = Arena.ofConfined();
        var other = new PoolResource(Resources.adapt(arena))) {
      assertRejected(arena.allocate(size, 8), 8);
      assertRejected(other.allocate(size, 8), 8);
    }
    assertRejected(MemorySegment.ofArray(new byte[size]), 8);
    assertRejected(MemorySegment.ofArray(new byte[size]).asReadOnly(), 8);
    assertRejected(MemorySegment.NULL, 8);
    assertRejected(block.asSlice(1), 8);
    assertRejected(block.asSlice(8), 8);
    assertRejected(block.asSlice(0, 8), 8);
    assertRejected(block.asSlice(0, size / 2), 8);

    assertStillSound(block);
  }

  private void assertRejected(MemorySegment block, long alignment) {
    assertThrows(IllegalArgumentException.class, () -> subject().deallocate(block, alignment));
  }

  private void assertStillSound(MemorySegment survivor) {
    Workload.run(subject(), 1, 300);
    Workload.assertFilled(survivor, (byte) 3);
    subject().deallocate(survivor, 8);
  }
}
