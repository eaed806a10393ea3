package dev.pmr4j.internal.store;

import dev.pmr4j.internal.allocator.Remains;
import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.memory.Space;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state that a top-level container shares with all its views, references and cursors. */
final class Root {
  /** An epoch that no space ever has, which sends every check down the slow path. */
  private static final int NEVER_CURRENT = -1;

  private static final int[] NO_EPOCHS = {};

  /** Ticks when the top-level container itself changes. */
  final Clock top;

  /** Ticks when anything in it changes, at any depth. */
  final Clock any;

  boolean closed;

  /** Whether an element is being built, by code that must not modify the container. */
  boolean constructing;

  /** Whether a handle was ever given out, and so whether replacements need recording. */
  boolean lent;

  private @Nullable Remains remains;
  private Scope scope;
  private int epoch;
  private int[] otherEpochs = NO_EPOCHS;

  Root(Scope scope) {
    this.scope = scope;
    top = new Clock(scope.space());
    any = new Clock(scope.space());
    watch(scope);
  }

  /** Starts to watch the resources of every level of an allocator. */
  void watch(Scope newScope) {
    scope = newScope;
    epoch = newScope.space().epoch();
    List<Space> others = newScope.otherSpaces();
    otherEpochs = others.isEmpty() ? NO_EPOCHS : others.stream().mapToInt(Space::epoch).toArray();
    top.space = any.space = newScope.space();
    top.epoch = any.epoch = others.isEmpty() ? epoch : NEVER_CURRENT;
  }

  boolean isAlive() {
    for (int i = 0; i < otherEpochs.length; i++) {
      if (otherEpochs[i] != scope.otherSpaces().get(i).epoch()) {
        return false;
      }
    }
    return !closed && epoch == scope.space().epoch();
  }

  /** Returns whether no JDK arena under any level of the allocator was closed. */
  boolean isBacked() {
    List<Space> others = scope.otherSpaces();
    for (int i = 0; i < others.size(); i++) {
      if (!others.get(i).isBacked()) {
        return false;
      }
    }
    return scope.space().isBacked();
  }

  void checkAlive() {
    if (!isAlive()) {
      throw new IllegalStateException(
          closed
              ? "The container is closed"
              : "The container's memory is gone: a resource under "
                  + scope.allocator()
                  + " was reset, released or closed");
    }
  }

  Remains remains(Remains.Fate fate) {
    if (remains == null) {
      remains = new Remains();
    }
    return remains.with(fate);
  }

  /** Ends a modification by running the user code that it made due. */
  void settle() {
    if (remains != null) {
      remains.finish();
    }
  }
}
