package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import dev.pmr4j.internal.memory.Space;
import dev.pmr4j.internal.memory.Spaces;
import dev.pmr4j.resource.MemoryResource;
import java.util.Objects;

/** One resource at every level. */
public final class PolymorphicAllocator extends BuiltInAllocator {
  private final MemoryResource resource;

  private PolymorphicAllocator(MemoryResource resource) {
    this.resource = resource;
  }

  /** Implements {@link Allocator#of}, with one instance for each resource. */
  public static Allocator of(MemoryResource resource) {
    Space space = Spaces.of(Objects.requireNonNull(resource, "resource"));
    if (space.attachment() instanceof Allocator cached) {
      return cached;
    }
    Allocator allocator = new PolymorphicAllocator(resource);
    space.attach(allocator);
    return allocator;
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
