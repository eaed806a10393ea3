package dev.pmr4j.internal.pool;

import java.lang.foreign.MemorySegment;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the chunk that a segment lies in. Sorted maps under a lock have the answer. In front of
 * them is a cache by page that needs no lock, because each hit is checked against the slab itself.
 */
final class AddressIndex {
  private static final int PAGE_SHIFT = 12;

  /** Generous, because two pages in use that share an entry keep evicting each other. */
  private static final int ENTRIES_PER_PAGE = 64;

  private static final int MIN_CACHE = 256;
  private static final int MAX_CACHE = 1 << 16;

  /** Odd, and spreads the bins out, so that small slabs that share a page do not share an entry. */
  private static final int BIN_STRIDE = 1237;

  /** Chunks by address, for each heap array and, under the key null, for native memory. */
  private final IdentityHashMap<@Nullable Object, NavigableMap<Long, Chunk>> chunks =
      new IdentityHashMap<>(2);

  private @Nullable Slab[] cache = new Slab[1];
  private long slabBytes;

  synchronized void add(Chunk chunk) {
    chunks.computeIfAbsent(chunk.array, _ -> new TreeMap<>()).put(chunk.address, chunk);
    slabBytes += chunk instanceof Slab ? chunk.byteSize : 0;
  }

  synchronized void remove(Chunk chunk) {
    NavigableMap<Long, Chunk> neighbours = chunks.get(chunk.array);
    if (neighbours != null && neighbours.remove(chunk.address, chunk)) {
      slabBytes -= chunk instanceof Slab ? chunk.byteSize : 0;
      if (neighbours.isEmpty()) {
        chunks.remove(chunk.array);
      }
    }
  }

  synchronized void clear() {
    chunks.clear();
    cache = new Slab[1];
    slabBytes = 0;
  }

  /** Returns the slab of the given bin in which a segment starts. */
  @Nullable Slab findSlab(MemorySegment block, int bin) {
    @Nullable Slab[] snapshot = cache;
    long address = block.address();
    Slab slab = snapshot[entry(address, bin) & (snapshot.length - 1)];
    return slab != null && slab.bin == bin && slab.holds(Chunk.arrayOf(block), address)
        ? slab
        : findAndCache(block, bin);
  }

  private synchronized @Nullable Slab findAndCache(MemorySegment block, int bin) {
    if (!(find(block) instanceof Slab slab) || slab.bin != bin) {
      return null;
    }
    int wanted = Math.clamp((slabBytes >>> PAGE_SHIFT) * ENTRIES_PER_PAGE, MIN_CACHE, MAX_CACHE);
    if (cache.length < Integer.highestOneBit(wanted)) {
      cache = new Slab[Integer.highestOneBit(wanted)];
    }
    cache[entry(block.address(), bin) & (cache.length - 1)] = slab;
    return slab;
  }

  /** Returns the chunk in which a segment starts. */
  synchronized @Nullable Chunk find(MemorySegment block) {
    Object array = Chunk.arrayOf(block);
    NavigableMap<Long, Chunk> candidates = chunks.get(array);
    Map.Entry<Long, Chunk> below =
        candidates == null ? null : candidates.floorEntry(block.address());
    return below != null && below.getValue().holds(array, block.address())
        ? below.getValue()
        : null;
  }

  private static int entry(long address, int bin) {
    return (int) (address >>> PAGE_SHIFT) + bin * BIN_STRIDE;
  }
}
