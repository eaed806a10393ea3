package dev.pmr4j.processor.check.body;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;

/**
 * The facts that may hold of each variable at one point in a body. A set is never changed once it
 * is stored, so copies share them.
 *
 * @param <F> a fact
 */
final class FlowState<F> {
  private final Map<Element, Set<F>> facts = new HashMap<>();
  private boolean reachable;

  private FlowState(boolean reachable) {
    this.reachable = reachable;
  }

  static <F> FlowState<F> entry() {
    return new FlowState<>(true);
  }

  static <F> FlowState<F> unreachable() {
    return new FlowState<>(false);
  }

  static <F> Set<F> union(Set<F> first, Set<F> second) {
    if (first.containsAll(second)) {
      return first;
    }
    Set<F> union = new LinkedHashSet<>(first);
    union.addAll(second);
    return union;
  }

  Set<F> get(Element variable) {
    return facts.getOrDefault(variable, Set.of());
  }

  void set(Element variable, Set<F> value) {
    if (value.isEmpty()) {
      facts.remove(variable);
    } else {
      facts.put(variable, value);
    }
  }

  void replaceAll(UnaryOperator<Set<F>> change) {
    facts.replaceAll((_, value) -> change.apply(value));
  }

  FlowState<F> copy() {
    FlowState<F> copy = new FlowState<>(reachable);
    copy.facts.putAll(facts);
    return copy;
  }

  /** Adds the paths that reach another state to those that reach this one. */
  void join(FlowState<F> other) {
    if (other.reachable) {
      if (!reachable) {
        facts.clear();
        reachable = true;
      }
      other.facts.forEach((variable, value) -> facts.merge(variable, value, FlowState::union));
    }
  }

  /** Whether joining another state would add nothing. */
  boolean covers(FlowState<F> other) {
    return !other.reachable
        || !reachable
        || other.facts.entrySet().stream().allMatch(e -> get(e.getKey()).containsAll(e.getValue()));
  }
}
