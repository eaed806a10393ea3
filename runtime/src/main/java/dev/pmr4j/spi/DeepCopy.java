package dev.pmr4j.spi;

import dev.pmr4j.Allocator;
import dev.pmr4j.Rollback;
import dev.pmr4j.internal.allocator.Nesting;
import dev.pmr4j.internal.allocator.Scope;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One copy of generated objects that are nested in each other. Plain recursion would overflow a
 * default stack before the nesting limit, so the members at the end of each band of levels are
 * copied only once the stack has unwound, or as soon as anything looks at them.
 */
final class DeepCopy {
  private static final int BAND = 32;
  private static final ThreadLocal<@Nullable DeepCopy> CURRENT = new ThreadLocal<>();

  private final Deque<Members> postponed = new ArrayDeque<>();

  /** The nesting level of the members that are being copied. */
  private int level;

  /** What {@link Nesting} counted when their copy began. */
  private int callsAtLevel;

  private DeepCopy() {}

  /** Returns a finished copy. */
  static Members of(Members source, Allocator allocator) {
    DeepCopy outer = CURRENT.get();
    var copy = new DeepCopy();
    CURRENT.set(copy);
    try (var guard = new Rollback()) {
      Members result = guard.add(new Members(allocator));
      copy.fill(result, source, Nesting.copyDepth());
      while (!copy.postponed.isEmpty()) {
        copy.postponed.removeFirst().finish();
      }
      guard.commit();
      return result;
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Returns the copy of an element or member, which the copy of its owner may have to finish. */
  static Members ofPart(Members source, Allocator allocator) {
    DeepCopy copy = CURRENT.get();
    // A hand-written copy constructor in between might change the source once it has its copy.
    if (copy == null || Nesting.copyDepth() != copy.callsAtLevel + 1) {
      return of(source, allocator);
    }
    int level = copy.level + 1;
    if (level > Scope.MAX_DEPTH) {
      throw Scope.tooDeep();
    }
    var result = new Members(allocator);
    if (level % BAND == 0) {
      result.postpone(() -> copy.fill(result, source, level));
      copy.postponed.add(result);
    } else {
      copy.fill(result, source, level);
    }
    return result;
  }

  private void fill(Members target, Members source, int newLevel) {
    int outerLevel = level;
    int outerCalls = callsAtLevel;
    level = newLevel;
    callsAtLevel = Nesting.copyDepth();
    try {
      target.derive(source, Member::copy);
    } finally {
      level = outerLevel;
      callsAtLevel = outerCalls;
    }
  }
}
