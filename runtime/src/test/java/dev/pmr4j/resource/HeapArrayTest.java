package dev.pmr4j.resource;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pmr4j.Allocator;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.container.PmrHashMap;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Resources over heap arrays, which the JDK aligns no further than their elements. */
final class HeapArrayTest {
  private static final int BYTES = 2 << 20;

  static List<MemorySegment> arrays() {
    return List.of(
        MemorySegment.ofArray(new byte[BYTES]),
        MemorySegment.ofArray(new char[BYTES / 2]),
        MemorySegment.ofArray(new short[BYTES / 2]),
        MemorySegment.ofArray(new int[BYTES / 4]),
        MemorySegment.ofArray(new float[BYTES / 4]),
        MemorySegment.ofArray(new long[BYTES / 8]),
        MemorySegment.ofArray(new double[BYTES / 8]),
        MemorySegment.ofBuffer(ByteBuffer.allocate(BYTES).position(3)));
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void everyResourceAndItsContainersWorkOnAnyArray(MemorySegment array) {
    List<UnaryOperator<MemoryResource>> layers =
        List.of(
            base -> base,
            MonotonicResource::new,
            PoolResource::new,
            ConcurrentPoolResource::new,
            TestResource::new,
            base -> new TrackingResource("budget", Long.MAX_VALUE, base));
    for (UnaryOperator<MemoryResource> layer : layers) {
      exercise(layer.apply(Resources.adapt(SegmentAllocator.slicingAllocator(array))));
      exercise(layer.apply(new MonotonicResource(array, Resources.nullResource())));
    }
  }

  private static void exercise(MemoryResource resource) {
    Workload.run(resource, 1, 200);
    try (var map = new PmrHashMap<>(TypeTraits.LONG, TypeTraits.STRING, Allocator.of(resource))) {
      Map<Long, String> expected = new HashMap<>();
      for (int i = 0; i < 40; i++) {
        expected.put((long) i, (i % 2 == 0 ? "x" : "€").repeat(i));
      }
      map.putAll(expected);
      assertEquals(expected, map);
    }
  }

  @Test
  void anArrayOfBytesCanBeUsedToItsEnd() {
    MemoryResource resource =
        Resources.adapt(SegmentAllocator.slicingAllocator(MemorySegment.ofArray(new byte[64])));
    assertEquals(0, resource.allocate(3, 8).address());
    assertThrows(AllocationException.class, () -> resource.allocate(57, 8));
    assertEquals(8, resource.allocate(56, 8).address());
  }

  @Test
  void blocksAreAlignedWhereverTheAllocatorPutsThem() {
    MemoryResource resource =
        Resources.adapt(
            (size, alignment) ->
                MemorySegment.ofArray(new byte[(int) size + 8]).asSlice(size % 7, size, alignment));
    for (int size = 0; size < 30; size++) {
      MemorySegment block = resource.allocate(size, 8);
      assertEquals(size, block.byteSize());
      assertEquals(0, block.address() % 8);
    }
  }

  @Test
  void anAllocatorThatCannotNameItselfStillRefusesClearly() {
    MemoryResource resource =
        Resources.adapt(
            new SegmentAllocator() {
              @Override
              public MemorySegment allocate(long size, long alignment) {
                return MemorySegment.ofArray(new long[Integer.MAX_VALUE]);
              }

              @Override
              public String toString() {
                throw new IllegalStateException("closed");
              }
            });
    var refusal = assertThrows(AllocationException.class, () -> resource.allocate(1L << 34));
    assertTrue(refusal.getMessage().startsWith("Resources.adapt("), refusal.getMessage());
  }
}
