package dev.pmr4j.internal.memory;

import dev.pmr4j.internal.memory.FreeRuns.Run;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * Native memory in whole pages, cut from regions that each have a shared arena. Closing such an
 * arena briefly stops every thread, so regions are large and a few empty ones are kept.
 *
 * <p>Regions are opened and closed outside the lock, because the JDK zeroes them.
 */
public final class RegionHeap implements ChunkSource {
  private static final long PAGE = 4096;
  private static final long MIN_REGION = 1 << 20;

  /** From this size on glibc always maps memory directly, so that freeing it unmaps it. */
  private static final long FULL_REGION = 32 << 20;

  /** Builds the exception for a request that cannot be met. */
  public interface Refusals {
    RuntimeException refuse(long byteSize, long byteAlignment, String reason);
  }

  private record Region(Arena arena, MemorySegment memory) {
    long size() {
      return memory.byteSize();
    }
  }

  private final Object owner;
  private final Refusals refusals;
  private final long maxIdleBytes;
  private final ChunkTable numbers = new ChunkTable();
  private final Map<Integer, Region> regions = new HashMap<>();
  private final FreeRuns free = new FreeRuns();

  /** The runs that span a whole region, the longest unused first. */
  private final SequencedSet<Run> idle = new LinkedHashSet<>();

  private long idleBytes;
  private long reservedBytes;

  /** Creates a heap that keeps empty regions of at most the given size in all. */
  public RegionHeap(Object owner, Refusals refusals, long maxIdleBytes) {
    this.owner = owner;
    this.refusals = refusals;
    this.maxIdleBytes = maxIdleBytes;
  }

  /** Returns how much memory the open regions hold. */
  synchronized long reservedBytes() {
    return reservedBytes;
  }

  @Override
  public Lease take(long byteSize, long byteAlignment) {
    if (byteSize > Space.MAX_CHUNK_SIZE || byteAlignment > Space.MAX_CHUNK_SIZE) {
      throw refusals.refuse(byteSize, byteAlignment, "a block must be smaller than 64 GiB");
    }
    Lease lease = reuse(byteSize, byteAlignment);
    return lease != null ? lease : add(open(byteSize, byteAlignment), byteSize, byteAlignment);
  }

  private synchronized @Nullable Lease reuse(long byteSize, long byteAlignment) {
    Run run = free.bestFit(pages(byteSize) + Math.max(0, byteAlignment - PAGE));
    return run == null ? null : carve(run, byteSize, byteAlignment);
  }

  private synchronized Lease add(Region region, long byteSize, long byteAlignment) {
    return carve(register(region), byteSize, byteAlignment);
  }

  private Lease carve(Run run, long byteSize, long byteAlignment) {
    if (idle.remove(run)) {
      idleBytes -= run.size();
    }
    MemorySegment memory = numbers.get(Space.chunk(run.start()));
    long address = memory.address() + Space.offset(run.start());
    long start = run.start() + (-address & (byteAlignment - 1));
    free.carve(run, start, pages(byteSize));
    return new Lease(memory.asSlice(Space.offset(start), byteSize), start, byteAlignment);
  }

  @SuppressWarnings("MustBeClosedChecker") // The region owns the arena.
  private Region open(long byteSize, long byteAlignment) {
    long needed = pages(byteSize);
    // A whole number of such blocks, so that a series of them wastes nothing.
    long size = Math.ceilDiv(Math.clamp(reservedBytes(), MIN_REGION, FULL_REGION), needed) * needed;
    long alignment = Math.max(PAGE, byteAlignment);
    // Read each time, since a container can be resized. Zeroing the region costs far more.
    if (size + alignment > FULL_REGION
        && reservedBytes() + size + alignment > MachineMemory.totalBytes(Path.of("/"))) {
      throw refusals.refuse(byteSize, byteAlignment, "the machine does not have that much memory");
    }
    Arena arena = Arena.ofShared();
    try {
      var region = new Region(arena, arena.allocate(size, alignment));
      MemoryEvents.chunkAcquired(owner, size);
      return region;
    } catch (OutOfMemoryError e) {
      arena.close();
      RuntimeException refusal =
          refusals.refuse(byteSize, byteAlignment, "the operating system has no more memory");
      refusal.initCause(e);
      throw refusal;
    }
  }

  @Override
  public void giveBack(Lease lease) {
    Failures.each(markFree(lease), this::close);
  }

  /** Frees a lease's pages, and returns the regions that are now surplus. */
  private synchronized List<Region> markFree(Lease lease) {
    Run run = free.add(lease.pointer(), pages(lease.segment().byteSize()));
    if (run.size() < numbers.get(Space.chunk(run.start())).byteSize()) {
      return List.of();
    }
    if (run.size() > maxIdleBytes) {
      return List.of(remove(run));
    }
    idle.add(run);
    idleBytes += run.size();
    List<Region> surplus = new ArrayList<>();
    while (idleBytes > maxIdleBytes) {
      Run oldest = idle.removeFirst();
      idleBytes -= oldest.size();
      surplus.add(remove(oldest));
    }
    return surplus;
  }

  private Region remove(Run wholeRegion) {
    int number = Space.chunk(wholeRegion.start());
    free.remove(wholeRegion);
    numbers.remove(number);
    reservedBytes -= wholeRegion.size();
    return Objects.requireNonNull(regions.remove(number));
  }

  private void close(Region region) {
    try {
      region.arena().close();
      MemoryEvents.chunkReturned(owner, region.size());
    } catch (IllegalStateException stillInUse) {
      // A native call or a channel holds a block that was freed. Keep the region for another try.
      keep(region);
    }
  }

  private synchronized void keep(Region region) {
    Run run = register(region);
    idle.add(run);
    idleBytes += run.size();
  }

  private Run register(Region region) {
    int number = numbers.add(region.memory());
    regions.put(number, region);
    reservedBytes += region.size();
    return free.add(Space.pointer(number, 0), region.size());
  }

  private static long pages(long byteSize) {
    return (byteSize + PAGE - 1) & -PAGE;
  }
}
