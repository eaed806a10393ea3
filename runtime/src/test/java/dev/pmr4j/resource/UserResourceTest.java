package dev.pmr4j.resource;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The contract, for resources that have only the two required methods. */
final class UserResourceTest {
  @SuppressWarnings("MustBeClosedChecker") // Closed after each test.
  private final Arena arena = Arena.ofConfined();

  @AfterEach
  void closeArena() {
    arena.close();
  }

  @Nested
  final class OverNativeMemory extends ResourceContract<MemoryResource> {
    @Override
    MemoryResource create(MemoryResource upstream) {
      return upstream;
    }
  }

  @Nested
  final class OverHeapArrays extends ResourceContract<MemoryResource> {
    @Override
    MemoryResource create(MemoryResource upstream) {
      return new MemoryResource() {
        @Override
        protected MemorySegment doAllocate(long size, long alignment) {
          if (Math.max(size, alignment) > Integer.MAX_VALUE) {
            throw new AllocationException(this, size, alignment, "too large for an array");
          }
          return MemorySegment.ofArray(new long[(int) Math.ceilDiv(size, 8)]).asSlice(0, size);
        }

        @Override
        protected void doDeallocate(MemorySegment block, long alignment) {
          block.fill((byte) 0xEE);
        }
      };
    }
  }

  @Nested
  final class OverAMappedFile extends ResourceContract<MemoryResource> {
    @TempDir Path folder;

    @Override
    MemoryResource create(MemoryResource upstream) throws IOException {
      try (var file = FileChannel.open(folder.resolve("memory"), CREATE, READ, WRITE)) {
        MemorySegment mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 16 << 20, arena);
        return Resources.adapt(SegmentAllocator.slicingAllocator(mapped));
      }
    }
  }

  @Nested
  final class OverAConfinedArena extends ResourceContract<MemoryResource> {
    @Override
    MemoryResource create(MemoryResource upstream) {
      return Resources.adapt(arena);
    }
  }
}
