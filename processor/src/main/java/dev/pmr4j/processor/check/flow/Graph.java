package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The control flow of a method, a lambda, or a constructor with the initializers that it runs. */
public final class Graph {
  private final Tree tree;
  private final List<Slot> parameters;
  private final List<Node> nodes;
  private final List<ExpressionTree> conditions;
  private final Map<Tree, Integer> lastCalls = new HashMap<>();
  private final Map<Fact, Integer> lastTests = new HashMap<>();
  private final Set<Fact> recurring = new HashSet<>();

  Graph(Tree tree, List<Slot> parameters, List<Node> nodes, List<ExpressionTree> conditions) {
    this.tree = tree;
    this.conditions = conditions;
    this.parameters = parameters;
    this.nodes = nodes;
    findEarliest();
    Set<Fact> seen = new HashSet<>();
    for (Step.Assign step : steps(Step.Assign.class)) {
      if (step.constant() != Step.Constant.UNKNOWN) {
        seen.add(Fact.isTrue(step.target()));
        seen.add(Fact.isNull(step.target()));
      }
    }
    for (Step.Test step : steps(Step.Test.class)) {
      if (step.fact() != null && !seen.add(step.fact())) {
        recurring.add(step.fact());
      }
    }
  }

  private void findEarliest() {
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      node.earliest = i;
      if (node.step() instanceof Step.Invoke call) {
        lastCalls.put(call.tree(), i);
      } else if (node.step() instanceof Step.Test test && test.fact() != null) {
        lastTests.put(test.fact(), i);
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Node node : nodes.reversed()) {
        int earliest = Math.min(earliestFrom(node.next), earliestFrom(node.other));
        changed |= earliest < node.earliest;
        node.earliest = Math.min(earliest, node.earliest);
      }
    }
  }

  private static int earliestFrom(@Nullable Node node) {
    if (node == null) {
      return Integer.MAX_VALUE;
    }
    // A node that only lies on an edge has no position.
    return node.earliest == Integer.MAX_VALUE ? earliestFrom(node.next) : node.earliest;
  }

  /** Whether a path from a node may come to a call. */
  public boolean mayCall(Node from, Tree call) {
    return lastCalls.getOrDefault(call, -1) >= earliestFrom(from);
  }

  /** Whether a path from a node may come to a test of a fact. */
  public boolean mayTest(Node from, Fact fact) {
    return lastTests.getOrDefault(fact, -1) >= earliestFrom(from);
  }

  public Tree tree() {
    return tree;
  }

  public Node entry() {
    return nodes.getFirst();
  }

  public List<Slot> parameters() {
    return parameters;
  }

  /** The steps of one kind, in the order of the source; those in a finally block several times. */
  public <S extends Step> List<S> steps(Class<S> kind) {
    List<S> steps = new ArrayList<>();
    for (Node node : nodes) {
      if (kind.isInstance(node.step())) {
        steps.add(kind.cast(node.step()));
      }
    }
    return steps;
  }

  /** What the body branches on, apart from its loops. */
  public List<ExpressionTree> conditions() {
    return conditions;
  }

  /** The call whose result a slot holds, if it is one. */
  public Step.@Nullable Invoke makerOf(Slot result) {
    return result.isTemporary()
        ? steps(Step.Invoke.class).stream()
            .filter(call -> call.result() == result)
            .findFirst()
            .orElse(null)
        : null;
  }

  /** The variable that is given the result of a call; else {@link Slot#NONE}. */
  public Slot variableOf(Step.Invoke call) {
    return steps(Step.Assign.class).stream()
        .filter(step -> step.source() == call.result() && step.target().variable() != null)
        .map(Step.Assign::target)
        .findFirst()
        .orElse(Slot.NONE);
  }

  public boolean isConstructor() {
    return tree instanceof MethodTree method && method.getName().contentEquals("<init>");
  }

  /** Whether a fact is worth remembering, because a test can find it already known. */
  public boolean recurs(Fact fact) {
    return recurring.contains(fact);
  }

  /** The assignment that gives a variable its one value, if there is one. */
  public Step.@Nullable Assign onlyWriteTo(Slot variable) {
    List<Step.Assign> writes =
        steps(Step.Assign.class).stream().filter(step -> step.target() == variable).toList();
    return variable != Slot.NONE && writes.size() == 1 && !parameters.contains(variable)
        ? writes.getFirst()
        : null;
  }

  /** Whether a statement sets a variable to null. */
  public boolean clears(Slot variable) {
    return steps(Step.Assign.class).stream()
        .anyMatch(
            step ->
                step.target() == variable
                    && step.constant() == Step.Constant.NULL
                    && step.tree() instanceof AssignmentTree);
  }

  /** The classes of the {@code throw} statements that no {@code catch} surrounds. */
  public Set<TypeElement> uncaughtThrows() {
    Set<TypeElement> types = new LinkedHashSet<>();
    for (Node node : nodes) {
      if (node.step() instanceof Step.Throw(_, TypeElement type)
          && type != null
          && node.next != null
          && node.next.step() instanceof Step.End) {
        types.add(type);
      }
    }
    return types;
  }

  /**
   * Whether a slot holds an array or a collection that this body has made, and that no other code
   * or variable has been given before a step.
   */
  public boolean isUnshared(Slot container, Step at) {
    if (container == Slot.NONE || parameters.contains(container)) {
      return false;
    }
    boolean isNew = container.isTemporary() && at instanceof Step.Insert;
    for (Node node : nodes) {
      if (node.step().equals(at)) {
        break;
      }
      switch (node.step()) {
        case Step.Assign step when step.target() == container -> {
          if (step.constant() == Step.Constant.UNKNOWN) {
            return false;
          }
          isNew = step.tree() instanceof VariableTree || step.tree() instanceof AssignmentTree;
        }
        case Step.Assign step ->
            isNew &= step.source() != container || step.target() == Slot.RESULT;
        case Step.Publish step -> isNew &= step.source() != container;
        case Step.Insert step -> isNew &= step.source() != container;
        case Step.Invoke call ->
            isNew &=
                call.result() != container
                    && call.arguments().stream().noneMatch(a -> a.slot() == container);
        case Step.Part step -> isNew &= step.target() != container;
        case Step.Capture _ -> isNew &= container.isTemporary();
        default -> {}
      }
    }
    return isNew;
  }
}
