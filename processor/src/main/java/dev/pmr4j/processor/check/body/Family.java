package dev.pmr4j.processor.check.body;

import java.util.Set;

/**
 * An allocator type, which groups the classes that can pass an allocator to each other.
 *
 * @param name its qualified name
 * @param convertsTo the names of the types that such an allocator can be passed as
 */
record Family(String name, Set<String> convertsTo) {
  /** The library's own allocators, in any of their three forms. */
  static final Family PMR =
      new Family(
          Library.ALLOCATOR,
          Set.of(Library.ALLOCATOR, Library.MEMORY_RESOURCE, Library.SEGMENT_ALLOCATOR));

  boolean canSupply(Family member) {
    return convertsTo.contains(member.name);
  }
}
