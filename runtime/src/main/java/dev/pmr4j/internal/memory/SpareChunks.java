package dev.pmr4j.internal.memory;

import dev.pmr4j.internal.memory.FreeRuns.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chunks that are cut again for other sizes, because their upstream might not reuse them. Free
 * parts go by the upstream's pointers, so chunks that lie side by side in it merge. Not
 * thread-safe.
 */
public final class SpareChunks {
  private final Space upstream;
  private final NavigableMap<Long, Lease> adopted = new TreeMap<>();
  private FreeRuns free = new FreeRuns();
  private long freeBytes;

  /** Creates an empty set for chunks from the given space. */
  public SpareChunks(Space upstream) {
    this.upstream = upstream;
  }

  /** Returns the total size of the free parts. */
  public long freeBytes() {
    return freeBytes;
  }

  /** Records a chunk from the upstream, all of which is in use. */
  public void adopt(Lease chunk) {
    adopted.put(chunk.pointer(), chunk);
  }

  /** Frees an adopted chunk or a part that was cut. Returns false for any other lease. */
  public boolean put(Lease lease) {
    Map.Entry<Long, Lease> below = adopted.floorEntry(lease.pointer());
    if (below == null || lease.pointer() >= below.getKey() + below.getValue().byteSize()) {
      return false;
    }
    free.add(lease.pointer(), lease.byteSize());
    freeBytes += lease.byteSize();
    return true;
  }

  /** Cuts whole blocks, as near to the preferred size as possible, or returns null if none fits. */
  public @Nullable Lease cut(long blockSize, long preferredBytes, long byteAlignment) {
    Run run = free.bestFit(Math.max(blockSize, preferredBytes));
    if (run == null || room(run, byteAlignment) < blockSize) {
      run = free.largest();
    }
    if (run == null || room(run, byteAlignment) < blockSize) {
      return null;
    }
    long room = room(run, byteAlignment);
    long start = run.end() - room;
    long byteSize = Math.clamp(preferredBytes, blockSize, room) / blockSize * blockSize;
    free.carve(run, start, byteSize);
    freeBytes -= byteSize;
    return new Lease(upstream.slice(start, byteSize), start, byteAlignment);
  }

  private long room(Run run, long byteAlignment) {
    long address = upstream.segment(run.start()).address() + Space.offset(run.start());
    return run.size() - (-address & (byteAlignment - 1));
  }

  /** Lists chunks of which no part is in use, until they add up to the wanted size. */
  public List<Lease> unused(long wantedBytes) {
    List<Lease> unused = new ArrayList<>();
    long found = 0;
    for (var chunks = adopted.values().iterator(); found < wantedBytes && chunks.hasNext(); ) {
      Lease chunk = chunks.next();
      if (free.covering(chunk.pointer(), chunk.byteSize()) != null) {
        unused.add(chunk);
        found += chunk.byteSize();
      }
    }
    return unused;
  }

  /** Forgets a chunk. Returns false, and changes nothing, if a part of it is in use. */
  public boolean remove(Lease chunk) {
    Run run = free.covering(chunk.pointer(), chunk.byteSize());
    if (run == null) {
      return false;
    }
    free.carve(run, chunk.pointer(), chunk.byteSize());
    freeBytes -= chunk.byteSize();
    adopted.remove(chunk.pointer());
    return true;
  }

  /** Forgets every chunk. */
  public void clear() {
    adopted.clear();
    free = new FreeRuns();
    freeBytes = 0;
  }
}
