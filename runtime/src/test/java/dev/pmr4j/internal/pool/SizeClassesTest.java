package dev.pmr4j.internal.pool;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

final class SizeClassesTest {
  @Test
  void everySizeFitsItsClassAndWastesAtMostAQuarterAbove64Bytes() {
    for (int size = 1; size <= SizeClasses.MAX_BLOCK_SIZE; size++) {
      int waste = SizeClasses.blockSize(SizeClasses.bin(size, 8)) - size;
      assertTrue(waste >= 0 && waste <= (size <= 64 ? 7 : size / 4));
    }
  }

  @Test
  void everyBlockOfABinHasTheAlignmentThatLedToIt() {
    int bins = SizeClasses.binCount(SizeClasses.MAX_BLOCK_SIZE);
    for (int alignment = 1; alignment <= SizeClasses.MAX_BLOCK_SIZE; alignment *= 2) {
      for (int size = 1; size <= SizeClasses.MAX_BLOCK_SIZE; size += 1 + size / 500) {
        int bin = SizeClasses.bin(size, alignment);
        assertTrue(bin < bins && SizeClasses.blockSize(bin) >= size);
        assertTrue(SizeClasses.blockSize(bin) % alignment == 0);
        assertTrue(SizeClasses.blockAlignment(bin) >= alignment);
      }
    }
  }
}
