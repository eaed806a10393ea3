package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.code.TooComplex;
import dev.pmr4j.processor.check.flow.Fact;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Node;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Constant;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one value along every path of a graph, and of the bodies that it is passed to. */
final class Walk {
  /** A body that needs more steps than this is skipped. */
  private static final int MAX_STATES = 100_000;

  /** How one path ends. */
  record Outcome(Holding holding, Route route, boolean throwing) {}

  private record State(Node node, Holding holding, Route route) {
    /** What decides the rest of the path. The remainder only explains it. */
    Object key() {
      int trouble = route.failure() == null ? 0 : route.isFarFetched() ? 1 : 2;
      return Arrays.asList(node, holding, route.facts(), trouble, route.thrown());
    }
  }

  private final Program program;
  private final Value value;
  private final Evidence evidence = new Evidence();
  private final Calls calls;
  private final Failures failures;
  private final Map<List<Object>, List<Outcome>> summaries = new HashMap<>();
  private final Set<Graph> active = new HashSet<>();
  private int budget = MAX_STATES;

  Walk(Program program, Creations creations, Value value) {
    this.program = program;
    this.value = value;
    this.calls = new Calls(program, value, evidence, new Callees(program, creations.fates(), this));
    this.failures = new Failures(program, creations, value);
  }

  Evidence evidence() {
    return evidence;
  }

  /** The ends of the paths on which a call makes the value. */
  List<Outcome> from(Graph graph, Invoke creation) {
    return new Paths(graph, creation.tree()).explore(Holding.UNMADE);
  }

  /** The ends of the paths through a body that starts with the value; none for a recursive call. */
  List<Outcome> through(Graph graph, Holding start) {
    List<Object> key = List.of(graph, start);
    List<Outcome> outcomes = summaries.get(key);
    if (outcomes == null) {
      if (!active.add(graph)) {
        return List.of();
      }
      outcomes = new Paths(graph, null).explore(start);
      active.remove(graph);
      summaries.put(key, outcomes);
    }
    return outcomes;
  }

  boolean isInside(Graph graph) {
    return active.contains(graph);
  }

  /** A breadth-first search, so that the first path to an outcome is the simplest. */
  private final class Paths {
    private final Graph graph;
    private final @Nullable Tree creation;
    private final Deque<State> pending = new ArrayDeque<>();
    private final Set<Object> seen = new HashSet<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    Paths(Graph graph, @Nullable Tree creation) {
      this.graph = graph;
      this.creation = creation;
    }

    List<Outcome> explore(Holding start) {
      go(graph.entry(), start, Route.START);
      while (!pending.isEmpty()) {
        if (--budget < 0) {
          throw new TooComplex();
        }
        State state = pending.remove();
        advance(state.node, state.holding, state.route);
      }
      return outcomes;
    }

    private void go(@Nullable Node node, Holding holding, Route route) {
      if (holding.isFinal()) {
        outcomes.add(new Outcome(holding, route, false));
      } else if (node != null && !node.isJoin()) {
        pending.add(new State(node, holding, route));
      } else if (node != null && (holding.phase() != Phase.UNMADE || mayStillMake(node))) {
        State state = new State(node, holding, route.keeping(fact -> graph.mayTest(node, fact)));
        if (seen.add(state.key())) {
          pending.add(state);
        }
      }
    }

    private boolean mayStillMake(Node from) {
      // A constructor may leave that to a helper.
      return graph.isConstructor() || (creation != null && graph.mayCall(from, creation));
    }

    /** Goes on after a step that may have removed the last link. */
    private void goOrLose(Node node, Holding before, Holding after, Route route, Tree at) {
      boolean leavesFields =
          after.phase() == Phase.OPEN && before.isInField() && !after.isInField();
      Holding holding = leavesFields && after.end() == null ? after.enter(Phase.OPEN, at) : after;
      if (holding.phase() == Phase.UNMADE || !holding.links().isEmpty()) {
        go(node.next(), holding, route);
      } else {
        go(null, holding.isOpen() ? holding.enter(Phase.LOST, at) : holding.settle(), route);
      }
    }

    private void advance(Node node, Holding holding, Route route) {
      switch (node.step()) {
        case Step.Pass _ -> {
          go(node.next(), holding, route);
          if (node.other() != null) {
            go(node.other(), holding, route);
          }
        }
        case Step.End(boolean throwing) -> {
          if (holding.phase() != Phase.UNMADE) {
            outcomes.add(new Outcome(holding, route, throwing));
          }
        }
        case Step.Assign step -> {
          Holding after = holding.assign(step.target(), step.source()).consume(step.source());
          goOrLose(node, holding, after, learn(route, step), step.tree());
        }
        case Step.Publish step -> {
          boolean isValue = holding.linkOf(step.source()) != null;
          Holding after =
              isValue
                  ? holding.handOver().consume(step.source())
                  : holding.link(step.field(), null);
          goOrLose(node, holding, after, route, step.tree());
        }
        case Step.Insert step -> {
          boolean isValue = holding.linkOf(step.source()) != null;
          Holding after = isValue ? calls.insert(holding, step.array(), graph, step) : holding;
          go(node.next(), after.consume(step.source()), route);
        }
        case Step.Part step -> {
          Link direct = holding.linkOf(step.field());
          Holding after =
              holding.link(
                  step.target(),
                  direct != null ? direct : partOf(holding.linkOf(step.whole()), step));
          go(node.next(), after.links().size() > 1 ? after.consume(step.whole()) : after, route);
        }
        case Invoke call -> invoke(node, call, holding, route);
        case Step.Capture step -> go(node.next(), calls.capture(holding, step), route);
        case Step.Close step ->
            go(node.next(), calls.close(holding, step.resource(), step.tree()), route);
        case Step.Test step -> test(node, step, holding, route);
        case Step.Distinguish(Slot slot) ->
            go(node.next(), holding.linkOf(slot) == null ? holding : holding.settle(), route);
        case Step.SkipLoop _ -> {
          // The loop that would close the elements of a container runs if the value is one.
          if (!holding.links().containsValue(Link.CONTAINER)) {
            go(node.next(), holding, route);
          }
        }
        case Step.Jump(Tree tree) -> go(node.next(), holding, route.leavingBy(tree));
        case Step.Throw step ->
            go(node.next(), holding, route.throwing(step.type()).leavingBy(step.tree()));
        case Step.Catch step -> {
          if (failures.mayCatch(step, route)) {
            Route caught = failures.foreseenBy(step.statement(), holding, route, creation);
            go(node.next(), holding, caught.throwing(null));
          }
          if (!failures.mustCatch(step, route)) {
            go(node.other(), holding, route);
          }
        }
        case Step.Finally(TryTree statement) ->
            go(
                node.next(),
                holding,
                failures.isConditionalCleanup(statement)
                    ? failures.foreseenBy(statement, holding, route, creation)
                    : route);
      }
    }

