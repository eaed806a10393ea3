package dev.pmr4j.it.misbehaviour;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.pmr4j.AllocatorAware;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Makes user code misbehave at each of its calls inside each operation.
 *
 * <p>All combinations would take hours, so each {@link Scenario} is drawn from a seed. In one round
 * an operation meets an exception, a reset of its resource and an eighth of the other acts. The
 * system property {@code misbehaviour.rounds} asks for more rounds, of which eight try every act,
 * and {@code misbehaviour.only} is a regular expression that selects operations by name.
 */
final class MisbehaviourTest {
  private static final int ROUNDS = Integer.getInteger("misbehaviour.rounds", 1);
  private static final String ONLY = System.getProperty("misbehaviour.only", "");

  /** The run in progress. If it is set between tests, that run never ended. */
  private static volatile Supplier<String> running;

  @TestFactory
  Stream<DynamicTest> misbehavingUserCodeHarmsNoOtherDataAndLeaksNothing() {
    return Shapes.all().stream()
        .flatMap(MisbehaviourTest::tests)
        .filter(test -> test.getDisplayName().matches(".*(" + ONLY + ").*"));
  }

  private static <C extends AllocatorAware> Stream<DynamicTest> tests(Shape<C> shape) {
    return shape.operations.all().stream()
        .map(
            operation ->
                dynamicTest(
                    shape + " " + operation.name(), () -> checkUnlessStuck(shape, operation)));
  }

  /** A damaged table can be probed for ever. The limit only turns that into a failure. */
  private static <C extends AllocatorAware> void checkUnlessStuck(
      Shape<C> shape, Operations.Operation<C> operation) {
    assumeTrue(running == null, "An endless run still uses the trigger");
    assertTimeoutPreemptively(
        Duration.ofSeconds(30 + ROUNDS),
        () -> {
          try {
            check(shape, operation);
          } finally {
            running = null;
          }
        },
        () -> "No end to " + running.get());
  }

  private static <C extends AllocatorAware> void check(
      Shape<C> shape, Operations.Operation<C> operation) {
    String name = shape + " " + operation.name();
    var random = new Random(name.hashCode());
    var firstOfEachKind = new TreeMap<String, String>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Scenario scenario : scenarios(shape, operation, round, random)) {
        for (int n = 1; ; n++) {
          int call = n;
          running = () -> name + " at call " + call + " of " + scenario;
          List<String> problems = new Run<>(shape, operation, scenario).problems(n);
          Trigger.Site site = Trigger.firedAt();
          for (String problem : problems) {
            String cause = site == null ? "no misbehaviour" : scenario.act() + " in " + site;
            firstOfEachKind.putIfAbsent(
                cause + problem.split(":", 2)[0],
                "%s | %s | %s | call %s of %s".formatted(name, cause, problem, n, scenario));
          }
          if (site == null) {
            break;
          }
        }
      }
    }
    assertTrue(firstOfEachKind.isEmpty(), () -> "\n" + String.join("\n", firstOfEachKind.values()));
  }

  private static <C extends AllocatorAware> List<Scenario> scenarios(
      Shape<C> shape, Operations.Operation<C> operation, int round, Random random) {
    var targets = new ArrayList<>(List.of(Scenario.Target.SUBJECT));
    if (usesOther(shape, operation)) {
      targets.add(Scenario.Target.OTHER);
    }
    if (shape.canNest()) {
      targets.add(Scenario.Target.PARENT);
    }
    var elements = new ArrayList<>(operation.elements());
    Collections.shuffle(elements, random);
    var scenarios = new ArrayList<Scenario>();
    int turn = round + (shape + operation.name()).hashCode();
    for (Scenario.Act act : Scenario.Act.values()) {
      for (Scenario.Target target : act.modifies() ? targets : targets.subList(0, 1)) {
        boolean always = act == Scenario.Act.THROW || act == Scenario.Act.RESET_RESOURCE;
        if (always || turn++ % 8 == 0) {
          Element element = elements.get(scenarios.size() % elements.size());
          scenarios.add(Scenario.draw(act, target, element, shape.canNest(), random));
        }
      }
    }
    return scenarios;
  }

  private static <C extends AllocatorAware> boolean usesOther(
      Shape<C> shape, Operations.Operation<C> operation) {
    Element element = operation.elements().getFirst();
    var run =
        new Run<>(
            shape,
            operation,
            Scenario.draw(
                Scenario.Act.THROW, Scenario.Target.SUBJECT, element, false, new Random(0)));
    run.problems(Integer.MAX_VALUE);
    return run.hasOther();
  }
}
