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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Native memory in whole pages. It arrives in extents, which are small (see {@link RegionSteps})
 * because the JDK zeroes each while its caller waits. It leaves in regions, the extents of one
 * shared arena, which are large because closing such an arena briefly stops every thread. A few
 * empty regions are kept.
 *
 * <pre>
 * region:  | extent | extent | ... room to grow, in the newest region |
 * extent:  | lease | free run | lease |
 * </pre>
 *
 * <p>Extents are zeroed, and regions closed, outside the lock.
 */
public final class RegionHeap implements ChunkSource {
  private static final long PAGE = 4096;
  private static final long MIN_REGION = 1 << 20;
  private static final long FULL_REGION = 32 << 20;

  /** Builds the exception for a request that cannot be met. */
  public interface Refusals {
    RuntimeException refuse(long byteSize, long byteAlignment, String reason);
  }

  private static final class ThisMachine {
    static final RegionSteps GROWTH = RegionSteps.of(Path.of("/"));
  }

  /** Guarded by the heap's lock. */
  private static final class Region {
    @SuppressWarnings("MustBeClosedChecker") // Closed once the region is surplus.
    final Arena arena = Arena.ofShared();

    final long capacity;
    final List<MemorySegment> extents = new ArrayList<>();

    /** The numbers of the extents, while they are on offer. */
    final List<Integer> numbers = new ArrayList<>();

    /** Includes extents that are still being zeroed, as does the count of leases. */
    long size;

    int leases;

    Region(long capacity) {
      this.capacity = capacity;
    }
  }

  private final Object owner;
  private final Refusals refusals;
  private final long maxIdleBytes;
  private final Supplier<RegionSteps> largeGrowth;
  private final ChunkTable numbers = new ChunkTable();

  /** The region of each extent, by its number. */
  private final Map<Integer, Region> regions = new HashMap<>();

  private final FreeRuns free = new FreeRuns();

  /** The regions without a lease, the longest unused first. */
  private final SequencedSet<Region> idle = new LinkedHashSet<>();

  private @Nullable Region growing;
  private long idleBytes;
  private long reservedBytes;

  /** Creates a heap that keeps empty regions of at most the given size in all. */
  public RegionHeap(Object owner, Refusals refusals, long maxIdleBytes) {
    this(owner, refusals, maxIdleBytes, () -> ThisMachine.GROWTH);
  }

  RegionHeap(
      Object owner, Refusals refusals, long maxIdleBytes, Supplier<RegionSteps> largeGrowth) {
    this.largeGrowth = largeGrowth;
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
    return lease != null ? lease : extend(byteSize, byteAlignment);
  }

  private synchronized @Nullable Lease reuse(long byteSize, long byteAlignment) {
    Run run = free.bestFit(pages(byteSize) + Math.max(0, byteAlignment - PAGE));
    if (run == null) {
      return null;
    }
    addLease(regionOf(run.start()));
    return carve(run, byteSize, byteAlignment);
  }

  private Lease carve(Run run, long byteSize, long byteAlignment) {
    MemorySegment memory = numbers.get(Space.chunk(run.start()));
    long address = memory.address() + Space.offset(run.start());
    long start = run.start() + (-address & (byteAlignment - 1));
    free.carve(run, start, pages(byteSize));
    return new Lease(memory.asSlice(Space.offset(start), byteSize), start, byteAlignment);
  }