    private @Nullable Link partOf(@Nullable Link whole, Step.Part step) {
      Kinds kinds = program.kinds();
      if (whole == null || whole == Link.USER || !step.isObject() || !kinds.canRefer(step.type())) {
        return null;
      }
      if (step.type() == null || kinds.isContainer(step.type())) {
        return Link.CONTAINER;
      }
      return whole != Link.SAME || kinds.isCloseable(step.type()) ? Link.HOLDER : null;
    }

    private void invoke(Node node, Invoke call, Holding holding, Route route) {
      if (holding.phase() == Phase.UNMADE) {
        go(node.next(), holding, route);
        if (call.tree().equals(creation)) {
          Route fresh = new Route(route.facts(), null, null, null);
          go(node.next(), Holding.of(value, call.result()), fresh);
        }
        Graph helper = program.helperOf(graph, call);
        if (helper != null
            && helper.steps(Invoke.class).stream().anyMatch(each -> each.tree().equals(creation))) {
          leaveMaker(node, helper);
        }
        if (call.guarded()) {
          go(node.other(), holding, route);
        }
        return;
      }
      Calls.Effect effect = calls.apply(holding, call, graph);
      effect.losses().forEach(lost -> go(null, lost, route));
      boolean isRelevant = !effect.returning().equals(holding);
      boolean forgetsExit = isRelevant && route.exit() != null && !isLeaving(route);
      goOrLose(
          node,
          holding,
          effect.returning(),
          forgetsExit ? route.leavingBy(null) : route,
          call.tree());
      // What else may fail while a failure is being cleaned up is beyond anybody's care.
      if (effect.throwing() != null && route.failure() == null) {
        Holding left = effect.throwing();
        for (Route failed : failures.of(call, holding, route)) {
          go(node.other(), left.doubt() == null ? left : left.mark(Mark.REFUSED), failed);
        }
      }
    }

    /** Goes on with the value that a constructor's helper has made and left in a field. */
    private void leaveMaker(Node node, Graph helper) {
      for (Outcome made : new Paths(helper, creation).explore(Holding.UNMADE)) {
        Holding left = made.holding.inFields();
        if (left.isOpen() && !left.links().isEmpty()) {
          Route route = made.route;
          go(
              made.throwing ? node.other() : node.next(),
              left,
              new Route(
                  Map.of(), route.failure(), route.thrown(), made.throwing ? route.exit() : null));
        }
      }
    }

    private static boolean isLeaving(Route route) {
      return route.exit() instanceof ReturnTree || route.exit() instanceof ThrowTree;
    }

    private Route learn(Route route, Step.Assign step) {
      Route rest = route.forgetting(step.target());
      Fact fact =
          switch (step.constant()) {
            case TRUE, FALSE -> Fact.isTrue(step.target());
            case NULL, NOT_NULL -> Fact.isNull(step.target());
            case UNKNOWN -> null;
          };
      boolean holds = step.constant() == Constant.TRUE || step.constant() == Constant.NULL;
      return fact != null && graph.recurs(fact) ? rest.knowing(fact, holds) : rest;
    }

    private void test(Node node, Step.Test step, Holding holding, Route route) {
      Link link = holding.linkOf(step.subject());
      String query = step.query();
      boolean isAlive = link == Link.SAME && holding.isOpen() && Conventions.testsLiveness(query);
      if (isAlive
          || (link != null && step.asksIfNull())
          || (link == Link.CONTAINER && (query.equals("isEmpty") || query.equals("size")))) {
        Holding tested = holding.mark(Mark.USED);
        go(
            Conventions.affirmsLiveness(query) ? node.next() : node.other(),
            holding.links().size() > 1 ? tested.consume(step.subject()) : tested,
            route);
        return;
      }
      Fact fact = step.fact();
      Boolean known = fact == null ? null : route.facts().get(fact);
      if (known == null
          && step.asksIfNull()
          && route.failure() != null
          && graph.clears(step.subject())) {
        known = false; // The variable is a flag, which success would have set to null.
      }
      for (boolean holds : new boolean[] {true, false}) {
        if (known == null || known == holds) {
          Route next = fact != null && graph.recurs(fact) ? route.knowing(fact, holds) : route;
          go(holds ? node.next() : node.other(), holding, next);
        }
      }
    }
  }
}
