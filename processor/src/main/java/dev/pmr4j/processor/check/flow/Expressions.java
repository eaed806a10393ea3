package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DeconstructionPatternTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PatternTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.flow.Step.Constant;
import dev.pmr4j.processor.check.flow.Step.Operand;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Turns expressions into steps that leave their value in a slot, and conditions into branches. */
final class Expressions {
  private final Graphs graphs;
  private final Attribution code;
  private final Emitter out;
  private final Statements statements;

  /** A loop runs until its condition changes, so only what a local holds is remembered of it. */
  private boolean inLoopCondition;

  Expressions(Graphs graphs, Attribution code, Emitter out, Statements statements) {
    this.graphs = graphs;
    this.code = code;
    this.out = out;
    this.statements = statements;
  }

  void assign(Slot target, ExpressionTree value, Tree at) {
    if (target.variable() != null && isCondition(value)) {
      // A later test of the flag then knows what the condition found.
      choose(
          value,
          () -> out.add(new Step.Assign(target, Slot.NONE, Constant.TRUE, at)),
          () -> out.add(new Step.Assign(target, Slot.NONE, Constant.FALSE, at)));
      return;
    }
    Slot source = evaluate(value);
    if (target != Slot.NONE || source.isTemporary()) {
      out.add(new Step.Assign(target, source, constantOf(value), at));
    }
  }

  private boolean isCondition(ExpressionTree tree) {
    TypeMirror type = code.typeOf(tree);
    return type != null
        && type.getKind() == TypeKind.BOOLEAN
        && constantOf(tree) == Constant.UNKNOWN;
  }

  private Constant constantOf(ExpressionTree tree) {
    return switch (Attribution.bare(tree)) {
      case LiteralTree literal when literal.getValue() instanceof Boolean flag ->
          flag ? Constant.TRUE : Constant.FALSE;
      case LiteralTree literal when literal.getValue() == null -> Constant.NULL;
      case NewClassTree _, NewArrayTree _ -> Constant.NOT_NULL;
      case IdentifierTree name
          when code.elementOf(name) instanceof VariableElement variable
              && variable.getKind() == ElementKind.EXCEPTION_PARAMETER ->
          Constant.NOT_NULL;
      default -> Constant.UNKNOWN;
    };
  }

  Slot evaluate(ExpressionTree expression) {
    ExpressionTree tree = Attribution.bare(expression);
    return switch (tree) {
      case IdentifierTree _ -> Attribution.isThis(tree) ? Slot.THIS : graphs.slotOf(tree);
      case MemberSelectTree select -> select(select);
      case ArrayAccessTree element -> {
        Slot array = evaluate(element.getExpression());
        evaluate(element.getIndex());
        yield part(array, element);
      }
      case AssignmentTree assignment -> store(assignment);
      case MethodInvocationTree call -> invoke(call);
      case NewClassTree creation -> construct(creation);
      case NewArrayTree array -> fill(array);
      case LambdaExpressionTree _ -> capture(tree, Slot.NONE);
      case MemberReferenceTree reference ->
          capture(tree, evaluate(reference.getQualifierExpression()));
      case ConditionalExpressionTree choice -> {
        Slot result = Slot.temporary();
        choose(
            choice.getCondition(),
            () -> assign(result, choice.getTrueExpression(), choice),
            () -> assign(result, choice.getFalseExpression(), choice));
        yield result;
      }
      case SwitchExpressionTree choice -> {
        Slot result = Slot.temporary();
        statements.select(choice, choice.getExpression(), choice.getCases(), result);
        yield result;
      }
      default -> {
        operate(tree);
        yield Slot.NONE;
      }
    };
  }

  /** Lowers an operator, whose result is never an object worth following. */
  private void operate(ExpressionTree tree) {
    switch (tree) {
      case BinaryTree both when isShortCircuit(both) -> choose(tree, () -> {}, () -> {});
      case InstanceOfTree _ -> choose(tree, () -> {}, () -> {});
      case BinaryTree both -> {
        assign(Slot.NONE, both.getLeftOperand(), both);
        assign(Slot.NONE, both.getRightOperand(), both);
      }
      case CompoundAssignmentTree update -> {
        evaluate(update.getExpression());
        change(update.getVariable(), update);
      }
      case UnaryTree unary -> {
        switch (unary.getKind()) {
          case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
              change(unary.getExpression(), unary);
          default -> evaluate(unary.getExpression());
        }
      }
      default -> {}
    }
  }

