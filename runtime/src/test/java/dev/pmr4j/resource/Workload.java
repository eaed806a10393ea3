package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded traffic, by segment and by pointer. An overlap shows as a block whose bytes changed. */
final class Workload {
  /** A live block. Its pointer is NULL if it was allocated as a segment. */
  record Block(MemorySegment segment, long pointer, long alignment, byte mark) {
    static Block allocate(MemoryResource resource, SplittableRandom random) {
      long size = 1 + random.nextLong(1L << (random.nextInt(50) == 0 ? 17 : random.nextInt(11)));
      long alignment = 1L << random.nextInt(random.nextInt(10) == 0 ? 10 : 4);
      byte mark = (byte) random.nextInt();
      Space space = Spaces.of(resource);
      long pointer = random.nextBoolean() ? space.allocate(size, alignment) : Space.NULL;
      MemorySegment segment =
          pointer == Space.NULL ? resource.allocate(size, alignment) : space.slice(pointer, size);
      assertEquals(0, segment.address() % alignment);
      return new Block(segment.fill(mark), pointer, alignment, mark);
    }

    void checkAndFree(MemoryResource resource) {
      assertFilled(segment, mark);
      if (pointer == Space.NULL) {
        resource.deallocate(segment, alignment);
      } else {
        Spaces.of(resource).free(pointer, segment.byteSize(), alignment);
      }
    }
  }

  private Workload() {}

  static void run(MemoryResource resource, long seed, int steps) {
    run(resource, seed, steps, () -> {});
  }

  /** Grows and shrinks a set of live blocks, and frees them all, even after a failure. */
  static void run(MemoryResource resource, long seed, int steps, Runnable nowAndThen) {
    var random = new SplittableRandom(seed);
    List<Block> live = new ArrayList<>();
    try {
      for (int step = 0; step < steps; step++) {
        boolean growing = step / 400 % 2 == 0;
        if (live.isEmpty() || random.nextInt(10) < (growing ? 8 : 3)) {
          live.add(Block.allocate(resource, random));
        } else {
          Collections.swap(live, random.nextInt(live.size()), live.size() - 1);
          live.removeLast().checkAndFree(resource);
        }
        if (step % 97 == 0) {
          nowAndThen.run();
        }
      }
    } finally {
      live.forEach(block -> block.checkAndFree(resource));
    }
  }

  static void assertFilled(MemorySegment block, byte mark) {
    MemorySegment expected = MemorySegment.ofArray(new byte[(int) block.byteSize()]).fill(mark);
    assertEquals(-1, block.mismatch(expected), "the offset at which a live block changed");
  }
}
