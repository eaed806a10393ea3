package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseLabelTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PatternCaseLabelTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.TooComplex;
import dev.pmr4j.processor.check.flow.Step.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Turns the statements of one body into nodes. */
final class Statements {
  /** A statement around the current one that matters to a jump. */
  private sealed interface Frame {}

  private record Target(Tree tree, Node exit, @Nullable Node repeat, Slot value) implements Frame {}

  /** Code that runs on every way out, under the handler that surrounds its statement. */
  private record Cleanup(Runnable code, Node handler) implements Frame {}

  private final Graphs graphs;
  private final Attribution code;
  private final Emitter out = new Emitter();
  private final Expressions expressions;
  private List<Frame> frames = new ArrayList<>();
  private List<Tree> initializers = List.of();

  Statements(Graphs graphs, Attribution code) {
    this.graphs = graphs;
    this.code = code;
    this.expressions = new Expressions(graphs, code, out, this);
  }

  Graph build(Tree function) {
    Node exit = new Node(new Step.End(false));
    frames.add(new Target(function, exit, null, Slot.RESULT));
    out.place(Node.label());
    List<? extends VariableTree> parameters;
    if (function instanceof LambdaExpressionTree lambda) {
      parameters = lambda.getParameters();
      if (lambda.getBody() instanceof ExpressionTree value) {
        expressions.assign(code.returnsNothing(lambda) ? Slot.NONE : Slot.RESULT, value, value);
      } else {
        lower(lambda.getBody());
      }
    } else if (function instanceof BlockTree initializer) {
      parameters = List.of();
      lower(initializer);
    } else {
      MethodTree method = (MethodTree) function;
      parameters = method.getParameters();
      if (method.getName().contentEquals("<init>")) {
        initializers = graphs.initializersAfter(method);
      }
      lower(method.getBody());
      storeRecordComponents(method);
    }
    out.place(exit);
    return new Graph(
        function, parameters.stream().map(graphs::slotOf).toList(), out.nodes, out.conditions);
  }

  /** javac adds these assignments to a canonical constructor only later. */
  private void storeRecordComponents(MethodTree method) {
    ExecutableElement element = Objects.requireNonNull(code.methodOf(method));
    TypeElement owner = Attribution.ownerOf(element);
    if (owner.getKind() != ElementKind.RECORD || element.getKind() != ElementKind.CONSTRUCTOR) {
      return;
    }
    for (VariableElement field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
      for (VariableTree parameter : method.getParameters()) {
        if (parameter.getName().equals(field.getSimpleName())) {
          Slot source = graphs.slotOf(parameter);
          out.add(new Step.Assign(graphs.slotOf(field), source, Constant.UNKNOWN, parameter));
        }
      }
    }
  }

  private void lower(@Nullable Tree tree) {
    switch (tree) {
      case null -> {}
      case BlockTree block -> block.getStatements().forEach(this::lower);
      case VariableTree variable -> {
        if (variable.getInitializer() != null) {
          expressions.assign(graphs.slotOf(variable), variable.getInitializer(), variable);
        }
      }
      case ExpressionStatementTree statement -> {
        ExpressionTree expression = statement.getExpression();
        expressions.assign(Slot.NONE, expression, expression);
        if (expression instanceof MethodInvocationTree
            && Attribution.nameOf(expression).equals("super")) {
          initializers.forEach(this::lower);
        }
      }
      case IfTree choice ->
          expressions.choose(
              choice.getCondition(),
              () -> lower(choice.getThenStatement()),
              () -> lower(choice.getElseStatement()));
      case WhileLoopTree loop ->
          loop(loop, test(loop.getCondition()), () -> lower(loop.getStatement()), List.of());
      case DoWhileLoopTree loop ->
          loop(loop, test(loop.getCondition()), () -> lower(loop.getStatement()), List.of());
      case ForLoopTree loop -> {
        loop.getInitializer().forEach(this::lower);
        loop(loop, test(loop.getCondition()), () -> lower(loop.getStatement()), loop.getUpdate());
      }
      case EnhancedForLoopTree loop -> forEach(loop);
      case SwitchTree choice ->
          select(choice, choice.getExpression(), choice.getCases(), Slot.NONE);
      case LabeledStatementTree labeled -> {
        Target target = enter(labeled, null, Slot.NONE);
        lower(labeled.getStatement());
        leave(target);
      }
      case SynchronizedTree locked -> lower(locked.getBlock());
      case TryTree statement -> lowerTry(statement);
      case ThrowTree statement when marksDeadCode(statement) -> out.jump(Node.label());
      case ThrowTree statement -> {
        out.add(
            new Step.Publish(
                Slot.NONE, expressions.evaluate(statement.getExpression()), statement));
        out.raise(statement, code.classOf(statement.getExpression()));
      }
      case ReturnTree jump -> leaveWith((Target) frames.getFirst(), jump.getExpression(), jump);
      case YieldTree jump ->
          leaveWith(innermost(t -> t.tree instanceof SwitchExpressionTree), jump.getValue(), jump);
      case BreakTree jump -> leaveWith(targetOf(jump), null, jump);
      case ContinueTree jump -> {
        Target loop = targetOf(jump);
        out.add(new Step.Jump(jump));
        unwind(loop, Objects.requireNonNull(loop.repeat));
      }
      default -> {} // An assertion, a class or an empty statement.
    }
  }

