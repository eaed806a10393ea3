package dev.pmr4j;

/**
 * Says when an allocator follows the contents of its container. On assignment and swap, an
 * allocator is replaced only if the policies of both sides say so. Move construction always takes
 * the source's allocator. Instances are immutable and may be shared by any threads.
 *
 * @param onCopyConstruction whether a copy gets the source's allocator rather than the default
 * @param onCopyAssignment whether {@code assign} gives the target the source's allocator
 * @param onMoveAssignment whether {@code moveFrom} gives the target the source's allocator
 * @param onSwap whether {@code swap} exchanges the allocators too
 */
public record Propagation(
    boolean onCopyConstruction,
    boolean onCopyAssignment,
    boolean onMoveAssignment,
    boolean onSwap) {

  /** The allocator stays with its container, and a copy gets the default one. */
  public static final Propagation NEVER = new Propagation(false, false, false, false);

  /** A copy gets the allocator, which then stays with it. */
  public static final Propagation ON_COPY_CONSTRUCTION = new Propagation(true, false, false, false);

  /** The allocator also follows move assignment and swap. */
  public static final Propagation ON_MOVE_ASSIGNMENT = new Propagation(true, false, true, true);

  /** The allocator follows every copy, move and swap. */
  public static final Propagation ON_COPY_ASSIGNMENT = new Propagation(true, true, true, true);
}
