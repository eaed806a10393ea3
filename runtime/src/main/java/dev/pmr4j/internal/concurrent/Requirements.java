package dev.pmr4j.internal.concurrent;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.MemoryResource;
import java.util.HashMap;
import java.util.Map;

/** Refuses the elements and resources that threads cannot share. */
final class Requirements {
  private Requirements() {}

  static void checkStoredByValue(Codec<?> codec, String role) {
    if (codec.holdsObjects()) {
      throw new IllegalArgumentException(
          ("The %s of a PmrConcurrentHashMap cannot be %s: that holds objects by reference, which"
               + " threads would use outside the lock. Use records, or map the objects to values")
              .formatted(role, codec));
    }
  }

  static void checkThreadSafe(Allocator allocator) {
    Map<Space, Space> callers = new HashMap<>();
    Allocator level = allocator;
    for (int depth = 0; depth <= Scope.MAX_DEPTH; depth++) {
      checkChain(level.resource(), callers);
      Allocator inner = level.inner();
      if (Policies.same(inner, level)) {
        return;
      }
      level = inner;
    }
  }

  /**
   * A thread-safe resource calls its upstream from one thread at a time. So it makes any upstream
   * safe, unless another level reaches that by another way.
   *
   * @param callers the one space that may call each space that is not thread-safe
   */
  private static void checkChain(MemoryResource resource, Map<Space, Space> callers) {
    Space caller = null;
    for (Space space = Spaces.of(resource); space != null; space = space.knownUpstream()) {
      if (space.isConfined()) {
        throw refusal(resource, "its memory is confined to one thread. Use a shared arena");
      }
      if (!space.isThreadSafe()) {
        if (caller == null) {
          throw refusal(
              resource,
              "it is for one thread at a time. Use a ConcurrentPoolResource, which may draw on it");
        }
        Space other = callers.putIfAbsent(space, caller);
        if (other != null && !Policies.same(other, caller)) {
          throw refusal(
              resource,
              "it shares with another level an upstream that is for one thread at a time. Let both"
                  + " draw on one ConcurrentPoolResource");
        }
      }
      caller = space;
    }
  }

  private static IllegalArgumentException refusal(MemoryResource resource, String reason) {
    return new IllegalArgumentException(
        "A PmrConcurrentHashMap needs thread-safe resources, and "
            + resource
            + " is not: "
            + reason);
  }
}