  private boolean marksDeadCode(ThrowTree statement) {
    TypeElement type = code.classOf(statement.getExpression());
    return statement.getExpression() instanceof NewClassTree
        && type != null
        && type.getQualifiedName().toString().matches("java\\.lang\\.(Assertion)?Error");
  }

  private BiConsumer<Node, Node> test(@Nullable ExpressionTree condition) {
    return condition == null
        ? (body, _) -> out.jump(body)
        : (body, exit) -> expressions.loopCondition(condition, body, exit);
  }

  private void forEach(EnhancedForLoopTree loop) {
    Slot elements = Slot.hidden();
    expressions.assign(elements, loop.getExpression(), loop);
    VariableTree variable = loop.getVariable();
    loop(
        loop,
        (body, exit) -> out.branch(new Step.Pass(), body, exit),
        () -> {
          Slot element = graphs.slotOf(variable);
          out.add(new Step.Assign(element, Slot.NONE, Constant.UNKNOWN, variable));
          out.add(
              new Step.Part(
                  element, elements, Slot.NONE, code.classOf(variable), code.isObject(variable)));
          lower(loop.getStatement());
        },
        List.of());
    out.add(new Step.Assign(elements, Slot.NONE, Constant.UNKNOWN, loop));
  }

  /** The first test is a copy of its own, so that a loop that never ran can be told apart. */
  private void loop(
      Tree loop, BiConsumer<Node, Node> test, Runnable body, List<? extends Tree> updates) {
    Node start = Node.label();
    Node repeat = Node.label();
    Target target = enter(loop, repeat, Slot.NONE);
    if (!(loop instanceof DoWhileLoopTree)) {
      Node skipped = new Node(new Step.SkipLoop());
      test.accept(start, skipped);
      out.place(skipped);
      out.jump(target.exit);
    }
    out.place(start);
    body.run();
    out.place(repeat);
    updates.forEach(this::lower);
    test.accept(start, target.exit);
    leave(target);
  }

  /** Lowers a switch statement, or a switch expression whose value goes into a slot. */
  void select(Tree tree, ExpressionTree selector, List<? extends CaseTree> cases, Slot value) {
    out.conditions.add(selector);
    Slot selected = Slot.hidden();
    expressions.assign(selected, selector, tree);
    Target target = enter(tree, null, value);
    List<Node> starts = cases.stream().map(_ -> Node.label()).toList();
    starts.forEach(out::fork);
    out.jump(
        tree instanceof SwitchTree && !isExhaustive(selector, cases) ? target.exit : Node.label());
    for (int i = 0; i < cases.size(); i++) {
      CaseTree branch = cases.get(i);
      out.place(starts.get(i));
      for (CaseLabelTree label : branch.getLabels()) {
        if (label instanceof PatternCaseLabelTree pattern) {
          expressions.bind(pattern.getPattern(), selected);
        }
      }
      if (branch.getCaseKind() == CaseTree.CaseKind.STATEMENT) {
        branch.getStatements().forEach(this::lower);
      } else {
        if (branch.getBody() instanceof ExpressionTree result) {
          expressions.assign(value, result, result);
        } else {
          lower(branch.getBody());
        }
        out.jump(target.exit);
      }
    }
    leave(target);
    out.add(new Step.Assign(selected, Slot.NONE, Constant.UNKNOWN, tree));
  }

  private boolean isExhaustive(ExpressionTree selector, List<? extends CaseTree> cases) {
    List<CaseLabelTree> labels = new ArrayList<>();
    cases.forEach(branch -> labels.addAll(branch.getLabels()));
    TypeElement type = code.classOf(selector);
    return !labels.stream().allMatch(ConstantCaseLabelTree.class::isInstance)
        || (type != null
            && type.getKind() == ElementKind.ENUM
            && type.getEnclosedElements().stream()
                    .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                    .count()
                <= labels.size());
  }

