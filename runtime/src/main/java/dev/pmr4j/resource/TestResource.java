package dev.pmr4j.resource;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * A resource for tests, which finds misuse and can be told to fail.
 *
 * <ul>
 *   <li>{@link #deallocate} throws {@link IllegalArgumentException} for a double free, a foreign
 *       block, and a wrong size or alignment, and changes nothing.
 *   <li>{@link #close} throws {@link IllegalStateException} for leaks, for writes to freed blocks,
 *       and for native writes just outside a block. It gives each block's size and the user's line
 *       that allocated it.
 * </ul>
 *
 * <p>New blocks are filled with a pattern that is not zero. The upstream sees each block with guard
 * bytes around it, and gets it back late: the last 4,096 freed blocks, up to 16 MiB, are held and
 * watched.
 *
 * <p><b>Lifetime.</b> A block lives until it is deallocated or the resource is closed.
 *
 * <p><b>Threads.</b> Thread-safe.
 */
public final class TestResource extends MemoryResource implements AutoCloseable {
  private final TestSpace checker = (TestSpace) space;

  /** Creates a resource over {@link Resources#system}, whatever the default is. */
  public TestResource() {
    this(Resources.system());
  }

  /**
   * Creates a resource over an upstream.
   *
   * @param upstream where the blocks come from
   */
  public TestResource(MemoryResource upstream) {
    super(owner -> new TestSpace(owner, spaceOf(upstream)), true);
  }

  /**
   * Runs code again and again, each time on a new resource: first with no allocation allowed, then
   * with one, and so on until it runs without a refusal. Each run must free all that it allocated.
   * The code may let the {@link AllocationException} escape, wrap it, or handle it.
   *
   * @param code the code to test, which must behave alike on every run
   * @return the number of runs that met a refusal, which is the number of allocations in the code
   * @throws IllegalStateException if a run leaked or damaged a block. Any exception of the code's
   *     own that a refusal did not cause is passed on unchanged
   */
  public static long failEachAllocation(Consumer<? super TestResource> code) {
    for (long successes = 0; ; successes++) {
      var resource = new TestResource();
      resource.failAfter(successes);
      try {
        code.accept(resource);
      } catch (RuntimeException | Error e) {
        if (!resource.hasInjectedFailure() || !isCausedByRefusal(e)) {
          try (resource) {
            throw e;
          }
        }
      }
      if (!resource.hasInjectedFailure()) {
        resource.close();
        return successes;
      }
      try {
        resource.close();
      } catch (IllegalStateException e) {
        throw new IllegalStateException(
            "After allocation " + (successes + 1) + " failed, " + e.getMessage(), e);
      }
    }
  }

  private boolean hasInjectedFailure() {
    return checker.usage().injectedFailures() > 0;
  }

  private static boolean isCausedByRefusal(Throwable failure) {
    Throwable cause = failure;
    // The bound guards against a chain of causes that loops.
    for (int depth = 0; cause != null && depth < 100; depth++, cause = cause.getCause()) {
      if (cause instanceof AllocationException) {
        return true;
      }
    }
    return false;
  }

  /**
   * Lets some more allocations succeed, and refuses all after them until this is called again.
   *
   * @param allocations how many may succeed from now on; negative for all
   */
  public void failAfter(long allocations) {
    checker.failAfter(allocations);
  }

  /** {@return the resource that the blocks come from} */
  public MemoryResource upstream() {
    return checker.upstream().owner;
  }

  /** {@return the total size of the live blocks, as they were requested} */
  public long bytesInUse() {
    return checker.usage().bytes();
  }

  /** {@return the highest value that {@link #bytesInUse} has had} */
  public long peakBytes() {
    return checker.usage().peakBytes();
  }

  /** {@return the number of live blocks} */
  public long blocksInUse() {
    return checker.usage().blocks();
  }

  /** {@return how many requests have succeeded} */
  public long allocations() {
    return checker.usage().allocations();
  }

  /**
   * Ends the life of every block, returns all memory, and reports what was wrong. The resource can
   * allocate no more. Closing again does nothing.
   *
   * @throws IllegalStateException if a block leaked, or was written to when or where it should not
   *     have been
   */
  @Override
  public void close() {
    checker.close();
  }

  @Override
  protected MemorySegment doAllocate(long byteSize, long byteAlignment) {
    return checker.allocateSegment(byteSize, byteAlignment);
  }

  @Override
  protected void doDeallocate(MemorySegment block, long byteAlignment) {
    checker.freeAt(block, block.byteSize(), byteAlignment);
  }
}
