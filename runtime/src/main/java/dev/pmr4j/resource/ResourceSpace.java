package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.ChunkTable;
import dev.pmr4j.internal.memory.Failures;
import dev.pmr4j.internal.memory.LeakWatch;
import dev.pmr4j.internal.memory.Space;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The life cycle that all resources share. The end of a resource's blocks is pushed downstream, so
 * that a container checks one counter however long the chain of resources is.
 *
 * <p>Locks are taken from downstream to upstream, so none is held while pushing.
 */
abstract class ResourceSpace extends Space {
  final MemoryResource owner;
  private final @Nullable ResourceSpace upstream;
  private @Nullable Reference<ResourceSpace> registration;
  private volatile @Nullable Downstream downstream;
  private volatile boolean closed;
  private @Nullable LeakWatch leakWatch;

  ResourceSpace(MemoryResource owner, @Nullable ResourceSpace upstream) {
    this(owner, upstream, new ChunkTable());
  }

  ResourceSpace(MemoryResource owner, @Nullable ResourceSpace upstream, ChunkTable chunks) {
    super(chunks);
    this.owner = owner;
    this.upstream = upstream;
  }

  /** Drops every block without telling the upstream, for which they are already dead. */
  abstract void forgetBlocks();

  /** Gives every block back to the upstream. */
  void returnBlocks() {
    forgetBlocks();
  }

  /** Returns an estimate of how many more bytes can be allocated. Safe on any thread. */
  final long headroom() {
    return headroomAfterReturning(0);
  }

  /** Returns what the {@link #headroom} would be once blocks of the given size were freed. */
  long headroomAfterReturning(long bytes) {
    return upstream == null ? Long.MAX_VALUE : upstream.headroomAfterReturning(bytes);
  }

  /** Returns whether freeing a block does nothing at all. */
  boolean ignoresFrees() {
    return false;
  }

  /** Returns whether freed blocks serve later requests, here or upstream. */
  Reuse reuse() {
    if (ignoresFrees()) {
      return Reuse.NEVER;
    }
    return upstream == null ? Reuse.UNKNOWN : upstream.reuse();
  }

  /** Returns whether this space's blocks never die in bulk, so that nobody needs to follow it. */
  boolean isPermanent() {
    return false;
  }

  @Override
  public boolean isBacked() {
    return upstream == null || upstream.isBacked();
  }

  @Override
  public boolean callsOut() {
    return upstream != null && upstream.callsOut();
  }

  @Override
  public @Nullable Space knownUpstream() {
    return upstream;
  }

  /** Returns whether some threads cannot use a segment. */
  static boolean isConfined(MemorySegment segment) {
    return !segment.isAccessibleBy(Thread.ofVirtual().unstarted(() -> {}));
  }

  final ChunkTable chunkTable() {
    return chunks;
  }

  final ResourceSpace upstream() {
    return Objects.requireNonNull(upstream);
  }

  /** Called once this space is fully constructed. */
  final void followUpstream() {
    if (upstream != null && !upstream.isPermanent()) {
      registration = upstream.followers().add(this);
    }
  }

  /** Called for a resource that {@link #close} ends. */
  final void watchForLeak() {
    leakWatch = LeakWatch.on(this, owner.getClass());
    if (leakWatch != null) {
      leakWatch.holdBlocksOf(upstream);
    }
  }

  private Downstream followers() {
    Downstream existing = downstream;
    return existing != null ? existing : createFollowers();
  }

  private synchronized Downstream createFollowers() {
    Downstream followers = downstream;
    if (followers == null) {
      followers = new Downstream();
      downstream = followers;
    }
    return followers;
  }

  /** Returns the open spaces that draw directly on this one, oldest first. */
  final List<ResourceSpace> downstream() {
    Downstream followers = downstream;
    return followers == null ? List.of() : followers.snapshot();
  }

  /** Ends the life of every block, here and downstream, and then disposes of them. */
  final void endBlocks(Runnable disposal) {
    advanceEpoch();
    if (downstream == null) {
      disposal.run();
      return;
    }
    var failures = new Failures();
    for (ResourceSpace follower : downstream()) {
      failures.run(follower::upstreamInvalidated);
    }
    failures.run(disposal::run);
    failures.throwFirst();
  }

  private void upstreamInvalidated() {
    try {
      invalidate();
    } finally {
      owner.onUpstreamInvalidated();
    }
  }

  final void invalidate() {
    endBlocks(this::forgetBlocks);
  }

  final void release() {
    endBlocks(this::returnBlocks);
  }

  final void close() {
    if (markClosed()) {
      if (leakWatch != null) {
        leakWatch.holdBlocksOf(null);
      }
      if (registration != null) {
        upstream().followers().remove(registration);
      }
      release();
    }
  }

  private synchronized boolean markClosed() {
    boolean wasOpen = !closed;
    closed = true;
    return wasOpen;
  }

  final boolean isClosed() {
    return closed;
  }

  final void ensureOpen() {
    if (closed) {
      throw new IllegalStateException(owner + " is closed");
    }
  }

  final AllocationException refuse(long byteSize, long byteAlignment, String reason) {
    return new AllocationException(owner, byteSize, byteAlignment, reason);
  }

  final AllocationException refuse(long byteSize, long byteAlignment, Throwable cause) {
    AllocationException refusal = refuse(byteSize, byteAlignment, cause.toString());
    refusal.initCause(cause);
    return refusal;
  }

  /** Refuses a block that pointers could not span. */
  final void checkAddressable(long byteSize, long byteAlignment) {
    if (byteSize > MAX_CHUNK_SIZE || byteAlignment > MAX_CHUNK_SIZE) {
      throw refuse(byteSize, byteAlignment, "a block must be smaller than 64 GiB");
    }
  }

  /** Returns the exception for freeing something that is not a live block. */
  final IllegalArgumentException notLive(long byteSize, long byteAlignment) {
    ensureOpen();
    return new IllegalArgumentException(
        ("%s has no such live block of %s bytes aligned to %s: it was already freed, belongs to"
                + " another resource, or was allocated with another size or alignment")
            .formatted(owner, byteSize, byteAlignment));
  }
}