  private void lowerTry(TryTree tree) {
    if (tree.getFinallyBlock() == null) {
      lowerCatches(tree);
    } else {
      protect(
          new Step.Finally(tree), () -> lowerCatches(tree), () -> lower(tree.getFinallyBlock()));
    }
  }

  private void lowerCatches(TryTree tree) {
    if (tree.getCatches().isEmpty()) {
      lowerResources(tree, 0);
      return;
    }
    Node outer = out.handler;
    Node dispatch = Node.label();
    Node done = Node.label();
    out.handler = dispatch;
    lowerResources(tree, 0);
    out.handler = outer;
    for (CatchTree clause : tree.getCatches()) {
      out.jump(done);
      out.place(dispatch);
      dispatch = Node.label();
      out.add(new Step.Catch(tree, caughtBy(clause))).other = dispatch;
      Slot caught = graphs.slotOf(clause.getParameter());
      out.add(new Step.Assign(caught, Slot.NONE, Constant.NOT_NULL, clause));
      lower(clause.getBlock());
    }
    dispatch.next = outer;
    out.place(done);
  }

  private List<TypeElement> caughtBy(CatchTree clause) {
    Tree type = clause.getParameter().getType();
    List<? extends Tree> names =
        type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
    return names.stream().map(name -> Objects.requireNonNull(code.classOf(name))).toList();
  }

  private void lowerResources(TryTree tree, int first) {
    if (first == tree.getResources().size()) {
      lower(tree.getBlock());
      return;
    }
    Tree resource = tree.getResources().get(first);
    Slot slot;
    if (resource instanceof ExpressionTree existing) {
      slot = Slot.hidden();
      expressions.assign(slot, existing, existing);
    } else {
      slot = graphs.slotOf(resource);
      lower(resource);
    }
    protect(
        new Step.Pass(),
        () -> lowerResources(tree, first + 1),
        () -> out.add(new Step.Close(slot, resource)));
  }

  private void protect(Step onFailure, Runnable body, Runnable cleanup) {
    Node outer = out.handler;
    Node failed = new Node(onFailure);
    Node done = Node.label();
    frames.add(new Cleanup(cleanup, outer));
    out.handler = failed;
    body.run();
    out.handler = outer;
    frames.removeLast();
    cleanup.run();
    out.jump(done);
    out.place(failed);
    cleanup.run();
    out.jump(outer);
    out.place(done);
  }

  private Target enter(Tree tree, @Nullable Node repeat, Slot value) {
    Target target = new Target(tree, Node.label(), repeat, value);
    frames.add(target);
    return target;
  }

  private void leave(Target target) {
    frames.removeLast();
    out.place(target.exit);
  }

  private void leaveWith(Target target, @Nullable ExpressionTree value, Tree jump) {
    if (value != null) {
      expressions.assign(target.value, value, jump);
    }
    if (!(target.tree instanceof SwitchTree || target.tree instanceof SwitchExpressionTree)) {
      out.add(new Step.Jump(jump));
    }
    unwind(target, target.exit);
  }

  /** Jumps, by way of the cleanups that lie between here and a target. */
  private void unwind(Target target, Node destination) {
    List<Frame> all = frames;
    Node handler = out.handler;
    for (int i = all.size() - 1; !all.get(i).equals(target); i--) {
      if (all.get(i) instanceof Cleanup cleanup) {
        frames = new ArrayList<>(all.subList(0, i));
        out.handler = cleanup.handler;
        cleanup.code.run();
      }
    }
    frames = all;
    out.handler = handler;
    out.jump(destination);
  }

  private Target targetOf(BreakTree jump) {
    Name label = jump.getLabel();
    return innermost(
        t -> label == null ? t.repeat != null || t.tree instanceof SwitchTree : hasLabel(t, label));
  }

  private Target targetOf(ContinueTree jump) {
    Name label = jump.getLabel();
    if (label == null) {
      return innermost(target -> target.repeat != null);
    }
    int index = frames.indexOf(innermost(target -> hasLabel(target, label)));
    while (((Target) frames.get(index)).repeat == null) {
      index++;
    }
    return (Target) frames.get(index);
  }

  private static boolean hasLabel(Target target, Name label) {
    return target.tree instanceof LabeledStatementTree labeled && labeled.getLabel().equals(label);
  }

  private Target innermost(Predicate<Target> wanted) {
    for (Frame frame : frames.reversed()) {
      if (frame instanceof Target target && wanted.test(target)) {
        return target;
      }
    }
    throw new TooComplex(); // A jump to nowhere, which javac has reported.
  }
}
