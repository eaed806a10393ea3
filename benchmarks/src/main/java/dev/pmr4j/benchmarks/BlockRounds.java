package dev.pmr4j.benchmarks;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.resource.MemoryResource;
import dev.pmr4j.resource.MonotonicResource;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;

/**
 * One round of the block benchmark for each kind of allocator: allocate every block and write its
 * size to it, then read and free each. A round returns the sum that it read. Its array is new,
 * because storing into an old one would add the collector's write barrier to every contender.
 */
final class BlockRounds {
  static final int BLOCKS = 1024;

  private static final int[] SIZES = new Random(Comparison.SEED).ints(BLOCKS, 16, 257).toArray();

  static final long SUM = Arrays.stream(SIZES).sum();

  private BlockRounds() {}

  static LongSupplier of(MemoryResource resource) {
    return () -> {
      MemorySegment[] blocks = new MemorySegment[BLOCKS];
      fill(resource, blocks);
      long sum = 0;
      for (MemorySegment block : blocks) {
        sum += block.get(JAVA_LONG_UNALIGNED, 0);
        resource.deallocate(block, Long.BYTES);
      }
      return sum;
    };
  }

  static LongSupplier monotonic(MonotonicResource resource) {
    return () -> {
      MemorySegment[] blocks = new MemorySegment[BLOCKS];
      resource.reset();
      fill(resource, blocks);
      return sum(blocks);
    };
  }

  static LongSupplier slicing() {
    MemorySegment buffer = Arena.global().allocate(BLOCKS * 256L, Long.BYTES);
    return () -> {
      MemorySegment[] blocks = new MemorySegment[BLOCKS];
      fill(SegmentAllocator.slicingAllocator(buffer), blocks);
      return sum(blocks);
    };
  }

  /** One arena for the whole round, which is an arena's best case. */
  static LongSupplier confinedArena() {
    return () -> {
      MemorySegment[] blocks = new MemorySegment[BLOCKS];
      try (Arena arena = Arena.ofConfined()) {
        fill(arena, blocks);
        return sum(blocks);
      }
    };
  }

  private static void fill(SegmentAllocator allocator, MemorySegment[] blocks) {
    for (int i = 0; i < BLOCKS; i++) {
      MemorySegment block = allocator.allocate(SIZES[i], Long.BYTES);
      block.set(JAVA_LONG_UNALIGNED, 0, SIZES[i]);
      blocks[i] = block;
    }
  }

  private static long sum(MemorySegment[] blocks) {
    long sum = 0;
    for (MemorySegment block : blocks) {
      sum += block.get(JAVA_LONG_UNALIGNED, 0);
    }
    return sum;
  }

  static LongSupplier netty(ByteBufAllocator allocator) {
    return () -> {
      ByteBuf[] blocks = new ByteBuf[BLOCKS];
      for (int i = 0; i < BLOCKS; i++) {
        blocks[i] = allocator.directBuffer(SIZES[i], SIZES[i]).setLongLE(0, SIZES[i]);
      }
      long sum = 0;
      for (ByteBuf block : blocks) {
        sum += block.getLongLE(0);
        block.release();
      }
      return sum;
    };
  }

  static LongSupplier arrow(BufferAllocator allocator) {
    return () -> {
      ArrowBuf[] blocks = new ArrowBuf[BLOCKS];
      for (int i = 0; i < BLOCKS; i++) {
        blocks[i] = allocator.buffer(SIZES[i]);
        blocks[i].setLong(0, SIZES[i]);
      }
      long sum = 0;
      for (ArrowBuf block : blocks) {
        sum += block.getLong(0);
        block.close();
      }
      return sum;
    };
  }
}