  private void change(ExpressionTree variable, Tree at) {
    out.add(new Step.Assign(evaluate(variable), Slot.NONE, Constant.UNKNOWN, at));
  }

  private Slot select(MemberSelectTree tree) {
    if (Attribution.isThis(tree)) {
      return Slot.THIS;
    }
    Slot field = graphs.slotOf(tree);
    return field != Slot.NONE ? field : part(evaluate(tree.getExpression()), tree);
  }

  private Slot part(Slot whole, ExpressionTree tree) {
    if (whole == Slot.NONE) {
      return Slot.NONE;
    }
    Slot result = Slot.temporary();
    out.add(
        new Step.Part(
            result, whole, graphs.foreignSlotOf(tree), code.classOf(tree), code.isObject(tree)));
    return result;
  }

  private Slot store(AssignmentTree tree) {
    ExpressionTree variable = Attribution.bare(tree.getVariable());
    Slot target = graphs.slotOf(variable);
    if (target != Slot.NONE) {
      assign(target, tree.getExpression(), tree);
      return target;
    }
    if (variable instanceof ArrayAccessTree element) {
      Slot array = evaluate(element.getExpression());
      evaluate(element.getIndex());
      out.add(new Step.Insert(array, evaluate(tree.getExpression())));
    } else {
      if (variable instanceof MemberSelectTree field) {
        evaluate(field.getExpression());
      }
      out.add(
          new Step.Publish(graphs.foreignSlotOf(variable), evaluate(tree.getExpression()), tree));
    }
    return Slot.NONE;
  }

  private Slot fill(NewArrayTree tree) {
    tree.getDimensions().forEach(this::evaluate);
    if (tree.getInitializers() == null) {
      return Slot.NONE;
    }
    Slot array = Slot.temporary();
    for (ExpressionTree element : tree.getInitializers()) {
      out.add(new Step.Insert(array, evaluate(element)));
    }
    return array;
  }

  private Slot capture(Tree function, Slot bound) {
    out.add(new Step.Capture(function, bound));
    return Slot.NONE;
  }

  private Slot invoke(MethodInvocationTree tree) {
    ExecutableElement method = Objects.requireNonNull(code.methodOf(tree));
    ExpressionTree receiver = Attribution.receiverOf(tree);
    Operand on;
    if (Attribution.isStatic(method)) {
      on = new Operand(Slot.NONE, tree, null);
    } else if (receiver == null || method.getKind() == ElementKind.CONSTRUCTOR) {
      on = new Operand(Slot.THIS, tree, Attribution.ownerOf(method));
    } else {
      on = operand(receiver);
    }
    Slot result = call(tree, method, on, tree.getArguments());
    if (endsProcess(method)) {
      out.jump(Node.label());
    } else if (graphs.neverReturns(method)) {
      out.raise(tree, null);
    }
    return result;
  }

  private static boolean endsProcess(ExecutableElement method) {
    return Kinds.isJdk(Attribution.ownerOf(method))
        && (method.getSimpleName().contentEquals("exit")
            || method.getSimpleName().contentEquals("halt"));
  }

  private Slot construct(NewClassTree tree) {
    ExecutableElement constructor = Objects.requireNonNull(code.methodOf(tree));
    TypeElement type = Attribution.ownerOf(constructor);
    ClassTree declaration = graphs.declarationOf(type);
    if (declaration != null && type.getNestingKind().isNested() && !Attribution.isStatic(type)) {
      capture(declaration, Slot.NONE);
    }
    return call(tree, constructor, new Operand(Slot.NONE, tree, null), tree.getArguments());
  }

