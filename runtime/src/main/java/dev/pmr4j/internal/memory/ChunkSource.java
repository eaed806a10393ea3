package dev.pmr4j.internal.memory;

/** Where an arena or a pool gets the chunks that it divides. Implementations are thread-safe. */
public interface ChunkSource {
  /** Takes a chunk of a positive size, or throws. */
  Lease take(long byteSize, long byteAlignment);

  /** Takes a chunk of whole blocks: at least one, and if it can the preferred size, or throws. */
  default Lease takeBlocks(long blockSize, long preferredBytes, long byteAlignment) {
    return take(affordable(blockSize, preferredBytes) / blockSize * blockSize, byteAlignment);
  }

  /** Returns a chunk. */
  void giveBack(Lease lease);

  /**
   * Returns the size of chunk to ask for: the preferred one, or less when the source is close to a
   * limit, so that the last of a budget can be used too.
   */
  default long affordable(long neededBytes, long preferredBytes) {
    return Math.max(neededBytes, preferredBytes);
  }
}
