package dev.pmr4j.internal.deep;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Agenda.Task;
import dev.pmr4j.internal.memory.Cleanups;
import dev.pmr4j.internal.memory.Failures;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies and closes objects that are held by reference, and nest through their own containers.
 *
 * <p>Below the first band, a container that is copied has its objects copied first, from the
 * agenda, and then finds those copies waiting. That reaches through generated objects. A
 * hand-written constructor still recurses, but no longer through a container's insertion.
 */
public final class Referents {
  private static final int COPY_BAND = 16;
  private static final int CLOSE_BAND = 16;

  private Referents() {}

  /** Runs an object's {@code equals} or {@code hashCode}, which leave nothing to clean up. */
  public static <T> T inspect(Supplier<T> recursion) {
    try {
      return recursion.get();
    } catch (StackOverflowError _) {
      throw Descent.outOfStack();
    }
  }

  /** The copies for one container. Closing it closes those that nobody took. */
  public static final class Advances implements AutoCloseable {
    private final Agenda agenda = new Agenda(Task.COPY, null);
    private final Descent descent = Descent.current();
    private final int objects = descent.objects;
    private final List<Advance> all;

    private Advances(List<Advance> all) {
      this.all = all;
      all.forEach(advance -> agenda.results.put(advance.original, advance));
    }

    /** Makes them. Hand-written classes recurse through here, so the frame must stay small. */
    public void make() {
      for (int i = all.size() - 1; i >= 0; i--) {
        Advance next = all.get(i);
        descent.objects = next.objectsAbove;
        next.copy = next.codec.copy(next.original, next.allocator);
      }
      descent.objects = objects;
    }

    @Override
    public void close() {
      descent.objects = objects;
      agenda.close();
      Cleanups.closeAll(all);
    }
  }

  /** An object's copy, made before its container asks for it. */
  private static final class Advance implements AutoCloseable {
    final Referent<Object> codec;
    final Object original;
    final Allocator allocator;
    final int objectsAbove;
    @Nullable Object copy;

    Advance(Referent<Object> codec, Object original, Allocator allocator, int objectsAbove) {
      this.codec = codec;
      this.original = original;
      this.allocator = allocator;
      this.objectsAbove = objectsAbove;
    }

    @Override
    public void close() {
      if (copy != null) {
        codec.dispose(copy);
      }
    }
  }

  /** Returns an object's copy, from its constructor unless that was called in advance. */
  public static <T> T copy(T value, Allocator allocator, BiFunction<T, Allocator, T> constructor) {
    Descent descent = Descent.current();
    T ready = descent.innermost == null ? null : take(value, allocator, descent);
    if (ready != null) {
      return ready;
    }
    descent.enterCopy();
    try {
      return constructor.apply(value, allocator);
    } catch (StackOverflowError _) { // One level took more than the reserve.
      throw Descent.outOfStack();
    } finally {
      descent.leaveCopy();
    }
  }

  @SuppressWarnings("unchecked") // An object's copy has its type.
  private static <T> @Nullable T take(T value, Allocator allocator, Descent descent) {
    Advance advance = advanceOf(value, Agenda.nearest(Task.COPY, descent));
    if (advance == null || advance.copy == null) {
      return null;
    }
    if (!Allocators.equal(advance.allocator, allocator)) {
      descent.mispredicted = true; // A construct hook chose another allocator.
      return null;
    }
    T copy = (T) advance.copy;
    advance.copy = null;
    return copy;
  }

  private static @Nullable Advance advanceOf(Object value, @Nullable Agenda agenda) {
    return agenda == null ? null : (Advance) agenda.results.get(value);
  }

  /**
   * Lists the objects to copy in advance, if a container is that deep, each before those it holds.
   *
   * @param depth that of the source's own scope
   */
  public static @Nullable Advances plan(Owner source, int depth, Allocator target) {
    Descent descent = Descent.current();
    if (descent.copies < COPY_BAND || descent.mispredicted) {
      return null;
    }
    Agenda outer = Agenda.nearest(Task.COPY, descent);
    List<Advance> all = new ArrayList<>();
    find(source, depth, target, descent.objects, outer, all);
    for (int i = 0; i < all.size(); i++) {
      Advance next = all.get(i);
      Owner members = next.codec.members(next.original);
      if (members != null) {
        find(members, 0, next.allocator, next.objectsAbove + 1, outer, all);
      }
    }
    return all.isEmpty() ? null : new Advances(all);
  }

  private static void find(
      Owner owner,
      int depth,
      Allocator target,
      int objectsAbove,
      @Nullable Agenda outer,
      List<Advance> found) {
    forEachObject(
        owner,
        member -> find(member, 0, Policies.pinned(target), objectsAbove, outer, found),
        (codec, object, scope) -> {
          if (objectsAbove >= Scope.MAX_DEPTH) {
            throw Scope.tooDeep();
          }
          Allocator allocator = target;
          for (int level = depth; level < scope.depth(); level++) {
            allocator = Policies.pinned(allocator.inner());
          }
          if (advanceOf(object, outer) == null) {
            found.add(new Advance(codec, object, allocator, objectsAbove));
          }
        });
  }

  private interface Finder {
    void found(Referent<Object> codec, Object object, Scope scope);
  }

  /** Finds the members of a generated object, or the objects anywhere in a container's slots. */
  private static void forEachObject(Owner owner, Consumer<? super Owner> members, Finder objects) {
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
