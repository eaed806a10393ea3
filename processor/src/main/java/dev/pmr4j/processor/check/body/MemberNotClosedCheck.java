package dev.pmr4j.processor.check.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.Tag;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds closeable members that the class builds and never closes. A member counts as closed if
 * {@code close()}, or a method that it reaches, does more with it than call an ordinary method, or
 * if the class hands it to code that may keep it.
 */
final class MemberNotClosedCheck extends TreeScanner<@Nullable Void, @Nullable Void> {
  private static final Pattern CLOSER =
      Pattern.compile("(close|release|destroy|dispose|free|getReferenceManager).*");

  private final Subject subject;
  private final Attribution code;
  private final Set<VariableElement> open;
  private final Set<MethodTree> reached = new HashSet<>();

  /** Whether the scan is in code that {@code close()} certainly runs. */
  private boolean closing;

  /** Whether any method may be the one that cleans up, as a superclass's hook is. */
  private boolean anyMethodMayClose;

  private MemberNotClosedCheck(Subject subject, Set<VariableElement> members) {
    this.subject = subject;
    this.code = subject.code();
    this.open = new HashSet<>(members);
  }

  static void run(Subject subject, Members members, Findings findings) {
    MethodTree close = subject.survey().declarationOf(closeOf(subject.type()));
    if (close == null && subject.type().getModifiers().contains(Modifier.ABSTRACT)) {
      return; // A subclass may close them.
    }
    MemberNotClosedCheck check = new MemberNotClosedCheck(subject, members.built());
    check.anyMethodMayClose = close == null;
    check.closing = true;
    check.reach(close);
    check.closing = false;
    check.scan(subject.tree().getMembers(), null);
    for (Tree member : subject.tree().getMembers()) {
      if (member instanceof VariableTree
          && subject.code().elementOf(member) instanceof VariableElement field
          && check.open.contains(field)
          && subject.types().isCloseable(Attribution.classOf(field.asType()))) {
        findings.add(Tag.MEMBER_NOT_CLOSED, member, field, message(subject, field, close != null));
      }
    }
  }

  private static String message(Subject subject, VariableElement field, boolean hasClose) {
    String remedy;
    if (hasClose) {
      remedy = "Call %s.close() in close().";
    } else if (subject.types().isCloseable(subject.type())) {
      remedy = "Override close() to call %s.close() and super.close().";
    } else {
      remedy = "Implement AutoCloseable and call %s.close() in close().";
    }
    return ("Member '%s' is never closed, so its memory stays allocated. " + remedy)
        .formatted(field.getSimpleName(), field.getSimpleName());
  }

  private static @Nullable ExecutableElement closeOf(TypeElement type) {
    return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
        .filter(m -> m.getSimpleName().contentEquals("close") && m.getParameters().isEmpty())
        .findFirst()
        .orElse(null);
  }

  private void reach(@Nullable MethodTree method) {
    if (method != null && reached.add(method)) {
      scan(method.getBody(), null);
    }
  }

  @Override
  public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
    // What a constructor closes, it closes on failure.
    boolean outer = anyMethodMayClose;
    anyMethodMayClose &= !tree.getName().contentEquals("<init>");
    scan(tree.getBody(), null);
    anyMethodMayClose = outer;
    return null;
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    ExecutableElement method = Objects.requireNonNull(code.methodOf(tree));
    ExpressionTree receiver = Attribution.receiverOf(tree);
    if (receiver != null && code.ownFieldOf(receiver) != null) {
      if ((closing || anyMethodMayClose) && releases(method)) {
        settle(receiver);
      }
    } else {
      scan(receiver, null);
    }
    if (closing) {
      reach(subject.survey().declarationOf(method));
      anyMethodMayClose |= receiver != null && Attribution.nameOf(receiver).equals("super");
    }
    return pass(method, tree.getArguments());
  }

  private boolean releases(ExecutableElement method) {
    String name = method.getSimpleName().toString();
    // An Arrow vector's clear() frees its buffers; a container's keeps its capacity.
    return CLOSER.matcher(name).matches()
        || (name.equals("clear") && !Family.PMR.equals(subject.family()));
  }

  @Override
  public @Nullable Void visitNewClass(NewClassTree tree, @Nullable Void unused) {
    scan(tree.getClassBody(), null);
    return pass(Objects.requireNonNull(code.methodOf(tree)), tree.getArguments());
  }

  private @Nullable Void pass(ExecutableElement callee, List<? extends ExpressionTree> arguments) {
    if (mayKeep(callee)) {
      arguments.forEach(this::settle);
    }
    return scan(arguments, null);
  }

  private boolean mayKeep(ExecutableElement callee) {
    String name = callee.getSimpleName().toString();
    TypeElement owner = Library.ownerOf(callee);
    if (AllocatorTypes.isJdk(owner)) {
      return Set.of("add", "addFirst", "push", "put", "of", "asList", "register").contains(name);
    }
    boolean isLibrary =
        subject.types().isContainer(owner)
            || AllocatorTypes.isNamed(owner, Library.ROLLBACK)
            || Library.isGlue(callee);
    return !isLibrary || name.startsWith("adopt");
  }

  @Override
  public @Nullable Void visitTry(TryTree tree, @Nullable Void unused) {
    for (Tree resource : anyMethodMayClose ? tree.getResources() : List.<Tree>of()) {
      settle(
          resource instanceof VariableTree variable
              ? variable.getInitializer()
              : (ExpressionTree) resource);
    }
    return super.visitTry(tree, null);
  }

  @Override
  public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
    if (CLOSER.matcher(tree.getName()).matches()) {
      settle(tree.getQualifierExpression());
    }
    return null;
  }

  @Override
  public @Nullable Void visitNewArray(NewArrayTree tree, @Nullable Void unused) {
    if (tree.getInitializers() != null) {
      tree.getInitializers().forEach(this::settle);
    }
    return super.visitNewArray(tree, null);
  }

  @Override
  public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void unused) {
    return scan(tree.getExpression(), null); // Forgetting a member does not close it.
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void unused) {
    return tree.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL
        ? null
        : super.visitBinary(tree, null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
    if (closing) {
      open.remove(code.fieldOf(tree));
    }
    return null;
  }

  @Override
  public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
    if (closing) {
      open.remove(code.fieldOf(tree));
    }
    return super.visitMemberSelect(tree, null);
  }

  private void settle(@Nullable ExpressionTree expression) {
    if (expression != null) {
      open.remove(code.ownFieldOf(expression));
    }
  }
}
