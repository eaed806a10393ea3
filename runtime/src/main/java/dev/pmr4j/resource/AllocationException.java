package dev.pmr4j.resource;

/** Thrown when a resource cannot meet a well-formed request. The resource stays usable. */
public final class AllocationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Describes a refusal.
   *
   * @param resource the resource that refuses
   * @param byteSize the size that was asked for
   * @param byteAlignment the alignment that was asked for
   * @param reason why it cannot be met
   */
  public AllocationException(
      MemoryResource resource, long byteSize, long byteAlignment, String reason) {
    super(
        resource
            + " cannot allocate "
            + byteSize
            + " bytes aligned to "
            + byteAlignment
            + ": "
            + reason);
  }
}
