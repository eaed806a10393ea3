package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Construction;
import dev.pmr4j.TypeTraits;
import dev.pmr4j.resource.MemoryResource;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** An adaptor that leaves allocation and the hooks to the allocator that it wraps. */
abstract sealed class DelegatingAllocator extends BuiltInAllocator
    permits PolicyAllocator, ScopedAllocator {
  final Allocator delegate;

  DelegatingAllocator(Allocator delegate) {
    this.delegate = delegate;
  }

  @Override
  public final MemoryResource resource() {
    return delegate.resource();
  }

  @Override
  public final long maxSize(TypeTraits<?> traits) {
    return delegate.maxSize(traits);
  }

  @Override
  public final MemorySegment allocate(TypeTraits<?> traits, long count) {
    return delegate.allocate(traits, count);
  }

  @Override
  public final MemorySegment allocate(TypeTraits<?> traits, long count, MemorySegment near) {
    return delegate.allocate(traits, count, near);
  }

  @Override
  public final MemorySegment allocateAtLeast(TypeTraits<?> traits, long count) {
    return delegate.allocateAtLeast(traits, count);
  }

  @Override
  public final void deallocate(TypeTraits<?> traits, MemorySegment block) {
    delegate.deallocate(traits, block);
  }

  @Override
  public final <T extends @Nullable Object, X extends Exception> T construct(
      TypeTraits<T> traits, Construction<? extends T, X> construction) throws X {
    return delegate.<T, X>construct(traits, _ -> construction.construct(inner()));
  }

  @Override
  public final <T extends @Nullable Object> void destroy(TypeTraits<T> traits, T element) {
    delegate.destroy(traits, element);
  }
}
