package dev.pmr4j.processor.check.flow;

import org.jspecify.annotations.Nullable;

/** A step and its edges. */
public final class Node {
  private final Step step;
  @Nullable Node next;
  @Nullable Node other;

  Node(Step step) {
    this.step = step;
  }

  static Node label() {
    return new Node(new Step.Pass());
  }

  public Step step() {
    return step;
  }

  /** Where the step goes when it completes. */
  public @Nullable Node next() {
    return next;
  }

  /** The second way out of a branch, or where the failure of a call goes. */
  public @Nullable Node other() {
    return other;
  }
}
