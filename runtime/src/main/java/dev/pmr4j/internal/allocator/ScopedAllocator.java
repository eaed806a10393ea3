package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A chain of allocators, one for each level of nesting, whose last link repeats. */
final class ScopedAllocator extends DelegatingAllocator {
  private final @Nullable ScopedAllocator next;

  private ScopedAllocator(Allocator level, @Nullable ScopedAllocator next) {
    super(level);
    this.next = next;
  }

  /** An adaptor in the last place brings all its levels. */
  static ScopedAllocator link(Allocator level, @Nullable ScopedAllocator next) {
    return next == null && level instanceof ScopedAllocator rest
        ? rest
        : new ScopedAllocator(level.outer(), next);
  }

  @Override
  public Allocator outer() {
    return delegate;
  }

  @Override
  public Allocator inner() {
    return next == null ? this : next;
  }

  @Override
  public Propagation propagation() {
    Propagation own = delegate.propagation();
    if (next == null) {
      return own;
    }
    Propagation rest = next.propagation();
    return new Propagation(
        own.onCopyConstruction() || rest.onCopyConstruction(),
        own.onCopyAssignment() || rest.onCopyAssignment(),
        own.onMoveAssignment() || rest.onMoveAssignment(),
        own.onSwap() || rest.onSwap());
  }

  @Override
  public Allocator with(Propagation propagation) {
    return map(level -> level.with(propagation));
  }

  @Override
  public Allocator selectOnCopy() {
    return map(Allocator::selectOnCopy);
  }

  @Override
  public boolean isAlwaysEqual() {
    return delegate.isAlwaysEqual() && (next == null || next.isAlwaysEqual());
  }

  ScopedAllocator map(UnaryOperator<Allocator> change) {
    return new ScopedAllocator(change.apply(delegate), next == null ? null : next.map(change));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Allocator.scoped(").append(delegate);
    for (ScopedAllocator level = next; level != null; level = level.next) {
      text.append(", ").append(level.delegate);
    }
    return text.append(')').toString();
  }
}