  private Lease extend(long byteSize, long byteAlignment) {
    long needed = pages(byteSize);
    long reserved = reservedBytes();
    // A heap that stays small is spared the padding, and reading the machine's settings.
    RegionSteps growth = reserved + needed < FULL_REGION ? RegionSteps.PLAIN : largeGrowth.get();
    // A whole number of such blocks, so that a series of them wastes nothing. A small step must not
    // be exceeded, and a whole one must be reached.
    long step = Math.clamp(reserved, MIN_REGION, growth.stepBytes);
    long blocks =
        growth == RegionSteps.WHOLE ? Math.ceilDiv(step, needed) : Math.max(1, step / needed);
    long size = blocks * needed;
    long alignment = Math.max(PAGE, byteAlignment);
    // Read again for each region's worth, since a container can be resized.
    long total = reserved + size + alignment;
    if (total / FULL_REGION > reserved / FULL_REGION
        && total > MachineMemory.totalBytes(Path.of("/"))) {
      throw refusals.refuse(byteSize, byteAlignment, "the machine does not have that much memory");
    }
    Region region = reserve(size);
    MemorySegment extent;
    try {
      extent =
          region.arena.allocate(
              size, size < FULL_REGION ? Math.max(alignment, growth.alignment) : alignment);
    } catch (OutOfMemoryError e) {
      Failures.each(cancel(region, size), this::close);
      RuntimeException refusal =
          refusals.refuse(byteSize, byteAlignment, "the operating system has no more memory");
      refusal.initCause(e);
      throw refusal;
    }
    MemoryEvents.chunkAcquired(owner, size);
    synchronized (this) {
      region.extents.add(extent);
      return carve(offer(region, extent), byteSize, byteAlignment);
    }
  }

  /** Returns a region with room for an extent, and holds it open with that extent's first lease. */
  private synchronized Region reserve(long size) {
    Region region = growing;
    if (region == null || region.size + size > region.capacity) {
      region = new Region(Math.clamp(reservedBytes, MIN_REGION, FULL_REGION));
      growing = region;
    }
    addLease(region);
    region.size += size;
    reservedBytes += size;
    return region;
  }

  private synchronized List<Region> cancel(Region region, long size) {
    region.size -= size;
    reservedBytes -= size;
    return removeLease(region);
  }

  private Run offer(Region region, MemorySegment extent) {
    int number = numbers.add(extent);
    regions.put(number, region);
    region.numbers.add(number);
    return free.add(Space.pointer(number, 0), extent.byteSize());
  }

  private Region regionOf(long pointer) {
    return Objects.requireNonNull(regions.get(Space.chunk(pointer)));
  }

  private void addLease(Region region) {
    if (region.leases++ == 0 && idle.remove(region)) {
      idleBytes -= region.size;
    }
  }

  @Override
  public void giveBack(Lease lease) {
    Failures.each(markFree(lease), this::close);
  }

  private synchronized List<Region> markFree(Lease lease) {
    free.add(lease.pointer(), pages(lease.byteSize()));
    return removeLease(regionOf(lease.pointer()));
  }

  /** Returns the regions that are now surplus. */
  private List<Region> removeLease(Region region) {
    if (--region.leases > 0) {
      return List.of();
    }
    if (region.size == 0 || region.size > maxIdleBytes) {
      return List.of(withdraw(region));
    }
    idle.add(region);
    idleBytes += region.size;
    List<Region> surplus = new ArrayList<>();
    while (idleBytes > maxIdleBytes) {
      Region oldest = idle.removeFirst();
      idleBytes -= oldest.size;
      surplus.add(withdraw(oldest));
    }
    return surplus;
  }

  @SuppressWarnings("ReferenceEquality") // One particular region is growing.
  private Region withdraw(Region region) {
    for (int number : region.numbers) {
      free.remove(new Run(Space.pointer(number, 0), numbers.remove(number).byteSize()));
      regions.remove(number);
    }
    region.numbers.clear();
    reservedBytes -= region.size;
    if (growing == region) {
      growing = null;
    }
    return region;
  }

  private void close(Region region) {
    try {
      region.arena.close();
      region.extents.forEach(extent -> MemoryEvents.chunkReturned(owner, extent.byteSize()));
    } catch (IllegalStateException stillInUse) {
      // A native call or a channel holds a block that was freed. Keep the region for another try.
      keep(region);
    }
  }

  private synchronized void keep(Region region) {
    region.extents.forEach(extent -> offer(region, extent));
    reservedBytes += region.size;
    idle.add(region);
    idleBytes += region.size;
  }

  private static long pages(long byteSize) {
    return (byteSize + PAGE - 1) & -PAGE;
  }
}
