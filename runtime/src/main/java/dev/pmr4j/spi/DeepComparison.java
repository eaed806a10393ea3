package dev.pmr4j.spi;

import dev.pmr4j.internal.allocator.Scope;
import dev.pmr4j.internal.allocator.Traversal;
import dev.pmr4j.internal.codec.Codec;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Compares a value with a very deep stored one, without a stack frame for each level. */
final class DeepComparison implements Traversal {
  /** Recursive components that were taken to match, and are yet to be compared. */
  private final Deque<Assumed> assumed = new ArrayDeque<>();

  private record Assumed(
      Codec<?> codec, @Nullable Object value, MemorySegment memory, long at, Scope scope) {}

  private DeepComparison() {}

  static boolean matches(
      Codec<?> codec, @Nullable Object value, MemorySegment memory, long at, Scope scope) {
    if (scope.traversal() instanceof DeepComparison comparison) {
      comparison.assumed.add(new Assumed(codec, value, memory, at, scope));
      return true;
    }
    // An assumption can pair up the wrong elements of a set, so it is not what is tried first.
    long stamp = scope.tenure().stamp();
    boolean equal = Bands.read(codec, memory, at, scope).equals(value);
    scope.tenure().checkUnchanged(stamp);
    if (equal) {
      return true;
    }
    // A record's own equals takes arrays by identity. Only a complete value can be looked into.
    return scope.traversal() == null
        && new DeepComparison().inPlace(codec, value, memory, at, scope);
  }

  private boolean inPlace(
      Codec<?> codec, @Nullable Object value, MemorySegment memory, long at, Scope scope) {
    assumed.add(new Assumed(codec, value, memory, at, scope.within(this)));
    while (!assumed.isEmpty()) {
      Assumed next = assumed.removeLast();
      if (!next.codec.matches(next.value, next.memory, next.at, next.scope)) {
        return false;
      }
    }
    return true;
  }
}
