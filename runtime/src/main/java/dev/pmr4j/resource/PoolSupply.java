package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkSource;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.Lease;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.SpareChunks;
import dev.pmr4j.internal.pool.EmptySlabs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the memory for a pool's next chunk, and spends the pool's empty slabs before it lets the
 * pool grow. An upstream that is certain to reuse them gets them back in exchange. Over any other
 * they become spares, which the pool cuts again itself.
 *
 * <p>One lock covers making room and taking it, so that no other thread of the pool comes between.
 */
final class PoolSupply implements ChunkSource {
  private static final long MAX_SLACK = 512 << 10;

  /** One live block pins a slab, so under a limit no slab takes more than this share of it. */
  private static final int MIN_SLABS = 64;

  /** Halving what is left would grind a pool that lives at its limit down to single blocks. */
  private static final int MAX_SLABS = 1024;

  private static final long SMALL_SLAB = 4 << 10;

  private final ResourceSpace upstream;
  private final ChunkSource source;
  private final EmptySlabs empties;
  private final SpareChunks spares;
  private Reuse reuse;
  private long heldBytes;

  /** The total size of the slabs that have made way for others. */
  private long tradedBytes;

  PoolSupply(MemoryResource owner, ResourceSpace upstream, Reuse reuse, EmptySlabs empties) {
    this.upstream = upstream;
    this.reuse = reuse;
    this.empties = empties;
    source = new UpstreamChunks(owner, upstream);
    spares = new SpareChunks(upstream);
  }

  /** Takes an oversized block. */
  @Override
  public synchronized Lease take(long byteSize, long byteAlignment) {
    if (byteSize > Space.MAX_CHUNK_SIZE || byteAlignment > Space.MAX_CHUNK_SIZE) {
      return source.take(byteSize, byteAlignment); // No room is made for a certain refusal.
    }
    // A budget or a wrapper must see the block go straight back. An arena would only drop it.
    boolean kept = upstream.ignoresFrees();
    return obtain(new Request(byteSize, byteSize, byteAlignment, kept), slack(0));
  }

  @Override
  public synchronized Lease takeBlocks(long blockSize, long preferredBytes, long byteAlignment) {
    long bytes = Math.min(preferredBytes, Math.max(SMALL_SLAB, shareOfLimit(MIN_SLABS)));
    var request = new Request(blockSize, bytes, byteAlignment, reuse != Reuse.CERTAIN);
    return obtain(request, slack(blockSize));
  }

  /** At least one block, and as many as preferred. A kept chunk becomes a spare once it is free. */
  private record Request(long blockSize, long preferredBytes, long byteAlignment, boolean kept) {}

  /**
   * Returns how many bytes of empty slab to leave alone. It rises as slabs are traded, so that
   * sizes that take turns soon stop taking each other's.
   */
  private long slack(long blockSize) {
    return Math.min(tradedBytes / 16, MAX_SLACK + 16 * blockSize);
  }

  private long shareOfLimit(int shares) {
    return heldBytes / shares + upstream.headroom() / shares;
  }

  private Lease obtain(Request request, long slack) {
    boolean nearLimit = upstream.headroom() / 2 < request.preferredBytes();
    Lease spare = trade(request, nearLimit ? 0 : slack);
    if (spare != null) {
      return spare;
    }
    try {
      return fetch(request, request.preferredBytes());
    } catch (AllocationException refusal) {
      return recover(request, refusal);
    }
  }

  /** Gives up empty slabs for a request, and returns a spare that meets it if there is one. */
  private @Nullable Lease trade(Request request, long slack) {
    if (reuse != Reuse.CERTAIN) {
      return recut(request, slack);
    }
    long needed = request.blockSize();
    if (upstream.headroom() >= needed || isWorthReturning(empties.bytes(needed), needed)) {
      tradedBytes += empties.giveUp(Math.max(needed, request.preferredBytes()), slack);
    }
    return null;
  }

