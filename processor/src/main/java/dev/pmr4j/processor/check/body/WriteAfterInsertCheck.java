package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Findings;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Finds a change to a local object, made after a container copied it, that nothing reads again.
 * Filling one object and inserting it over and over is right, and so is using it afterwards.
 */
final class WriteAfterInsertCheck extends FlowScanner<WriteAfterInsertCheck.Fact> {
  private static final Pattern MUTATOR =
      Pattern.compile(
          "(add|adopt|append|assign|compute|delete|emplace|increment|insert|merge|offer|push|put"
              + "|remove|replace|retain|set|sort)(\\p{Lu}.*)?");

  /** What may have happened to the object in a local variable. */
  sealed interface Fact {}

  /** This body made it. */
  private record Made() implements Fact {}

  private record Copied(MethodInvocationTree insertion) implements Fact {}

  private record Write(Tree at, VariableElement local, MethodInvocationTree insertion)
      implements Fact {}

  private final Attribution code;
  private final AllocatorTypes types;
  private final Trace trace;
  private final Set<Write> writes = new LinkedHashSet<>();
  private final Set<Tree> observedWrites = new HashSet<>();
  private final Set<Element> aliased = new HashSet<>();

  private WriteAfterInsertCheck(Subject subject, Trace trace) {
    this.code = subject.code();
    this.types = subject.types();
    this.trace = trace;
  }

  static void run(Subject subject, Trace trace, Findings findings) {
    if (trace.method == null || trace.containerCalls.stream().noneMatch(trace::isInsertion)) {
      return;
    }
    WriteAfterInsertCheck check = new WriteAfterInsertCheck(subject, trace);
    check.call(trace.method.getBody());
    Set<MethodInvocationTree> reported = new HashSet<>();
    for (Write write : check.writes) {
      if (!check.observedWrites.contains(write.at)
          && !check.aliased.contains(write.local)
          && reported.add(write.insertion)) {
        findings.add(
            Tag.WRITE_AFTER_INSERT,
            write.at,
            write.local,
            ("%s stored a copy of '%s', so this change is lost. Make it before that call, or"
                    + " change the element that the container holds.")
                .formatted(Remedies.quote(write.insertion), write.local.getSimpleName()));
      }
    }
  }

  @Override
  void open(Tree resource) {
    if (resource instanceof VariableTree) {
      evaluate(resource);
    }
  }

  @Override
  public Set<Fact> visitVariable(VariableTree tree, @Nullable Void unused) {
    assign(code.elementOf(tree), tree.getInitializer());
    return Set.of();
  }

  @Override
  public Set<Fact> visitAssignment(AssignmentTree tree, @Nullable Void unused) {
    VariableElement local = localOf(tree.getVariable());
    if (local == null) {
      evaluate(tree.getVariable());
    } else if (!trace.discarded.contains(tree)) {
      aliased.add(local);
    }
    assign(local, tree.getExpression());
    return Set.of();
  }

  private void assign(@Nullable Element local, @Nullable ExpressionTree value) {
    evaluate(value);
    if (local != null) {
      boolean made = value != null && makesCopyableObject(Attribution.bare(value));
      set(local, made ? Set.of(new Made()) : Set.of());
    }
  }

  private boolean makesCopyableObject(ExpressionTree value) {
    TypeElement type = code.classOf(value);
    return trace.creations.contains(value)
        || value instanceof NewArrayTree
        || (value instanceof NewClassTree
            && (types.isCollection(type) || types.isA(type, CharSequence.class.getName())));
  }

