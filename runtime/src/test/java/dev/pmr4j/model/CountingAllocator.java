package dev.pmr4j.model;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.MemoryResource;
import java.util.function.Consumer;

/** A user's allocator whose hooks count the elements that are alive. */
final class CountingAllocator implements Allocator {
  private final MemoryResource resource;
  int constructed;
  int destroyed;
  long maxSize = Long.MAX_VALUE;
  Consumer<Object> onConstruct = _ -> {};
  Consumer<Object> onDestroy = _ -> {};

  CountingAllocator(MemoryResource resource) {
    this.resource = resource;
  }

  @Override
  public MemoryResource resource() {
    return resource;
  }

  @Override
  public long maxSize(TypeTraits<?> traits) {
    return maxSize;
  }

  @Override
  public <T, X extends Exception> T construct(
      TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
    T element = Allocator.super.construct(traits, construction);
    constructed++;
    onConstruct.accept(element);
    return element;
  }

  @Override
  public <T> void destroy(TypeTraits<T> traits, T element) {
    destroyed++;
    onDestroy.accept(element);
    Allocator.super.destroy(traits, element);
  }
}
