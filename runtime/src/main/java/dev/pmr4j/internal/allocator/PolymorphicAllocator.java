package dev.pmr4j.internal.allocator;

import dev.pmr4j.Propagation;
import dev.pmr4j.resource.MemoryResource;

/** One resource at every level. */
final class PolymorphicAllocator extends BuiltInAllocator {
  private final MemoryResource resource;

  PolymorphicAllocator(MemoryResource resource) {
    this.resource = resource;
  }

  @Override
  public MemoryResource resource() {
    return resource;
  }

  @Override
  public Propagation propagation() {
    return Propagation.NEVER;
  }

  @Override
  public String toString() {
    return "Allocator.of(" + resource + ")";
  }
}
