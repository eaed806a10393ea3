package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Parts;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Looks through a stored value of any size and depth, with little heap and stack. */
public final class Walk implements Parts {
  /** About what a small object takes, with its header and a reference to it. */
  public static final long OBJECT_BYTES = 24;

  private static final long HUGE_BYTES = Runtime.getRuntime().maxMemory() / 2;
  private static final int MAX_RECURSION = 64;

  /** What a walk is for. It is never taken into an object that is held by reference. */
  interface Goal extends Parts {
    /** Returns whether to go on to a slot's parts. */
    default boolean enters(Codec<?> codec, Scope scope) {
      return true;
    }
  }

  private final Goal goal;
  private final Deque<Runnable> postponed = new ArrayDeque<>(0);
  private int recursion;

  private Walk(Goal goal) {
    this.goal = goal;
  }

  static void through(Consumer<Parts> start, Goal goal) {
    var walk = new Walk(goal);
    start.accept(walk);
    while (!walk.postponed.isEmpty()) {
      walk.postponed.removeLast().run();
    }
  }

  /** Shows a visitor some slots and all those inside them. */
  private static void all(Consumer<Parts> start, Parts visitor) {
    through(start, visitor::slot);
  }

  /** Returns the depth of the deepest scope that some slots need. */
  public static int deepest(Consumer<Parts> start) {
    int[] deepest = {0};
    all(
        start,
        (codec, _, _, scope) ->
            deepest[0] = Math.max(deepest[0], scope.depth() + (codec instanceof Level<?> ? 1 : 0)));
    return deepest[0];
  }

  /** Estimates the heap that a copy of the value in a slot takes. */
  public static long weight(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    long[] bytes = {0};
    all(
        visitor -> visitor.slot(codec, memory, at, scope),
        (part, slots, partAt, _) ->
            bytes[0] += OBJECT_BYTES + part.byteSize() + part.payloadBytes(slots, partAt));
    return bytes[0];
  }

  /** Returns whether a slot holds a container that should not be copied to the heap unasked. */
  public static boolean isHuge(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    return codec.present() instanceof Level<?> && weight(codec, memory, at, scope) > HUGE_BYTES;
  }

  @Override
  public void slot(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    goal.slot(codec, memory, at, scope);
    if (!codec.owns()
        || !goal.enters(codec, scope)
        || Landing.isUnwritten(codec, memory, at, scope)) {
      return;
    }
    if (recursion == MAX_RECURSION) {
      postponed.add(() -> codec.forEachPart(memory, at, scope, this));
    } else {
      recursion++;
      codec.forEachPart(memory, at, scope, this);
      recursion--;
    }
  }

  @Override
  public void owner(Owner owner) {
    goal.owner(owner);
  }

  @Override
  public void afterRewriting(Runnable repair) {
    goal.afterRewriting(repair);
  }
}
