package dev.pmr4j.processor.check.flow;

import org.jspecify.annotations.Nullable;

/** A step and its edges. */
public final class Node {
  private final Step step;
  @Nullable Node next;
  @Nullable Node other;

  /** The position of the earliest node of the body that a path from here can reach. */
  int earliest = Integer.MAX_VALUE;

  Node(Step step) {
    this.step = step;
  }

  static Node label() {
    return new Node(new Step.Pass());
  }

  /** Whether several paths can meet here. */
  public boolean isJoin() {
    return step instanceof Step.Pass || step instanceof Step.Finally || step instanceof Step.End;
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