  private Slot call(
      ExpressionTree tree,
      ExecutableElement method,
      Operand receiver,
      List<? extends ExpressionTree> arguments) {
    List<Operand> operands = new ArrayList<>();
    for (ExpressionTree argument : arguments) {
      operands.add(operand(argument));
    }
    TypeElement type = code.classOf(tree);
    Slot result = code.isObject(tree) ? Slot.temporary() : Slot.NONE;
    out.add(new Step.Invoke(tree, method, type, receiver, operands, result, out.isGuarded()))
            .other =
        out.handler;
    return result;
  }

  private Operand operand(ExpressionTree tree) {
    return new Operand(evaluate(tree), Attribution.bare(tree), code.classOf(tree));
  }

  void choose(ExpressionTree condition, Runnable whenTrue, Runnable whenFalse) {
    out.conditions.add(condition);
    Node first = Node.label();
    Node second = Node.label();
    Node done = Node.label();
    condition(condition, first, second);
    out.place(first);
    whenTrue.run();
    out.jump(done);
    out.place(second);
    whenFalse.run();
    out.place(done);
  }

  void loopCondition(ExpressionTree condition, Node body, Node exit) {
    inLoopCondition = true;
    condition(condition, body, exit);
    inLoopCondition = false;
  }

  private void condition(ExpressionTree condition, Node whenTrue, Node whenFalse) {
    ExpressionTree tree = Attribution.bare(condition);
    switch (tree) {
      case LiteralTree literal ->
          out.jump(Boolean.TRUE.equals(literal.getValue()) ? whenTrue : whenFalse);
      case UnaryTree not when not.getKind() == Tree.Kind.LOGICAL_COMPLEMENT ->
          condition(not.getExpression(), whenFalse, whenTrue);
      case BinaryTree both when isShortCircuit(both) -> {
        Node right = Node.label();
        boolean isAnd = both.getKind() == Tree.Kind.CONDITIONAL_AND;
        condition(both.getLeftOperand(), isAnd ? right : whenTrue, isAnd ? whenFalse : right);
        out.place(right);
        condition(both.getRightOperand(), whenTrue, whenFalse);
      }
      case BinaryTree test -> {
        switch (test.getKind()) {
          case EQUAL_TO -> equality(test, whenTrue, whenFalse);
          case NOT_EQUAL_TO -> equality(test, whenFalse, whenTrue);
          case LESS_THAN -> compare(test, "<", whenTrue, whenFalse);
          case GREATER_THAN_EQUAL -> compare(test, "<", whenFalse, whenTrue);
          case GREATER_THAN -> compare(test, ">", whenTrue, whenFalse);
          case LESS_THAN_EQUAL -> compare(test, ">", whenFalse, whenTrue);
          default -> compare(test, test.getKind().name(), whenTrue, whenFalse);
        }
      }
      case InstanceOfTree test -> {
        Slot value = evaluate(test.getExpression());
        Node otherClass = new Node(new Step.Distinguish(value));
        otherClass.next = whenFalse;
        out.fork(otherClass);
        if (value.isField() && !(test.getPattern() instanceof BindingPatternTree)) {
          out.add(new Step.Distinguish(value)); // The class may be that of a placeholder.
        }
        bind(test.getPattern(), value);
        out.jump(whenTrue);
      }
      default -> {
        Slot flag = evaluate(tree);
        Fact fact = flag.variable() != null ? Fact.isTrue(flag) : factOf("", tree);
        test(fact, subjectOf(tree), Attribution.nameOf(tree), whenTrue, whenFalse);
      }
    }
  }

  /** The variable on which an expression calls a method without arguments. */
  private Slot subjectOf(ExpressionTree tree) {
    ExpressionTree receiver =
        Attribution.bare(tree) instanceof MethodInvocationTree call && call.getArguments().isEmpty()
            ? Attribution.receiverOf(call)
            : null;
    return receiver == null ? Slot.NONE : graphs.slotOf(receiver);
  }

