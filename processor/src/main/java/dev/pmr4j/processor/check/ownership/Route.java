package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.flow.Fact;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The way by which a path came, as far as that steers it or explains it.
 *
 * @param facts the conditions known on it
 * @param failure the call that failed on it, even if the exception was caught since
 * @param thrown the class of the exception under way; null if unknown, or if there is none
 * @param exit the last statement that jumped or threw
 */
record Route(
    Map<Fact, Boolean> facts,
    @Nullable Failure failure,
    @Nullable TypeElement thrown,
    @Nullable Tree exit) {

  /**
   * A call that throws.
   *
   * @param expected false while nothing but the chance of an unchecked exception speaks for it
   */
  record Failure(Invoke call, boolean expected) {}

  static final Route START = new Route(Map.of(), null, null, null);

  boolean isFarFetched() {
    return failure != null && !failure.expected;
  }

  Route knowing(Fact fact, boolean holds) {
    Map<Fact, Boolean> more = new HashMap<>(facts);
    more.put(fact, holds);
    return new Route(more, failure, thrown, exit);
  }

  Route forgetting(Slot variable) {
    return variable.variable() == null ? this : keeping(fact -> !fact.reads().contains(variable));
  }

  Route keeping(Predicate<Fact> isNeeded) {
    for (Fact fact : facts.keySet()) {
      if (!isNeeded.test(fact)) {
        Map<Fact, Boolean> fewer = new HashMap<>(facts);
        fewer.keySet().removeIf(isNeeded.negate());
        return new Route(fewer, failure, thrown, exit);
      }
    }
    return this;
  }

  Route failing(Invoke call, boolean expected) {
    return new Route(facts, new Failure(call, expected), thrown, null);
  }

  Route throwing(@Nullable TypeElement type) {
    return new Route(facts, failure, type, exit);
  }

  Route leavingBy(@Nullable Tree jump) {
    return new Route(facts, failure, thrown, jump);
  }
}
