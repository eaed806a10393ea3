package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.codec.Scope;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Writes the top of a value alone. Its scope is that of a {@link Landing}, so each container or box
 * in the value leaves a ticket, which the caller redeems in its own way. It is for one thread.
 */
public final class OneLevel implements AutoCloseable {
  private final Scope scope;
  private final Agenda agenda;

  /** Starts in the resource of an outermost scope. */
  public OneLevel(Scope top) {
    Scope level = top;
    while (!Landing.isAt(level)) {
      level = level.inner();
    }
    scope = level;
    agenda = new Agenda(Agenda.Task.WRITE, top.tenure());
  }

  /** Returns the scope to write and to destroy a value with. */
  public Scope scope() {
    return scope;
  }

  /** Returns the value whose ticket is in a level's slot, or null if the slot holds the level. */
  public <T> @Nullable T waiting(Level<T> codec, MemorySegment memory, long at, Scope ofSlot) {
    return Policies.same(ofSlot, scope) && Landing.isUnwritten(codec, memory, at, scope)
        ? new Landing<>(codec, memory, at, scope).waiting()
        : null;
  }

  @Override
  public void close() {
    agenda.close();
  }
}
