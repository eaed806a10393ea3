package dev.pmr4j.processor.check.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/**
 * Walks a body in the order in which it runs, forking the state at branches, joining it where they
 * meet and repeating a loop until it adds nothing. A subclass says what expressions do to the
 * state, and may see one several times.
 *
 * @param <F> a fact about a variable or about the value of an expression
 */
abstract class FlowScanner<F> extends TreeScanner<@Nullable Set<F>, @Nullable Void> {
  /** Somewhere that a jump can go, with what the jumps to it have brought. */
  private static final class Target<F> {
    final Tree tree;
    final FlowState<F> exits = FlowState.unreachable();
    final FlowState<F> continues = FlowState.unreachable();
    Set<F> value = Set.of();

    Target(Tree tree) {
      this.tree = tree;
    }
  }

  private final Deque<Target<F>> targets = new ArrayDeque<>();

  /** For each open {@code try}, all that may hold when its block throws. */
  private final Deque<FlowState<F>> handlers = new ArrayDeque<>();

  private FlowState<F> state = FlowState.entry();

  /** Called on entering the branch where a condition, already evaluated, has this outcome. */
  void assume(ExpressionTree condition, boolean outcome) {}

  /** Called for each try-with-resources resource, in place of evaluating it. */
  abstract void open(Tree resource);

  /** Called for each value that leaves a method or a lambda. */
  void returned(ExpressionTree expression, Set<F> value) {}

  /** The facts about an expression at the end of one branch of a conditional. */
  Set<F> leavingBranch(Set<F> value) {
    return value;
  }

  final FlowState<F> state() {
    return state;
  }

  final void set(Element variable, Set<F> value) {
    state.set(variable, value);
    for (FlowState<F> handler : handlers) {
      handler.set(variable, FlowState.union(handler.get(variable), value));
    }
  }

  final Set<F> evaluate(@Nullable Tree tree) {
    Set<F> value = scan(tree, null);
    return value == null ? Set.of() : value;
  }

  /** Runs the body of a method or lambda from the current state, and gives what it returns. */
  final Set<F> call(Tree body) {
    Target<F> target = enter(body);
    jump(target, evaluate(body));
    return leave(target);
  }

  /** Runs code whose effects do not reach what follows it. */
  final void aside(Runnable code) {
    FlowState<F> before = state.copy();
    code.run();
    state = before;
  }

  /** An expression that no method here or in a subclass evaluates says nothing about its value. */
  @Override
  public final @Nullable Set<F> reduce(@Nullable Set<F> first, @Nullable Set<F> second) {
    return null;
  }

  @Override
  public final Set<F> visitExpressionStatement(
      ExpressionStatementTree tree, @Nullable Void unused) {
    discard(tree.getExpression());
    return Set.of();
  }

  /** Called for an expression whose result is ignored, in place of evaluating it. */
  void discard(ExpressionTree expression) {
    evaluate(expression);
  }

  @Override
  public Set<F> visitClass(ClassTree tree, @Nullable Void unused) {
    return Set.of(); // Checked on its own.
  }

  @Override
  public final Set<F> visitTypeCast(TypeCastTree tree, @Nullable Void unused) {
    return evaluate(tree.getExpression());
  }

  @Override
  public final Set<F> visitIf(IfTree tree, @Nullable Void unused) {
    branch(tree.getCondition(), tree.getThenStatement(), tree.getElseStatement());
    return Set.of();
  }

  @Override
  public final Set<F> visitConditionalExpression(
      ConditionalExpressionTree tree, @Nullable Void unused) {
    return branch(tree.getCondition(), tree.getTrueExpression(), tree.getFalseExpression());
  }

  private Set<F> branch(ExpressionTree condition, Tree whenTrue, @Nullable Tree whenFalse) {
    evaluate(condition);
    FlowState<F> fork = state.copy();
    assume(condition, true);
    Set<F> first = leavingBranch(evaluate(whenTrue));
    FlowState<F> afterFirst = state;
    state = fork;
    assume(condition, false);
    Set<F> second = leavingBranch(evaluate(whenFalse));
    state.join(afterFirst);
    return FlowState.union(first, second);
  }

  @Override
  public final Set<F> visitWhileLoop(WhileLoopTree tree, @Nullable Void unused) {
    return loop(tree, tree.getCondition(), tree.getStatement(), List.of());
  }

  @Override
  public final Set<F> visitDoWhileLoop(DoWhileLoopTree tree, @Nullable Void unused) {
    return loop(tree, tree.getCondition(), tree.getStatement(), List.of());
  }

  @Override
  public final Set<F> visitForLoop(ForLoopTree tree, @Nullable Void unused) {
    tree.getInitializer().forEach(this::evaluate);
    return loop(tree, tree.getCondition(), tree.getStatement(), tree.getUpdate());
  }

