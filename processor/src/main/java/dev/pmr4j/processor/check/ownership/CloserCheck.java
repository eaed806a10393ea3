package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Slot;
import dev.pmr4j.processor.check.flow.Step;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import dev.pmr4j.processor.check.ownership.Holding.Mark;
import dev.pmr4j.processor.check.ownership.Walk.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Checks that closing an object closes one of its members on every path. It runs for the members
 * that some method closes, or may close, which {@link Fates} cannot fault.
 */
final class CloserCheck {
  private final Program program;
  private final Reports reports;
  private final Member member;
  private final Slot field;
  private final Walk walk;

  /** The bodies that closing the object runs, or may run. */
  private final Set<Graph> closing = new LinkedHashSet<>();

  CloserCheck(Program program, Creations creations, Reports reports, Member member) {
    this.program = program;
    this.reports = reports;
    this.member = member;
    this.field = member.field();
    this.walk = new Walk(program, creations, member.value());
  }

  void run(TypeElement type, @Nullable Graph closer) {
    List<Graph> users = new ArrayList<>();
    for (MethodTree method : program.graphs().uses().methodsThatName(field)) {
      Graph body = program.graphs().of(method);
      if (program.kinds().isA(type, classOf(body))) {
        users.add(body);
      } else if (body.steps(Invoke.class).stream()
          .anyMatch(call -> Conventions.closes(call.name()))) {
        return; // Another class may be the one that closes it.
      }
    }
    boolean isOpaque = closer == null || collect(closer);
    if (isOpaque) {
      // Inherited code may call any method as a hook, but not one that goes on with a new value.
      users.stream()
          .filter(
              body ->
                  closes(body)
                      && (Conventions.closes(nameOf(body)) || !replaces(body, new HashSet<>())))
          .forEach(this::collect);
    }

    if (closing.stream().noneMatch(this::mayClose)) {
      boolean isLeftToParent = isOpaque && !program.survey().classes().containsKey(field.owner());
      // A class that closes the old value when it replaces it has shown that it is the owner.
      if (!isLeftToParent && users.stream().anyMatch(b -> classOf(b).equals(type) && closes(b))) {
        reports.neglected(member, type, closer);
      }
      return;
    }
    if (closer != null) {
      checkPaths(closer);
    }
    List<Graph> closers =
        closing.stream()
            .filter(body -> users.contains(body) && Conventions.ends(nameOf(body)) && closes(body))
            .toList();
    if (closers.size() == 1) {
      checkPaths(closers.getFirst());
    }
  }

  /** Adds a body and its callees, and says whether they call a closing method that is unknown. */
  private boolean collect(Graph body) {
    boolean isOpaque = false;
    for (Invoke call : closing.add(body) ? body.steps(Invoke.class) : List.<Invoke>of()) {
      if (call.isOnThis()) {
        Graph callee = program.bodyOf(call.method());
        isOpaque |= callee == null ? program.mayEndMembers(call) : collect(callee);
      }
    }
    return isOpaque;
  }

  private void checkPaths(Graph body) {
    if (!closes(body) || body.conditions().stream().anyMatch(this::mayConcernMember)) {
      return;
    }
    for (Outcome outcome : outcomesOf(body)) {
      Holding end = outcome.holding();
      if (end.isOpen()
          && !outcome.throwing()
          && outcome.route().failure() == null
          && end.linkOf(field) != null
          && walk.evidence().isCertain(end)) {
        reports.skipped(member, body, outcome.route().exit());
        return;
      }
    }
  }

  /** Whether a condition may be asking if the member is open, or if it is this object's. */
  private boolean mayConcernMember(ExpressionTree condition) {
    var search =
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          boolean found;

          @Override
          public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree == null || isNullTestOfMember(tree)) {
              return null;
            }
            Slot slot = program.graphs().slotOf(tree);
            found |= slot != Slot.NONE && mayTrackMember(slot);
            found |=
                tree instanceof MethodInvocationTree call
                    && (Attribution.isOnThis(call) || !program.graphs().uses().in(call).isEmpty());
            return super.scan(tree, null);
          }
        };
    search.scan(condition, null);
    return search.found;
  }

  private boolean isNullTestOfMember(Tree tree) {
    return tree instanceof BinaryTree test
        && test.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL
        && program.graphs().slotOf(test.getLeftOperand()) == field;
  }

  /** Whether a variable is written together with a change of the member's state or its owner. */
  private boolean mayTrackMember(Slot variable) {
    if (!variable.isField()
        || Objects.requireNonNull(variable.variable()).getModifiers().stream()
            .anyMatch(modifier -> modifier == Modifier.PUBLIC || modifier == Modifier.PROTECTED)
        || !variable.owner().equals(field.owner())
        || program.graphs().uses().isSetAtConstruction(variable)) {
      return true;
    }
    return program.graphs().uses().methodsThatName(variable).stream()
        .map(program.graphs()::of)
        .filter(body -> writes(body, variable))
        .anyMatch(
            body ->
                closing.contains(body)
                    || nameOf(body).startsWith("set")
                    || writes(body, field)
                    || outcomesOf(body).stream()
                        .map(Outcome::holding)
                        .anyMatch(
                            end -> Fates.mayBeClosed(end) || end.linkOf(Slot.RESULT) != null));
  }

  private static boolean writes(Graph body, Slot variable) {
    return body.steps(Step.Assign.class).stream().anyMatch(step -> step.target() == variable);
  }

  /** Whether a body or a callee gives the field an element, or a value that is no placeholder. */
  private boolean replaces(Graph body, Set<Graph> seen) {
    if (!seen.add(body)) {
      return false;
    }
    for (Invoke call : body.steps(Invoke.class)) {
      Graph callee = call.isOnThis() ? program.bodyOf(call.method()) : null;
      if ((callee != null && replaces(callee, seen))
          || (call.receiver().slot() == field
              && member.value().link() == Link.CONTAINER
              && Conventions.keeps(call.name()))) {
        return true;
      }
    }
    return body.steps(Step.Assign.class).stream()
        .filter(step -> step.target() == field && step.source() != Slot.NONE)
        .anyMatch(step -> !isPlaceholder(body.makerOf(step.source())));
  }

  private boolean isPlaceholder(@Nullable Invoke call) {
    return call != null
        && (Conventions.lends(call.name())
            || Conventions.closes(call.name())
            || (call.isConstructor() && call.arguments().isEmpty()));
  }

  private boolean closes(Graph body) {
    return outcomesOf(body).stream()
        .anyMatch(outcome -> outcome.holding().marks().contains(Mark.ENDED));
  }

  private boolean mayClose(Graph body) {
    return outcomesOf(body).stream().map(Outcome::holding).anyMatch(Fates::mayBeClosed);
  }

  private List<Outcome> outcomesOf(Graph body) {
    return walk.through(body, Holding.of(member.value(), field));
  }

  private TypeElement classOf(Graph body) {
    return Attribution.ownerOf(Objects.requireNonNull(program.code().methodOf(body.tree())));
  }

  private static String nameOf(Graph body) {
    return ((MethodTree) body.tree()).getName().toString();
  }
}
