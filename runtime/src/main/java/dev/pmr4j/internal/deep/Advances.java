package dev.pmr4j.internal.deep;

import dev.pmr4j.Allocator;
import dev.pmr4j.internal.allocator.Allocators;
import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Owner;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Agenda.Task;
import dev.pmr4j.internal.memory.Cleanups;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Copies of the objects in a container, made before the container is. Below the first band, that
 * cuts the recursion of generated objects. A hand-written constructor still recurses, but no longer
 * through a container's insertion. Closing closes the copies that nobody took.
 */
public final class Advances implements AutoCloseable {
  private static final int BAND = 16;

  /** Ends the band early where many flat levels lie between two objects. */
  private static final int BAND_LEVELS = 64;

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
      throw Referents.outOfStack();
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
   * @param scope the source's own
   */
  public static @Nullable Advances plan(Owner source, Scope scope, Allocator target) {
    Descent descent = Descent.current();
    int levels = descent.copies * (scope.tenure().deepest() - scope.depth());
    if ((descent.copies < BAND && levels < BAND_LEVELS) || descent.mispredicted) {
      return null;
    }
    Agenda outer = Agenda.nearest(Task.COPY, descent);
    List<Advance> all = new ArrayList<>();
    find(source, scope.depth(), target, descent.objects, outer, all);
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
    Referents.forEachObject(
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
}
