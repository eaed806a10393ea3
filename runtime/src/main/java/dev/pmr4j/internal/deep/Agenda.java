package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.allocator.Policies;
import dev.pmr4j.internal.memory.Tenure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps that recursion has left for a flat loop, and the results of those that are done. */
final class Agenda implements AutoCloseable {
  enum Task {
    WRITE,
    READ,
    COMPARE,
    COPY,
    CLOSE
  }

  /** The last is done first, so that a long cycle reaches the limit before its siblings grow. */
  final Deque<Runnable> steps = new ArrayDeque<>();

  final Map<Object, Object> results;

  /** The one whose band is being compared. */
  @Nullable Comparison comparison;

  private final Descent descent = Descent.current();
  private final @Nullable Agenda outer = descent.innermost;
  private final Task task;
  private final @Nullable Tenure tenure;
  private final long stamp;

  /**
   * Becomes this thread's innermost agenda, until it is closed.
   *
   * @param tenure that of the container whose flat value this is for, or null for objects
   */
  Agenda(Task task, @Nullable Tenure tenure) {
    this.task = task;
    this.tenure = tenure;
    stamp = tenure == null ? 0 : tenure.stamp();
    results = task == Task.READ ? new HashMap<>() : new IdentityHashMap<>();
    descent.innermost = this;
  }

  /** Returns the agenda that a step on a flat value belongs to, unless user code began another. */
  static @Nullable Agenda of(Task task, Tenure tenure) {
    Agenda agenda = Descent.current().innermost;
    if (agenda == null || agenda.task != task || !Policies.same(agenda.tenure, tenure)) {
      return null;
    }
    return task == Task.WRITE || agenda.stamp == tenure.stamp() ? agenda : null;
  }

  /** Returns the nearest agenda of a task on objects. */
  static @Nullable Agenda nearest(Task task, Descent descent) {
    Agenda agenda = descent.innermost;
    while (agenda != null && agenda.task != task) {
      agenda = agenda.outer;
    }
    return agenda;
  }

  void run() {
    while (!steps.isEmpty()) {
      steps.removeLast().run();
    }
  }

  @Override
  public void close() {
    descent.innermost = outer;
  }
}
