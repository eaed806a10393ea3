package dev.pmr4j.processor.check.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.pmr4j.processor.check.body.Origin.Role;
import dev.pmr4j.processor.check.body.Origin.Source;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/**
 * Recognises the paths on which a constructor has reason to do without its allocator: it is null,
 * it was compared with another, it was put where other code reads an allocator, or a buffer's
 * reference count was raised.
 *
 * <p>The flow state holds one fact under the class's own element until a path is excused. Joining
 * states brings it back, so an excuse lasts only while every path to a point has one.
 */
final class Excuses {
  private final Subject subject;
  private final FlowScanner<Origin> flow;

  Excuses(Subject subject, FlowScanner<Origin> flow) {
    this.subject = subject;
    this.flow = flow;
    flow.set(subject.type(), Origin.allocator(Source.GIVEN, subject.tree()));
  }

  boolean isExcused() {
    return flow.state().get(subject.type()).isEmpty();
  }

  /** A value as the current path should see it. */
  Set<Origin> apply(Set<Origin> origins) {
    return isExcused() ? excused(origins) : origins;
  }

  void assume(ExpressionTree condition, boolean outcome) {
    if (mayMeanNull(condition, outcome)) {
      excuse();
    }
    forgetIfNull(condition, outcome);
  }

  /** Where a variable is certainly null, it holds nothing of the caller's. */
  private void forgetIfNull(ExpressionTree condition, boolean outcome) {
    switch (Attribution.bare(condition)) {
      case UnaryTree not when not.getKind() == Tree.Kind.LOGICAL_COMPLEMENT ->
          forgetIfNull(not.getExpression(), !outcome);
      case BinaryTree test
          when test.getKind() == (outcome ? Tree.Kind.EQUAL_TO : Tree.Kind.NOT_EQUAL_TO) -> {
        if (isNull(test.getRightOperand())) {
          forget(test.getLeftOperand());
        } else if (isNull(test.getLeftOperand())) {
          forget(test.getRightOperand());
        }
      }
      case BinaryTree both
          when both.getKind()
              == (outcome ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR) -> {
        forgetIfNull(both.getLeftOperand(), outcome);
        forgetIfNull(both.getRightOperand(), outcome);
      }
      default -> {}
    }
  }

  private void forget(ExpressionTree expression) {
    ExpressionTree name = Attribution.bare(expression);
    Element variable =
        name instanceof IdentifierTree
            ? subject.code().elementOf(name)
            : subject.code().ownFieldOf(name);
    if (variable != null) {
      flow.set(
          variable,
          Origin.flatMap(flow.state().get(variable), o -> o.isCallers() ? Set.of() : Set.of(o)));
    }
  }

  void notice(BinaryTree operation, Set<Origin> operands) {
    if (isEquality(operation)
        && !isNull(operation.getLeftOperand())
        && !isNull(operation.getRightOperand())
        && hasGivenAllocator(operands)) {
      excuse();
    }
  }

  /** Notes a value that is stored in the caller's object, from which it may be read back. */
  void noticeHandOver(Set<Origin> value) {
    if (hasGivenAllocator(value)) {
      excuse();
    }
  }

  void notice(Call call) {
    boolean takesAllocator = call.inputs().stream().anyMatch(i -> hasGivenAllocator(i.origins()));
    if (call.name().equals("retain")
        || (takesAllocator && (isSetter(call) || isComparison(call)))) {
      excuse();
    }
  }

  private static boolean isSetter(Call call) {
    return call.name().equals("setDefault")
        || (call.name().startsWith("set")
            && call.receiver().origins().stream().anyMatch(Origin::isCallers));
  }

  /** {@code equals}, or a test or an assertion that also sees an object of the caller's. */
  private boolean isComparison(Call call) {
    TypeKind result = call.method().getReturnType().getKind();
    boolean isTest =
        result == TypeKind.BOOLEAN
            || (result == TypeKind.VOID && call.name().matches("(require|check|assert|ensure).*"));
    return call.name().equals("equals")
        || (isTest
            && call.inputs().stream()
                .filter(a -> subject.types().isAware(a.type()) || subject.isAllocator(a.type()))
                .anyMatch(argument -> argument.origins().stream().anyMatch(Origin::isAstray)));
  }

  private void excuse() {
    flow.state().replaceAll(Excuses::excused);
    flow.set(subject.type(), Set.of());
  }

  private boolean mayMeanNull(ExpressionTree condition, boolean outcome) {
    return switch (Attribution.bare(condition)) {
      case UnaryTree not when not.getKind() == Tree.Kind.LOGICAL_COMPLEMENT ->
          mayMeanNull(not.getExpression(), !outcome);
      case BinaryTree test when isEquality(test) ->
          outcome == (test.getKind() == Tree.Kind.EQUAL_TO)
              && (isNullTest(test.getLeftOperand(), test.getRightOperand())
                  || isNullTest(test.getRightOperand(), test.getLeftOperand()));
      case BinaryTree both ->
          mayMeanNull(both.getLeftOperand(), outcome)
              || mayMeanNull(both.getRightOperand(), outcome);
      case MethodInvocationTree call ->
          Attribution.nameOf(call).equals(outcome ? "isNull" : "nonNull")
              && call.getArguments().stream().anyMatch(this::namesGivenAllocator);
      default -> false;
    };
  }

  private boolean isNullTest(ExpressionTree tested, ExpressionTree other) {
    return isNull(other) && namesGivenAllocator(tested);
  }

  private boolean namesGivenAllocator(ExpressionTree expression) {
    return subject.code().elementOf(Attribution.bare(expression))
            instanceof VariableElement variable
        && hasGivenAllocator(flow.state().get(variable));
  }

  private static Set<Origin> excused(Set<Origin> origins) {
    return Origin.flatMap(origins, origin -> Set.of(origin.excused()));
  }

  private static boolean hasGivenAllocator(Set<Origin> origins) {
    return origins.stream().anyMatch(o -> o.role() == Role.ALLOCATOR && o.source() == Source.GIVEN);
  }

  private static boolean isEquality(BinaryTree tree) {
    return tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO;
  }

  private static boolean isNull(ExpressionTree tree) {
    return Attribution.bare(tree).getKind() == Tree.Kind.NULL_LITERAL;
  }
}
