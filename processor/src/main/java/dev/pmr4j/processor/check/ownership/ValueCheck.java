package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.pmr4j.processor.check.code.Attempt;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.ownership.Creations.Creation;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Holding.Phase;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows each value that a body makes, and reports how it is lost or used too late. */
final class ValueCheck {
  private final Program program;
  private final Creations creations;
  private final MemberCheck members;
  private final Reports reports;
  private final Set<Tree> meantToThrow = new HashSet<>();
  private final List<Runnable> delegated = new ArrayList<>();

  ValueCheck(Program program, Creations creations, MemberCheck members, Reports reports) {
    this.program = program;
    this.creations = creations;
    this.members = members;
    this.reports = reports;
  }

  /** Checks a body. Call it for a method before the lambdas in it. */
  void run(Graph graph) {
    if (meantToThrow.contains(graph.tree())) {
      return;
    }
    for (Creation creation : creations.in(graph)) {
      if (creation.value().needsClosing() || !creation.value().sources().isEmpty()) {
        follow(graph, creation);
      }
    }
    for (Invoke call : graph.steps(Invoke.class)) {
      Graph helper = program.helperOf(graph, call);
      if (helper != null) {
        creations.in(helper).forEach(creation -> delegated.add(() -> follow(graph, creation)));
      }
      if (Conventions.expectsFailure(call.name())) {
        call.arguments().forEach(argument -> meantToThrow.add(argument.tree()));
      }
      if (call.name().equals("computeIfAbsent")
          && call.receiver().slot().isField()
          && call.arguments().size() == 2
          && creations.isFactory(call.arguments().getLast().tree())) {
        Value value = new Value(call.type(), Link.SAME, Set.of(), false, true);
        Holding stored =
            Holding.of(value, Slot.hidden()).link(call.receiver().slot(), Link.CONTAINER);
        members.add(graph, new Creation(call, value, true), stored);
      }
    }
  }

  /** Follows what the helpers of constructors make through those. Call it after the last body. */
  void runDelegated() {
    delegated.forEach(Attempt::orSkip);
  }

  private void follow(Graph graph, Creation creation) {
    Walk walk = new Walk(program, creations, creation.value());
    List<Outcome> outcomes = walk.from(graph, creation.call());
    List<Outcome> losses = new ArrayList<>();
    boolean isEverSafe = false;
    for (Outcome outcome : outcomes) {
      Holding end = outcome.holding();
      boolean isEmpty =
          !end.marks().contains(Mark.FILLED) && creations.startsEmpty(creation.call());
      if (outcome.route().isFarFetched() || (isEmpty && outcome.route().failure() != null)) {
        continue;
      }
      if (creation.value().needsClosing()
          && isLost(outcome, graph)
          && walk.evidence().isCertain(end)) {
        losses.add(outcome);
      } else {
        isEverSafe |= outcome.route().failure() == null;
        checkSurvivor(graph, creation, outcome, walk.evidence().isCertain(end));
      }
    }
    for (Evidence.LateUse use : walk.evidence().lateUses()) {
      if (!use.closes() || creation.lossMatters()) {
        reports.lateUse(creation.call(), use);
      }
    }
    if (creation.value().needsClosing() && creation.lossMatters() && !losses.isEmpty()) {
      Outcome loss =
          losses.stream()
              .filter(each -> each.route().failure() == null)
              .findFirst()
              .orElse(losses.getFirst());
      if (loss.route().failure() == null || !members.neglects(creation.call())) {
        reports.loss(graph, creation.call(), loss, isEverSafe);
      }
    }
  }

  private static boolean isLost(Outcome outcome, Graph graph) {
    Holding end = outcome.holding();
    if (!end.isOpen()) {
      return end.phase() == Phase.LOST;
    }
    if (graph.parameters().stream().anyMatch(out -> end.linkOf(out) == Link.CONTAINER)) {
      return false;
    }
    if (outcome.throwing()) {
      return graph.isConstructor() || end.fields().isEmpty();
    }
    return end.linkOf(Slot.RESULT) == null && end.fields().isEmpty();
  }

  /** Looks at a value that outlives the body. */
  private void checkSurvivor(Graph graph, Creation creation, Outcome outcome, boolean isCertain) {
    Holding end = outcome.holding();
    if (outcome.throwing() || end.isFinal()) {
      return;
    }
    Tree exit = outcome.route().exit();
    Link returned =
        end.phase() != Phase.OPEN && returnsCapture(exit, end)
            ? Link.SAME
            : end.linkOf(Slot.RESULT);
    if (end.phase() == Phase.OPEN) {
      // An object that cannot be closed has made for others what it returns or passes on.
      boolean isCallers =
          (returned != null || !isCertain)
              && end.fields().stream()
                  .noneMatch(field -> program.kinds().isCloseable(field.owner()));
      if (!end.fields().isEmpty() && !isCallers && creation.value().needsClosing()) {
        members.add(graph, creation, end);
      }
    } else if (end.phase() == Phase.CLOSED) {
      // A closed allocator can still be asked for its statistics.
      boolean isUseless = !program.kinds().isLibraryAllocator(creation.value().type());
      if (isUseless
          && (returned == Link.SAME || returned == Link.CONTAINER)
          && exit instanceof ReturnTree statement) {
        reports.returnedClosed(creation.call(), statement.getExpression(), end);
      } else if (isUseless
          && end.end() instanceof VariableTree
          && outcome.route().failure() == null) {
        // A close() that is written out may be meant for the keeper, as that of a try is not.
        keepersOf(end, graph).forEach(keeper -> reports.keptClosed(creation.call(), keeper));
      }
    } else if (end.doubt() == null) {
      if (returned != null && returned != Link.USER && exit instanceof ReturnTree statement) {
        reports.outlives(creation.call(), statement.getExpression(), null, end);
      } else {
        keepersOf(end, graph)
            .forEach(
                field -> reports.outlives(creation.call(), creation.call().tree(), field, end));
      }
    }
  }

  /** Whether a statement returns a lambda or a method reference that names the value. */
  private boolean returnsCapture(@Nullable Tree exit, Holding end) {
    Tree result = exit instanceof ReturnTree statement ? statement.getExpression() : null;
    return (result instanceof LambdaExpressionTree || result instanceof MemberReferenceTree)
        && program.graphs().uses().in(result).stream()
            .anyMatch(slot -> !slot.isField() && end.linkOf(slot) == Link.SAME);
  }

  /** The fields, and the caller's collections, that still hold a value when a body ends. */
  private static Stream<Slot> keepersOf(Holding end, Graph graph) {
    return Stream.concat(
        end.fields().stream().filter(field -> end.linkOf(field) == Link.SAME),
        graph.parameters().stream().filter(out -> end.linkOf(out) == Link.CONTAINER));
  }
}
