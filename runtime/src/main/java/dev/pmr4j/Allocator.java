package dev.pmr4j;

import dev.pmr4j.resource.MemoryResource;

/** Says where an object's storage comes from. */
public interface Allocator {
  /** {@return the resource that this allocator draws on} */
  MemoryResource resource();
}
