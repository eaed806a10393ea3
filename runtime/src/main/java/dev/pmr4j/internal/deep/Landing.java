package dev.pmr4j.internal.deep;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Agenda.Task;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The slot at the top of a band of levels in a flat value, where recursion stops. The first band is
 * twice as deep as the others, so that few values have a landing.
 *
 * <p>Reading and destroying do the lowest landings first. Writing goes from the top down, and
 * leaves a ticket in each landing below its band: the complement of the value's number in the
 * resource's object table, which no pointer can be. Slots still move while their container is
 * filled, so the tickets are looked for once the band is complete.
 */
record Landing<T>(Level<T> codec, MemorySegment memory, long at, Scope scope) {
  private static final int BAND = 16;

  /** In place of a ticket, in a landing that has been destroyed. */
  private static final long DESTROYED = Long.MIN_VALUE;

  private record Place(MemorySegment memory, long at) {}

  /** Text has no parts, and keeps characters where others have a pointer. */
  static boolean is(Codec<?> codec, Scope scope) {
    int depth = scope.depth();
    return depth > BAND
        && depth % BAND == 0
        && codec instanceof Level<?>
        && !codec.parts().isEmpty();
  }

  static boolean isUnwritten(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    return is(codec, scope) && memory.get(JAVA_LONG_UNALIGNED, at) < 0;
  }

  private long ticket() {
    return memory.get(JAVA_LONG_UNALIGNED, at);
  }

  @SuppressWarnings("unchecked") // The ticket was left by the same codec.
  private T waiting() {
    return (T) scope.space().objects().get((int) ~ticket());
  }

  /** Returns the landings below this one, the lowest first. */
  private List<Landing<?>> below(Predicate<Scope> entering, Consumer<Runnable> repairs) {
    List<Landing<?>> found = new ArrayList<>();
    Walk.through(
        visitor -> codec.forEachPart(memory, at, scope, visitor),
        new Walk.Goal() {
          @Override
          public void slot(Codec<?> part, MemorySegment partMemory, long partAt, Scope inner) {
            if (is(part, inner)) {
              found.add(new Landing<>((Level<?>) part, partMemory, partAt, inner));
            }
          }

          @Override
          public boolean enters(Codec<?> part, Scope inner) {
            return entering.test(inner);
          }

          @Override
          public void afterRewriting(Runnable repair) {
            repairs.accept(repair);
          }
        });
    found.sort(Comparator.comparingInt(landing -> -landing.scope.depth()));
    return found;
  }

  @SuppressWarnings("unchecked") // A slot's result is of the slot's type.
  T read() {
    if (ticket() < 0) { // A set compares with elements that are not complete yet.
      return waiting();
    }
    Agenda underWay = Agenda.of(Task.READ, scope.tenure());
    Object known = underWay == null ? null : underWay.results.remove(new Place(memory, at));
    if (known != null) {
      return (T) known;
    }
    try (var agenda = new Agenda(Task.READ, scope.tenure())) {
      for (Landing<?> lower : below(_ -> true, _ -> {})) {
        if (lower.ticket() >= 0) {
          agenda.results.put(
              new Place(lower.memory, lower.at),
              lower.codec.readLevel(lower.memory, lower.at, lower.scope));
        }
      }
      return codec.readLevel(memory, at, scope);
    }
  }

  /** Leaves alone what a hook must see whole, which is destroyed later and by itself. */
  void destroy(Remains remains) {
    if (ticket() >= 0 && !scope.isCustom()) {
      below(inner -> !inner.isCustom(), _ -> {}).forEach(lower -> lower.destroyBand(remains));
    }
    destroyBand(remains);
  }

  private void destroyBand(Remains remains) {
    if (ticket() >= 0) {
      codec.destroyLevel(memory, at, scope, remains);
    } else if (ticket() != DESTROYED) {
      scope.space().objects().remove((int) ~ticket());
    }
    memory.set(JAVA_LONG_UNALIGNED, at, DESTROYED);
  }

  /** Takes each lower landing to match, and compares it once the band above has. */
  boolean matches(@Nullable Object value) {
    Agenda underWay = Agenda.of(Task.COMPARE, scope.tenure());
    if (underWay != null && ticket() >= 0) {
      underWay.steps.add(() -> compareBand(value, underWay));
      return true;
    }
    // That could pair up the wrong elements of a set, so it is not what is tried first.
    long stamp = scope.tenure().stamp();
    boolean equal = read().equals(value);
    scope.tenure().checkUnchanged(stamp);
    if (equal || ticket() < 0) {
      return equal;
    }
    // A record's own equals takes arrays by identity.
    try (var agenda = new Agenda(Task.COMPARE, scope.tenure())) {
      compareBand(value, agenda);
      agenda.run();
      return agenda.results.isEmpty();
    }
  }

  private void compareBand(@Nullable Object value, Agenda agenda) {
    if (agenda.results.isEmpty() && !codec.matchesLevel(value, memory, at, scope)) {
      agenda.results.put(this, false);
    }
  }

  /** Writes a level that is not shallow, whether or not it is a landing. */
  static <T> void write(Level<T> codec, T value, MemorySegment memory, long at, Scope scope) {
    if (scope.depth() % Descent.SHALLOW == 0 && Descent.current().copies > 0) {
      Descent.checkStack();
    }
    Agenda underWay = Agenda.of(Task.WRITE, scope.tenure());
    if (is(codec, scope)) {
      memory.set(JAVA_LONG_UNALIGNED, at, ~(long) scope.space().objects().add(value));
      if (underWay == null) {
        new Landing<>(codec, memory, at, scope).writeAll();
      }
    } else if (underWay == null) {
      codec.writeLevel(value, memory, at, scope);
    } else {
      writeOnce(underWay.results, codec, value, memory, at, scope);
    }
  }

  /** A cycle that branches would fill all memory before its band ends, so it is looked for. */
  private static <T> void writeOnce(
      Map<Object, Object> path,
      Level<T> codec,
      T value,
      MemorySegment memory,
      long at,
      Scope scope) {
    Object earlier = path.putIfAbsent(value, codec);
    if (codec.equals(earlier)) {
      throw Scope.tooDeep();
    }
    codec.writeLevel(value, memory, at, scope);
    if (earlier == null) {
      path.remove(value);
    }
  }

  private void writeAll() {
    try (var agenda = new Agenda(Task.WRITE, scope.tenure())) {
      redeem(agenda);
      agenda.run();
    } catch (Throwable failure) {
      codec.undo(memory, at, scope, failure);
      throw failure;
    }
  }

  private void redeem(Agenda agenda) {
    int number = (int) ~ticket();
    codec.writeLevel(waiting(), memory, at, scope);
    scope.space().objects().remove(number);
    below(_ -> true, agenda.steps::add)
        .forEach(lower -> agenda.steps.add(() -> lower.redeem(agenda)));
  }
}
