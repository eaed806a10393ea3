package dev.pmr4j.internal.deep;

import dev.pmr4j.internal.deep.Agenda.Task;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Compares one band with a value. It assumes that each landing below matches, and then checks those
 * in turn. A set may have tried the wrong element, so a mismatch does not end it: the band is
 * compared again, asks the same questions in the same order, and gets the answers found so far.
 */
final class Comparison {
  private final Agenda agenda;
  private final @Nullable Comparison above;
  private final Landing<?> landing;
  private final @Nullable Object value;
  private final Queue<Comparison> assumed = new ArrayDeque<>(0);
  private final BitSet answers = new BitSet();
  private int answered;
  private int asked;
  private boolean equal;

  private Comparison(
      Agenda agenda, @Nullable Comparison above, Landing<?> landing, @Nullable Object value) {
    this.agenda = agenda;
    this.above = above;
    this.landing = landing;
    this.value = value;
  }

  static boolean matches(Landing<?> landing, @Nullable Object value) {
    Agenda underWay = Agenda.of(Task.COMPARE, landing.scope().tenure());
    Comparison asking = underWay == null ? null : underWay.comparison;
    if (asking != null && asking.landing.scope().depth() < landing.scope().depth()) {
      return asking.ask(landing, value);
    }
    try (var agenda = new Agenda(Task.COMPARE, landing.scope().tenure())) {
      var whole = new Comparison(agenda, null, landing, value);
      whole.attempt();
      agenda.run();
      return whole.equal;
    }
  }

  private boolean ask(Landing<?> lower, @Nullable Object part) {
    return asked < answered
        ? answers.get(asked++)
        : assumed.add(new Comparison(agenda, this, lower, part));
  }

  private void attempt() {
    asked = 0;
    assumed.clear();
    agenda.comparison = this;
    equal = landing.codec().matchesLevel(value, landing.memory(), landing.at(), landing.scope());
    proceed();
  }

  private void proceed() {
    Comparison waiting = above;
    if (!assumed.isEmpty()) {
      agenda.steps.add(assumed.remove()::attempt);
    } else if (waiting != null) {
      waiting.answers.set(waiting.answered++, equal);
      agenda.steps.add(equal ? waiting::proceed : waiting::attempt);
    }
  }
}
