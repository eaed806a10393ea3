package dev.pmr4j.processor.check.code;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What the compiler knows about the trees of one source file. */
public final class Attribution {
  private final Trees trees;
  private final TreePath root;

  public Attribution(Trees trees, CompilationUnitTree unit) {
    this.trees = trees;
    this.root = new TreePath(unit);
  }

  public Trees trees() {
    return trees;
  }

  public CompilationUnitTree unit() {
    return root.getCompilationUnit();
  }

  // An attributed tree carries its own type and symbol, so the path above it need not be real.
  public @Nullable TypeMirror typeOf(Tree tree) {
    return trees.getTypeMirror(new TreePath(root, tree));
  }

  public @Nullable Element elementOf(Tree tree) {
    return trees.getElement(new TreePath(root, tree));
  }

  public long positionOf(Tree tree) {
    return trees.getSourcePositions().getStartPosition(unit(), tree);
  }

  public long lineOf(Tree tree) {
    return unit().getLineMap().getLineNumber(Math.max(0, positionOf(tree)));
  }

  /** The class of a tree's static type; null for a primitive, an array or no type. */
  public @Nullable TypeElement classOf(@Nullable Tree tree) {
    return tree == null ? null : classOf(typeOf(tree));
  }

  public static @Nullable TypeElement classOf(@Nullable TypeMirror type) {
    if (type == null) {
      return null;
    }
    return switch (type.getKind()) {
      case DECLARED -> (TypeElement) ((DeclaredType) type).asElement();
      case TYPEVAR -> classOf(((TypeVariable) type).getUpperBound());
      case INTERSECTION -> classOf(((IntersectionType) type).getBounds().getFirst());
      default -> null;
    };
  }

  public boolean isObject(Tree tree) {
    TypeMirror type = typeOf(tree);
    return type != null && (type.getKind() == TypeKind.ARRAY || classOf(type) != null);
  }

  /** The exceptions that a call declares, with its type arguments put in. */
  public List<TypeElement> thrownBy(ExpressionTree call) {
    ExecutableElement method = methodOf(call);
    if (method == null || method.getThrownTypes().isEmpty()) {
      return List.of();
    }
    List<? extends TypeMirror> thrown =
        call instanceof MethodInvocationTree invocation
                && typeOf(invocation.getMethodSelect()) instanceof ExecutableType instance
            ? instance.getThrownTypes()
            : method.getThrownTypes();
    return thrown.stream().flatMap(type -> Stream.ofNullable(classOf(type))).toList();
  }

  /** The method or constructor that a call or a declaration stands for. */
  public @Nullable ExecutableElement methodOf(Tree tree) {
    return elementOf(tree) instanceof ExecutableElement method ? method : null;
  }

  /** Whether a lambda's interface declares a void method, and so ignores the body's value. */
  public boolean returnsNothing(LambdaExpressionTree lambda) {
    TypeElement target = classOf(lambda);
    return target != null
        && ElementFilter.methodsIn(target.getEnclosedElements()).stream()
            .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
            .anyMatch(method -> method.getReturnType().getKind() == TypeKind.VOID);
  }

  /** The field that an expression names, of any object. */
  public @Nullable VariableElement fieldOf(Tree tree) {
    return !isThis(tree)
            && elementOf(tree) instanceof VariableElement field
            && field.getKind() == ElementKind.FIELD
        ? field
        : null;
  }

  /** The instance field that an expression names as {@code field} or {@code this.field}. */
  public @Nullable VariableElement ownFieldOf(ExpressionTree tree) {
    ExpressionTree bare = bare(tree);
    boolean onThis =
        bare instanceof IdentifierTree
            || (bare instanceof MemberSelectTree select && isThis(select.getExpression()));
    VariableElement field = onThis ? fieldOf(bare) : null;
    return field == null || isStatic(field) ? null : field;
  }

  public static TypeElement ownerOf(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  public static boolean isStatic(Element element) {
    return element.getModifiers().contains(Modifier.STATIC);
  }

  /** Whether a tree is {@code this} or {@code super}, qualified or not. */
  public static boolean isThis(Tree tree) {
    String name = nameOf(tree);
    return name.equals("this") || name.equals("super");
  }

  /** The last identifier of a name, or of what a call calls; empty for any other tree. */
  public static String nameOf(Tree tree) {
    return switch (tree) {
      case IdentifierTree identifier -> identifier.getName().toString();
      case MemberSelectTree select -> select.getIdentifier().toString();
      case MethodInvocationTree call -> nameOf(call.getMethodSelect());
      default -> "";
    };
  }

  /** What stands before the dot of a call, which may be a type. */
  public static @Nullable ExpressionTree receiverOf(MethodInvocationTree call) {
    return call.getMethodSelect() instanceof MemberSelectTree select
        ? select.getExpression()
        : null;
  }

  public static boolean isOnThis(MethodInvocationTree call) {
    ExpressionTree receiver = receiverOf(call);
    return receiver == null || isThis(receiver);
  }

  /** An expression without its parentheses and casts. */
  public static ExpressionTree bare(ExpressionTree tree) {
    return switch (tree) {
      case ParenthesizedTree parenthesized -> bare(parenthesized.getExpression());
      case TypeCastTree cast -> bare(cast.getExpression());
      default -> tree;
    };
  }
}
