package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.IfTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.flow.Step.Operand;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Says which calls can fail, and where their exceptions go. Any call may throw, but a checker that
 * said so would flag most correct code. So a failure counts only if the call allocates, declares a
 * checked exception or runs a {@code throw} in this file, or if a {@code try} provides for it.
 */
final class Failures {
  private final Program program;
  private final Attribution code;
  private final Kinds kinds;
  private final Creations creations;
  private final Value value;

  Failures(Program program, Creations creations, Value value) {
    this.program = program;
    this.code = program.code();
    this.kinds = program.kinds();
    this.creations = creations;
    this.value = value;
  }

  /** The routes on which a call throws. */
  List<Route> of(Invoke call, Holding holding, Route route) {
    if (Conventions.closes(call.name())) {
      return List.of();
    }
    List<Route> routes = new ArrayList<>();
    for (TypeElement type : code.thrownBy(call.tree())) {
      if (!kinds.isUnchecked(type)) {
        routes.add(route.failing(call, true).throwing(type));
      }
    }
    Graph body = call.isConstructor() ? null : program.bodyOf(call.method());
    if (body != null) {
      for (TypeElement type : program.thrownIn(body)) {
        routes.add(route.failing(call, true).throwing(type));
      }
    }
    boolean allocates = allocates(call, holding, body);
    if (allocates || call.guarded()) {
      routes.add(route.failing(call, allocates).throwing(null));
    }
    return routes;
  }

  private boolean allocates(Invoke call, Holding holding, @Nullable Graph body) {
    Operand allocator = creations.allocatorOf(call);
    // An allocator whose own allocation fails is, as a rule, still empty.
    if (value.isAllocator() && allocator != null && holding.linkOf(allocator.slot()) != null) {
      return false;
    }
    // So is an object that fails to take its memory, and the allocator that it asked.
    Link receiver = holding.linkOf(call.receiver().slot());
    if ((receiver == Link.SAME || receiver == Link.USER) && Conventions.allocates(call.name())) {
      return false;
    }
    // A constructor that is given the value wraps it, and takes the allocator for later.
    if (call.isConstructor()
        && call.arguments().stream().anyMatch(a -> holding.linkOf(a.slot()) != null)) {
      return false;
    }
    return creations.allocates(call)
        || (body != null && body.steps(Invoke.class).stream().anyMatch(creations::allocates));
  }

  boolean mayCatch(Step.Catch clause, Route route) {
    return mustCatch(clause, route)
        || clause.types().stream().anyMatch(type -> kinds.isA(type, route.thrown()));
  }

  /** An unknown exception is taken to be the unchecked one that a clause provides for. */
  boolean mustCatch(Step.Catch clause, Route route) {
    TypeElement thrown = route.thrown();
    return clause.types().stream()
        .anyMatch(type -> thrown == null ? catchesUnchecked(type) : kinds.isA(thrown, type));
  }

  private boolean catchesUnchecked(TypeElement type) {
    Name name = type.getQualifiedName();
    return kinds.isUnchecked(type)
        || name.contentEquals("java.lang.Exception")
        || name.contentEquals("java.lang.Throwable");
  }

  /** Whether a {@code finally} block asks a local how the {@code try} went. */
  boolean isConditionalCleanup(TryTree statement) {
    return statement.getFinallyBlock().getStatements().stream()
        .anyMatch(
            first ->
                first instanceof IfTree test
                    && program.graphs().uses().in(test.getCondition()).stream()
                        .anyMatch(slot -> !slot.isField()));
  }

  /** A handler that could have closed the value shows that its author expects the failure. */
  Route foreseenBy(TryTree statement, Holding holding, Route route, @Nullable Tree creation) {
    Route.Failure failure = route.failure();
    if (failure == null || failure.expected()) {
      return route;
    }
    long start = code.positionOf(statement);
    boolean isInScope =
        creation == null
            || code.positionOf(creation) < start
            || holding.links().keySet().stream()
                .anyMatch(slot -> slot.isField() || program.graphs().uses().precedes(slot, start));
    return isInScope ? route.failing(failure.call(), true) : route;
  }
}
