package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Agenda.Task;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Failures;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds and closes objects that are held by reference, and nest through their own containers. */
public final class Referents {
  private static final int CLOSE_BAND = 64;

  private Referents() {}

  /** Returns what replaces an overflow of the stack in recursion that a user's classes drive. */
  public static IllegalArgumentException outOfStack() {
    return new IllegalArgumentException(
        "The value is cyclic, or its classes recurse too deeply for this thread's stack. The limit"
            + " of "
            + Scope.MAX_DEPTH
            + " levels needs constructors that copy each container whole, or a larger stack");
  }

  /** Throws that before the stack runs out, given how deep such recursion is. */
  public static void checkStack(int depth) {
    if (depth >= Descent.UNCHECKED) {
      Descent.checkStack();
    }
  }

  interface Finder {
    void found(Referent<Object> codec, Object object, Scope scope);
  }

  /** Finds the members of a generated object, or the objects anywhere in a container's slots. */
  static void forEachObject(Owner owner, Consumer<? super Owner> members, Finder objects) {
    Walk.through(
        owner::forEachPart,
        new Walk.Goal() {
          @Override
          @SuppressWarnings("unchecked") // The codec is given only what it has read.
          public void slot(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
            if (codec instanceof Referent<?> referent) {
              objects.found((Referent<Object>) referent, referent.read(memory, at, scope), scope);
            }
          }

          @Override
          public void owner(Owner member) {
            members.accept(member);
          }
        });
  }

  /** Returns whether one owner is held by another, through generated objects. */
  public static boolean isInside(Owner inner, Owner outer) {
    if (!inner.holder().mayBeInside(outer.holder())) {
      return false;
    }
    Set<Owner> met = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Owner> unvisited = new ArrayDeque<>(List.of(outer));
    Consumer<@Nullable Owner> meet =
        owner -> {
          if (owner != null && met.add(owner)) { // Adoption can make a ring.
            unvisited.add(owner);
          }
        };
    while (!unvisited.isEmpty() && !met.contains(inner)) {
      forEachObject(
          unvisited.remove(), meet, (codec, object, _) -> meet.accept(codec.members(object)));
    }
    return met.contains(inner);
  }

  /** Closes things, or below the first band leaves that to the outermost close. */
  public static void close(List<AutoCloseable> closers) {
    Descent descent = Descent.current();
    Agenda outermost = descent.closes < CLOSE_BAND ? null : Agenda.nearest(Task.CLOSE, descent);
    if (outermost != null) {
      outermost.steps.add(() -> Cleanups.closeAll(closers));
      return;
    }
    var failures = new Failures();
    try (var agenda = descent.closes++ == 0 ? new Agenda(Task.CLOSE, null) : null) {
      closers.forEach(failures::run);
      while (agenda != null && !agenda.steps.isEmpty()) {
        failures.run(agenda::run);
      }
    } finally {
      descent.closes--;
    }
    failures.throwFirst();
  }
}
