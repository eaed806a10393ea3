package dev.pmr4j.internal.deep;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.pmr4j.internal.codec.Codec;
import dev.pmr4j.internal.codec.Refusal;
import dev.pmr4j.internal.codec.Remains;
import dev.pmr4j.internal.codec.Scope;
import dev.pmr4j.internal.deep.Agenda.Task;
import dev.pmr4j.internal.memory.Cleanups;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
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

  /**
   * Returns whether a slot is a landing. Text never is: it has characters in place of a pointer.
   */
  static boolean is(Codec<?> codec, Scope scope) {
    return isAt(scope) && codec instanceof Level<?> && !codec.parts().isEmpty();
  }

  static boolean isAt(Scope scope) {
    return scope.depth() > BAND && scope.depth() % BAND == 0;
  }

  static boolean isUnwritten(Codec<?> codec, MemorySegment memory, long at, Scope scope) {
    return is(codec, scope) && memory.get(JAVA_LONG_UNALIGNED, at) < 0;
  }

  private long ticket() {
    return memory.get(JAVA_LONG_UNALIGNED, at);
  }

  @SuppressWarnings("unchecked") // The ticket was left by the same codec.
  T waiting() {
    return (T) scope.space().objects().get((int) ~ticket());
  }

  /** Returns the landings below this one, the lowest first. */
  private List<Landing<?>> below(
      BiPredicate<Codec<?>, Scope> entering, Consumer<Runnable> repairs) {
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
            return entering.test(part, inner);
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
      for (Landing<?> lower : below((_, _) -> true, _ -> {})) {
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
    BiPredicate<Codec<?>, Scope> isUnseen =
        (part, inner) ->
            !(inner.isCustom() && part instanceof Level<?> level && level.hasElements());
    if (ticket() >= 0 && isUnseen.test(codec, scope)) {
      below(isUnseen, _ -> {}).forEach(lower -> lower.destroyBand(remains));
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

  boolean matches(@Nullable Object value) {
    if (ticket() >= 0) {
      return Comparison.matches(this, value);
    }
    // A set compares with elements that are not complete yet, and whose slots may still move.
    Descent.checkStack();
    var slot = MemorySegment.ofArray(new long[(int) (codec.byteSize() / Long.BYTES)]);
    Scope aside = Scope.of(scope.allocator());
    codec.write(waiting(), slot, 0, aside);
    try (Copy _ = () -> codec.discard(slot, 0, aside)) {
      return codec.matches(value, slot, 0, aside);
    }
  }

  private interface Copy extends AutoCloseable {
    @Override
    void close();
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
      try {
        agenda.run();
      } catch (Refusal refusal) {
        throw refusal.afterGap();
      }
    } catch (Throwable failure) {
      Cleanups.closeAfter(failure, () -> codec.discard(memory, at, scope));
      throw failure;
    }
  }

  private void redeem(Agenda agenda) {
    int number = (int) ~ticket();
    codec.writeLevel(waiting(), memory, at, scope);
    scope.space().objects().remove(number);
    below((_, _) -> true, agenda.steps::add)
        .forEach(lower -> agenda.steps.add(() -> lower.redeem(agenda)));
  }
}