  @Override
  public final Set<F> visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void unused) {
    evaluate(tree.getExpression());
    return loop(tree, tree.getVariable(), tree.getStatement(), List.of());
  }

  private Set<F> loop(Tree loop, @Nullable Tree test, Tree body, List<? extends Tree> updates) {
    Target<F> target = enter(loop);
    boolean testsFirst = !(loop instanceof DoWhileLoopTree);
    FlowState<F> head = FlowState.unreachable();
    do {
      head.join(state);
      state = head.copy();
      if (testsFirst) {
        test(test, target);
      }
      evaluate(body);
      state.join(target.continues);
      updates.forEach(this::evaluate);
      if (!testsFirst) {
        test(test, target);
      }
    } while (!head.covers(state));
    state = FlowState.unreachable();
    return leave(target);
  }

  private void test(@Nullable Tree test, Target<F> loop) {
    evaluate(test);
    boolean endless =
        test == null
            || (test instanceof ExpressionTree condition
                && Attribution.bare(condition) instanceof LiteralTree literal
                && Boolean.TRUE.equals(literal.getValue()));
    if (!endless) {
      loop.exits.join(state);
    }
  }

  @Override
  public final Set<F> visitSwitch(SwitchTree tree, @Nullable Void unused) {
    boolean exhaustive =
        tree.getCases().stream()
            .flatMap(branch -> branch.getLabels().stream())
            .anyMatch(label -> !(label instanceof ConstantCaseLabelTree));
    return select(tree, tree.getExpression(), tree.getCases(), exhaustive);
  }

  @Override
  public final Set<F> visitSwitchExpression(SwitchExpressionTree tree, @Nullable Void unused) {
    return select(tree, tree.getExpression(), tree.getCases(), true);
  }

  private Set<F> select(
      Tree tree, ExpressionTree selector, List<? extends CaseTree> cases, boolean exhaustive) {
    evaluate(selector);
    Target<F> target = enter(tree);
    FlowState<F> selected = state;
    if (!exhaustive) {
      target.exits.join(selected);
    }
    state = FlowState.unreachable();
    for (CaseTree branch : cases) {
      state.join(selected);
      evaluate(branch.getGuard());
      if (branch.getCaseKind() == CaseTree.CaseKind.RULE) {
        jump(target, evaluate(branch.getBody()));
      } else {
        branch.getStatements().forEach(this::evaluate);
      }
    }
    return leave(target);
  }

  @Override
  public final Set<F> visitLabeledStatement(LabeledStatementTree tree, @Nullable Void unused) {
    Target<F> target = enter(tree);
    evaluate(tree.getStatement());
    return leave(target);
  }

  @Override
  public final Set<F> visitBreak(BreakTree tree, @Nullable Void unused) {
    Name label = tree.getLabel();
    return jump(
        innermost(t -> label == null ? isLoop(t) || t instanceof SwitchTree : hasLabel(t, label)),
        Set.of());
  }

  @Override
  public final Set<F> visitContinue(ContinueTree tree, @Nullable Void unused) {
    Name label = tree.getLabel();
    Target<F> loop = null;
    for (Target<F> target : targets) {
      if (isLoop(target.tree)) {
        loop = target;
      }
      if (label == null ? loop != null : hasLabel(target.tree, label)) {
        break;
      }
    }
    if (loop != null) {
      loop.continues.join(state);
    }
    return jump(null, Set.of());
  }

  @Override
  public final Set<F> visitYield(YieldTree tree, @Nullable Void unused) {
    return jump(innermost(SwitchExpressionTree.class::isInstance), evaluate(tree.getValue()));
  }

  @Override
  public final Set<F> visitReturn(ReturnTree tree, @Nullable Void unused) {
    Set<F> value = evaluate(tree.getExpression());
    if (tree.getExpression() != null) {
      returned(tree.getExpression(), value);
    }
    return jump(innermost(BlockTree.class::isInstance), value);
  }

  @Override
  public final Set<F> visitThrow(ThrowTree tree, @Nullable Void unused) {
    evaluate(tree.getExpression());
    return jump(null, Set.of());
  }

  @Override
  public final Set<F> visitTry(TryTree tree, @Nullable Void unused) {
    FlowState<F> thrown = state.copy();
    handlers.push(thrown);
    tree.getResources().forEach(this::open);
    evaluate(tree.getBlock());
    FlowState<F> completed = state;
    for (CatchTree handler : tree.getCatches()) {
      state = thrown.copy();
      evaluate(handler.getBlock());
      completed.join(state);
    }
    handlers.pop();
    if (tree.getFinallyBlock() != null) {
      state = thrown;
      evaluate(tree.getFinallyBlock());
    }
    state = completed;
    evaluate(tree.getFinallyBlock());
    return Set.of();
  }

  private Target<F> enter(Tree tree) {
    Target<F> target = new Target<>(tree);
    targets.push(target);
    return target;
  }

  private Set<F> leave(Target<F> target) {
    targets.pop();
    state.join(target.exits);
    return target.value;
  }

  private Set<F> jump(@Nullable Target<F> target, Set<F> value) {
    if (target != null) {
      target.exits.join(state);
      target.value = FlowState.union(target.value, leavingBranch(value));
    }
    state = FlowState.unreachable();
    return Set.of();
  }

  private @Nullable Target<F> innermost(Predicate<Tree> wanted) {
    return targets.stream().filter(target -> wanted.test(target.tree)).findFirst().orElse(null);
  }

  private static boolean isLoop(Tree tree) {
    return switch (tree.getKind()) {
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP -> true;
      default -> false;
    };
  }

  private static boolean hasLabel(Tree tree, Name label) {
    return tree instanceof LabeledStatementTree labeled && labeled.getLabel().equals(label);
  }
}
