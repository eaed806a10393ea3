package dev.pmr4j.internal.allocator;

import dev.pmr4j.Allocator;
import dev.pmr4j.Propagation;
import java.util.Objects;

/** An allocator with another propagation policy. */
final class PolicyAllocator extends DelegatingAllocator {
  private final Propagation propagation;

  PolicyAllocator(Allocator delegate, Propagation propagation) {
    super(delegate instanceof PolicyAllocator wrapper ? wrapper.delegate : delegate);
    this.propagation = Objects.requireNonNull(propagation, "propagation");
  }

  @Override
  public Allocator outer() {
    return withPolicy(delegate.outer());
  }

  @Override
  public Allocator inner() {
    return withPolicy(delegate.inner());
  }

  @Override
  public Propagation propagation() {
    return propagation;
  }

  @Override
  public Allocator selectOnCopy() {
    if (propagation.onCopyConstruction() != delegate.propagation().onCopyConstruction()) {
      return super.selectOnCopy();
    }
    // The flag is unchanged, so the wrapped allocator's own choice stands.
    Allocator selected = delegate.selectOnCopy();
    return propagation.onCopyConstruction() ? withPolicy(selected) : selected;
  }

  @Override
  public boolean isAlwaysEqual() {
    return delegate.isAlwaysEqual();
  }

  private Allocator withPolicy(Allocator allocator) {
    return Policies.same(allocator, delegate) ? this : allocator.with(propagation);
  }

  @Override
  public String toString() {
    return delegate + ".with(" + propagation + ")";
  }
}