  @Override
  void discard(ExpressionTree expression) {
    Tree changed =
        switch (expression) {
          case MethodInvocationTree call when MUTATOR.matcher(Attribution.nameOf(call)).matches() ->
              Attribution.receiverOf(call);
          case AssignmentTree assignment -> ownerOf(assignment.getVariable());
          case CompoundAssignmentTree assignment -> ownerOf(assignment.getVariable());
          case UnaryTree step -> ownerOf(step.getExpression());
          default -> null;
        };
    VariableElement local = rootOf(changed);
    if (local == null) {
      evaluate(expression);
      return;
    }
    switch (expression) {
      case MethodInvocationTree call -> passArguments(call);
      case AssignmentTree assignment -> evaluate(assignment.getExpression());
      case CompoundAssignmentTree assignment -> evaluate(assignment.getExpression());
      default -> {}
    }
    for (Fact fact : state().get(local)) {
      if (fact instanceof Copied copied) {
        Write write = new Write(expression, local, copied.insertion);
        writes.add(write);
        set(local, FlowState.union(state().get(local), Set.of(write)));
      }
    }
  }

  @Override
  public Set<Fact> visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    ExpressionTree receiver = Attribution.receiverOf(tree);
    VariableElement local = localOf(receiver);
    if (local == null) {
      evaluate(receiver);
    } else if (!Set.of("close", "clear").contains(Attribution.nameOf(tree))) {
      observe(local);
    }
    passArguments(tree);
    return Set.of();
  }

  private void passArguments(MethodInvocationTree call) {
    for (ExpressionTree argument : call.getArguments()) {
      VariableElement local = localOf(argument);
      if (local != null && trace.isInsertion(call)) {
        observe(local);
        if (state().get(local).contains(new Made())) {
          set(local, FlowState.union(Set.of(new Made()), Set.of(new Copied(call))));
        }
      } else {
        evaluate(argument);
      }
    }
  }

  @Override
  public Set<Fact> visitBinary(BinaryTree tree, @Nullable Void unused) {
    for (ExpressionTree operand : List.of(tree.getLeftOperand(), tree.getRightOperand())) {
      readThrough(operand);
    }
    return Set.of();
  }

  @Override
  public Set<Fact> visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
    readThrough(tree.getExpression());
    return Set.of();
  }

  @Override
  public Set<Fact> visitArrayAccess(ArrayAccessTree tree, @Nullable Void unused) {
    readThrough(tree.getExpression());
    evaluate(tree.getIndex());
    return Set.of();
  }

  private void readThrough(ExpressionTree expression) {
    VariableElement local = localOf(expression);
    if (local == null) {
      evaluate(expression);
    } else {
      observe(local);
    }
  }

  /** Any use that no other method here explains lets the object out of sight. */
  @Override
  public Set<Fact> visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
    VariableElement local = localOf(tree);
    if (local != null && !state().get(local).isEmpty()) {
      aliased.add(local);
    }
    return Set.of();
  }

  @Override
  public Set<Fact> visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void unused) {
    capture(tree.getBody());
    aside(() -> call(tree.getBody()));
    return Set.of();
  }

  @Override
  public Set<Fact> visitClass(ClassTree tree, @Nullable Void unused) {
    capture(tree);
    return Set.of();
  }

  private void capture(Tree body) {
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        WriteAfterInsertCheck.this.visitIdentifier(tree, null);
        return null;
      }
    }.scan(body, null);
  }

  private void observe(VariableElement local) {
    for (Fact fact : state().get(local)) {
      if (fact instanceof Write write) {
        observedWrites.add(write.at);
      }
    }
  }

  private @Nullable VariableElement localOf(@Nullable Tree tree) {
    return tree instanceof ExpressionTree expression
            && Attribution.bare(expression) instanceof IdentifierTree name
            && code.elementOf(name) instanceof VariableElement variable
            && !variable.getKind().isField()
        ? variable
        : null;
  }

  /** The local at the start of a chain such as {@code basket.orders()} or {@code row.cells[0]}. */
  private @Nullable VariableElement rootOf(@Nullable Tree tree) {
    Tree owner = tree == null ? null : ownerOf(tree);
    return owner == null ? localOf(tree) : rootOf(owner);
  }

  private static @Nullable Tree ownerOf(Tree part) {
    return switch (part) {
      case MemberSelectTree select -> select.getExpression();
      case ArrayAccessTree element -> element.getExpression();
      case MethodInvocationTree call when call.getArguments().isEmpty() ->
          Attribution.receiverOf(call);
      default -> null;
    };
  }
}
