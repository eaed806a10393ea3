package dev.pmr4j.internal.pool;

/**
 * Sorts requests into bins. Block sizes rise in steps of 8 up to 64, and then in four steps for
 * each doubling: 80, 96, 112, 128, 160 and so on.
 *
 * <p>Each size has two bins. The even one serves alignments up to 8, so that ordinary use never
 * asks an upstream for more. The odd one aligns its blocks as far as their size allows.
 */
public final class SizeClasses {
  /** The size of the largest block that a pool can be set to serve. */
  public static final int MAX_BLOCK_SIZE = 1 << 20;

  private static final int WORD = 8;
  private static final int TABLE_LIMIT = 1024;
  private static final byte[] SMALL_BINS = new byte[TABLE_LIMIT / WORD];

  static {
    for (int i = 0; i < SMALL_BINS.length; i++) {
      SMALL_BINS[i] = (byte) evenBin((i + 1L) * WORD);
    }
  }

  private SizeClasses() {}

  /** Returns the bin for a positive size and an alignment, both at most the largest block. */
  public static int bin(long byteSize, long byteAlignment) {
    if (byteAlignment > WORD) {
      // The class of a multiple of the alignment is itself such a multiple.
      return evenBin((byteSize + byteAlignment - 1) & -byteAlignment) + 1;
    }
    return byteSize <= TABLE_LIMIT
        ? SMALL_BINS[(int) (byteSize - 1) / WORD & (SMALL_BINS.length - 1)]
        : evenBin(byteSize);
  }

  private static int evenBin(long byteSize) {
    int last = (int) byteSize - 1;
    int stepShift = 29 - Integer.numberOfLeadingZeros(last | 32);
    return 2 * (4 * (stepShift - 3) + (last >>> stepShift));
  }

  /** Returns how many bins serve blocks up to the given size. */
  static int binCount(long largestBlock) {
    return evenBin(largestBlock) + 2;
  }

  /** Returns the size of a bin's blocks. */
  public static int blockSize(int bin) {
    int sizeClass = bin / 2;
    int doublings = Math.max(0, sizeClass / 4 - 1);
    return ((sizeClass - 4 * doublings + 1) * WORD) << doublings;
  }

  /** Returns the alignment of a bin's blocks. */
  static int blockAlignment(int bin) {
    return bin % 2 == 0 ? WORD : Integer.lowestOneBit(blockSize(bin));
  }
}