  private void equality(BinaryTree test, Node equal, Node unequal) {
    ExpressionTree left = test.getLeftOperand();
    ExpressionTree right = test.getRightOperand();
    if (constantOf(left) == Constant.NULL || constantOf(right) == Constant.NULL) {
      Slot tested = evaluate(constantOf(left) == Constant.NULL ? right : left);
      test(
          tested.variable() == null ? null : Fact.isNull(tested),
          tested,
          Step.Test.NULL,
          equal,
          unequal);
    } else if (code.classOf(left) == null) {
      compare(test, "==", equal, unequal);
    } else {
      Node first = new Node(new Step.Distinguish(evaluate(left)));
      Node second = new Node(new Step.Distinguish(evaluate(right)));
      first.next = second;
      second.next = equal;
      test(factOf("==", left, right), Slot.NONE, "", first, unequal);
    }
  }

  private void compare(BinaryTree test, String operator, Node whenTrue, Node whenFalse) {
    operate(test);
    Fact fact = factOf(operator, test.getLeftOperand(), test.getRightOperand());
    boolean withZero =
        test.getRightOperand() instanceof LiteralTree literal
            && Integer.valueOf(0).equals(literal.getValue());
    ExpressionTree left = test.getLeftOperand();
    Slot subject = subjectOf(left);
    boolean isBelowOne =
        operator.equals("<")
            && test.getRightOperand() instanceof LiteralTree one
            && Integer.valueOf(1).equals(one.getValue());
    String query =
        isBelowOne || (withZero && !operator.equals("<")) ? Attribution.nameOf(left) : "";
    if (subject != Slot.NONE && withZero && operator.equals(">")) {
      test(factOf("==", left, test.getRightOperand()), subject, query, whenFalse, whenTrue);
    } else {
      test(fact, subject, query, whenTrue, whenFalse);
    }
  }

  private void test(
      @Nullable Fact fact, Slot subject, String query, Node whenTrue, Node whenFalse) {
    boolean mayChange =
        inLoopCondition && fact != null && fact.reads().stream().anyMatch(Slot::isField);
    out.branch(new Step.Test(mayChange ? null : fact, subject, query), whenTrue, whenFalse);
  }

  private @Nullable Fact factOf(String operator, ExpressionTree... operands) {
    StringBuilder text = new StringBuilder(operator);
    Set<Slot> reads = new HashSet<>();
    for (ExpressionTree operand : operands) {
      if (inLoopCondition || !describe(operand, text.append(' '), reads)) {
        return null;
      }
    }
    return new Fact(text.toString(), reads);
  }

  /** Spells out an operand, and says whether evaluating it again should give the same value. */
  private boolean describe(ExpressionTree operand, StringBuilder text, Set<Slot> reads) {
    ExpressionTree tree = Attribution.bare(operand);
    Slot slot = graphs.slotOf(tree);
    text.append(
        tree instanceof LiteralTree literal ? literal.getValue() : Attribution.nameOf(tree));
    if (slot != Slot.NONE) {
      reads.add(slot);
      return true;
    }
    return switch (tree) {
      case LiteralTree _, IdentifierTree _ -> true;
      case MemberSelectTree select -> describe(select.getExpression(), text.append('.'), reads);
      case MethodInvocationTree call ->
          call.getArguments().isEmpty() && describe(call.getMethodSelect(), text, reads);
      default -> false;
    };
  }

  /** Gives the variables of a pattern the value that it matched, or its parts. */
  void bind(@Nullable Tree pattern, Slot value) {
    if (pattern instanceof BindingPatternTree binding) {
      Slot variable = graphs.slotOf(binding.getVariable());
      out.add(new Step.Assign(variable, value, Constant.NOT_NULL, pattern));
    } else if (pattern instanceof DeconstructionPatternTree record) {
      Slot whole = Slot.hidden();
      out.add(new Step.Assign(whole, value, Constant.NOT_NULL, pattern));
      for (PatternTree component : record.getNestedPatterns()) {
        Slot part = Slot.temporary();
        out.add(
            new Step.Part(
                part, whole, Slot.NONE, code.classOf(component), code.isObject(component)));
        bind(component, part);
      }
    }
  }

  private static boolean isShortCircuit(BinaryTree tree) {
    return tree.getKind() == Tree.Kind.CONDITIONAL_AND
        || tree.getKind() == Tree.Kind.CONDITIONAL_OR;
  }
}
