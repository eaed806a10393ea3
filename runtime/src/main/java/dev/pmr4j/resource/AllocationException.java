package dev.pmr4j.resource;

import dev.pmr4j.internal.memory.MemoryEvents;

/**
 * Thrown when a resource cannot meet a well-formed request. The resource stays usable, and its
 * blocks stay valid. The message names the resource that refused, which may be one upstream.
 *
 * <p>The exception does not keep its resource alive, and may be passed to any thread.
 */
public final class AllocationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Describes a refusal, and reports it to Flight Recorder if that is recording.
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
    MemoryEvents.refused(resource, byteSize, byteAlignment, reason);
  }
}