  private @Nullable Lease recut(Request request, long slack) {
    long needed = request.blockSize();
    Lease spare = cut(request);
    if (spare == null && spares.freeBytes() + empties.bytes(needed) >= needed) {
      for (long given; spare == null && (given = empties.giveUp(needed, slack)) > 0; ) {
        tradedBytes += given;
        spare = cut(request);
      }
    }
    return spare;
  }

  private @Nullable Lease cut(Request request) {
    long half = spares.freeBytes() / 2 + upstream.headroom() / 2;
    return spares.cut(
        request.blockSize(), Math.min(request.preferredBytes(), half), request.byteAlignment());
  }

  private Lease fetch(Request request, long preferredBytes) {
    long blockSize = request.blockSize();
    long bytes = source.affordable(blockSize, preferredBytes);
    if (tradedBytes > 0) {
      long floor = Math.min(shareOfLimit(MAX_SLABS), upstream.headroom());
      bytes = Math.max(bytes, Math.min(preferredBytes, floor));
    }
    Lease lease = source.take(bytes - bytes % blockSize, request.byteAlignment());
    heldBytes += lease.byteSize();
    if (request.kept()) {
      spares.adopt(lease);
    }
    return lease;
  }

  /** Spends all that is empty on a request that the upstream has refused. */
  private Lease recover(Request request, AllocationException refusal) {
    Lease spare = reuse == Reuse.CERTAIN ? null : recut(request, 0);
    if (spare != null) {
      return spare;
    }
    long needed = request.blockSize();
    long returned = 0;
    if (isWorthReturning(spares.freeBytes() + empties.bytes(needed), needed)) {
      returned = reuse == Reuse.CERTAIN ? empties.giveUpAll() : returnSparesFor(needed);
    }
    if (returned == 0) {
      throw refusal;
    }
    try {
      return fetch(request, Math.min(request.preferredBytes(), returned));
    } catch (AllocationException again) {
      if (reuse == Reuse.UNKNOWN && upstream.headroom() >= needed) {
        reuse = Reuse.NEVER; // It has shown itself to be an arena.
      }
      throw again;
    }
  }

  /** Returns whether the upstream may meet a request once it has some bytes back. */
  private boolean isWorthReturning(long bytes, long neededBytes) {
    if (upstream.headroom() < neededBytes) {
      return upstream.headroomAfterReturning(bytes) >= neededBytes;
    }
    return reuse == Reuse.CERTAIN || (reuse == Reuse.UNKNOWN && bytes >= neededBytes);
  }

  private long returnSparesFor(long neededBytes) {
    empties.giveUpAll();
    List<Lease> unused = spares.unused(neededBytes);
    long bytes = unused.stream().mapToLong(Lease::byteSize).sum();
    return isWorthReturning(bytes, neededBytes) ? returnSpares(unused) : 0;
  }

  private long returnSpares(List<Lease> unused) {
    List<Lease> removed = unused.stream().filter(spares::remove).toList();
    Failures.each(removed, this::returnToUpstream);
    return removed.stream().mapToLong(Lease::byteSize).sum();
  }

  @Override
  public synchronized void giveBack(Lease lease) {
    if (!spares.put(lease)) {
      returnToUpstream(lease);
    }
  }

  private void returnToUpstream(Lease lease) {
    heldBytes -= lease.byteSize();
    source.giveBack(lease);
  }

  /** Returns every chunk without a live block to the upstream, and reports their total size. */
  synchronized long trim() {
    long before = heldBytes;
    var failures = new Failures();
    failures.run(empties::giveUpAll);
    failures.run(() -> returnSpares(spares.unused(Long.MAX_VALUE)));
    failures.throwFirst();
    return before - heldBytes;
  }

  synchronized long spareBytes() {
    return spares.freeBytes();
  }

  /** Forgets every chunk without telling the upstream. */
  synchronized void clear() {
    spares.clear();
    heldBytes = 0;
    tradedBytes = 0;
  }
}
