package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;
import java.util.Locale;
import java.util.Objects;

/**
 * A budget: it passes requests on to its upstream, counts them, and refuses those that would exceed
 * its limit. Budgets nest. One that draws on another, directly or through other resources, counts
 * against both, and {@link #report} prints the tree. Freeing a foreign block, or a free one, throws
 * and changes no figure.
 *
 * <p><b>Lifetime.</b> A block lives until it is deallocated, or until {@link #close} returns it to
 * the upstream. The figures can still be read after that.
 *
 * <p><b>Threads.</b> Thread-safe, and the limit is exact under any contention. Each call takes a
 * lock, so for many small blocks put a pool or an arena on top, and the budget counts its chunks.
 */
public final class TrackingResource extends MemoryResource implements AutoCloseable {
  private final TrackingSpace budget = (TrackingSpace) space;
  private final String name;

  /**
   * Creates a budget.
   *
   * @param name what reports and refusals call it
   * @param limitBytes the most bytes in use at once; {@link Long#MAX_VALUE} only counts
   * @param upstream where the blocks come from
   * @throws IllegalArgumentException if the limit is negative
   */
  public TrackingResource(String name, long limitBytes, MemoryResource upstream) {
    if (limitBytes < 0) {
      throw new IllegalArgumentException("The limit must not be negative: " + limitBytes);
    }
    // Set first: another thread's report can find this budget as soon as it follows its upstream.
    this.name = Objects.requireNonNull(name, "name");
    super(owner -> new TrackingSpace(owner, limitBytes, spaceOf(upstream)), true);
  }

  /** {@return the name of this budget} */
  public String name() {
    return name;
  }

  /** {@return the resource that the blocks come from} */
  public MemoryResource upstream() {
    return budget.upstream().owner;
  }

  /** {@return the most bytes that may be in use at once} */
  public long limitBytes() {
    return budget.limitBytes;
  }

  /** {@return the total size of the live blocks, as they were requested} */
  public long bytesInUse() {
    return budget.usage().bytes();
  }

  /** {@return the highest value that {@link #bytesInUse} has had} */
  public long peakBytes() {
    return budget.usage().peakBytes();
  }

  /** {@return the number of live blocks} */
  public long blocksInUse() {
    return budget.usage().blocks();
  }

  /** {@return how many requests have succeeded} */
  public long allocations() {
    return budget.usage().allocations();
  }

  /** {@return how many requests this budget's own limit has refused} */
  public long refusals() {
    return budget.usage().refusals();
  }

  /**
   * Describes this budget and the open ones that draw on it. The text is for people, and its format
   * may change.
   *
   * @return one line for each budget, indented by depth
   */
  public String report() {
    var text = new StringBuilder();
    describe(budget, 0, text);
    return text.toString();
  }

  private static void describe(ResourceSpace space, int depth, StringBuilder text) {
    int childDepth = depth;
    if (space instanceof TrackingSpace budget && budget.owner instanceof TrackingResource owner) {
      text.repeat("  ", childDepth++).append(line(owner.name, budget));
    }
    for (ResourceSpace follower : space.downstream()) {
      describe(follower, childDepth, text);
    }
  }

  private static String line(String name, TrackingSpace budget) {
    TrackingSpace.Usage usage = budget.usage();
    return String.format(
        Locale.ROOT,
        "%s: %,d%s bytes, peak %,d, blocks %,d, allocations %,d, refusals %,d\n",
        name,
        usage.bytes(),
        budget.limitBytes == Long.MAX_VALUE
            ? ""
            : String.format(Locale.ROOT, " of %,d", budget.limitBytes),
        usage.peakBytes(),
        usage.blocks(),
        usage.allocations(),
        usage.refusals());
  }

  /**
   * Ends the life of every block and returns it to the upstream, running no element's {@code
   * close()}. The budget can allocate no more. Closing again does nothing.
   */
  @Override
  public void close() {
    budget.close();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return budget.allocateSegment(byteSize, byteAlignment);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {
    budget.freeSegment(block, byteAlignment);
  }

  @Override
  public String toString() {
    return "TrackingResource[" + name + "]";
  }
}
