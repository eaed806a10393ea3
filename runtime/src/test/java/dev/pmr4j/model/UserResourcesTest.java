package dev.pmr4j.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.resource.MemoryResource;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A resource with only the two required methods serves every container, on any kind of memory. */
final class UserResourcesTest {
  @SuppressWarnings("MustBeClosedChecker") // JUnit closes it.
  @AutoClose
  private final Arena arena = Arena.ofConfined();

  @TempDir private Path folder;

  /** Insists that each block comes back once, with the alignment that it was asked for. */
  private static final class TwoMethods extends MemoryResource {
    private final SegmentAllocator source;
    private final IdentityHashMap<MemorySegment, Long> live = new IdentityHashMap<>();

    TwoMethods(SegmentAllocator source) {
      this.source = source;
    }

    @Override
    protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
      assertTrue(byteAlignment <= 8);
      MemorySegment block = source.allocate(byteSize, byteAlignment).fill((byte) 0xAB);
      live.put(block, byteAlignment);
      return block;
    }

    @Override
    protected void doDeallocate(MemorySegment block, long byteAlignment) {
      assertEquals(live.remove(block), byteAlignment);
      block.fill((byte) 0xEE);
    }
  }

  static MemorySegment sparseFile(Path path, long byteSize, Arena arena) throws IOException {
    var options =
        Set.of(
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SPARSE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    try (var file = FileChannel.open(path, options)) {
      return file.map(FileChannel.MapMode.READ_WRITE, 0, byteSize, arena);
    }
  }

  @ParameterizedTest
  @EnumSource
  void overNativeMemory(Kind kind) {
    exercise(kind, arena);
  }

  @ParameterizedTest
  @EnumSource
  void overHeapArrays(Kind kind) {
    exercise(
        kind, (size, _) -> MemorySegment.ofArray(new long[(int) size / 8 + 1]).asSlice(0, size));
    exercise(kind, SegmentAllocator.slicingAllocator(MemorySegment.ofArray(new long[1 << 19])));
  }

  @ParameterizedTest
  @EnumSource
  void overAMappedFile(Kind kind) throws IOException {
    MemorySegment file = sparseFile(folder.resolve("memory"), 4 << 20, arena);
    exercise(kind, SegmentAllocator.slicingAllocator(file));
  }

  private static void exercise(Kind kind, SegmentAllocator memory) {
    var resource = new TwoMethods(memory);
    for (Payload<?> payload : kind == Kind.STRING ? List.of(Payload.STRING) : Payload.all()) {
      exercise(kind, payload, Allocator.of(resource));
    }
    assertEquals(0, resource.live.size());
  }

  private static <E> void exercise(Kind kind, Payload<E> payload, Allocator allocator) {
    for (String name : Mutations.names(kind, payload)) {
      try (var subject = kind.filled(payload, 0, 5, allocator);
          var expected = kind.filled(payload, 0, 5, Payload.FOREIGN)) {
        Mutations.of(kind, subject, payload).get(name).run();
        Mutations.of(kind, expected, payload).get(name).run();
        assertEquals(expected.contents(), subject.contents(), name);
      }
    }
  }
}
