package dev.pmr4j.processor.check.code;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The classes and method bodies inside one top-level class. No other body can be read: javac has
 * either not attributed it yet or already rewritten it.
 */
public final class Survey extends TreeScanner<@Nullable Void, @Nullable Void> {
  private final Attribution code;
  private final Map<TypeElement, ClassTree> classes = new LinkedHashMap<>();
  private final Map<ExecutableElement, MethodTree> methods = new LinkedHashMap<>();
  private final List<Tree> functions = new ArrayList<>();
  private boolean hasErrors;

  private Survey(Attribution code) {
    this.code = code;
  }

  public static Survey of(ClassTree tree, Attribution code) {
    Survey survey = new Survey(code);
    survey.scan(tree, null);
    return survey;
  }

  /**
   * Whether a class declares, creates or obtains anything of some kind. This one pass, with a
   * cached look-up for each call and variable, is all that other code pays for the plugin.
   */
  public static boolean mentions(
      ClassTree tree, Attribution code, BiPredicate<Tree.Kind, TypeElement> wanted) {
    var search =
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          boolean found;

          @Override
          public @Nullable Void scan(@Nullable Tree node, @Nullable Void unused) {
            if (node == null || found) {
              return null;
            }
            TypeElement type =
                switch (node.getKind()) {
                  case RECORD, INTERFACE, ENUM, CLASS, VARIABLE, NEW_CLASS, METHOD_INVOCATION ->
                      code.classOf(node);
                  default -> null;
                };
            found = type != null && wanted.test(node.getKind(), type);
            return node.accept(this, null);
          }
        };
    search.scan(tree, null);
    return search.found;
  }

  /** Whether javac failed to make sense of some part; what is left would mislead the checks. */
  public boolean hasErrors() {
    return hasErrors;
  }

  public Map<TypeElement, ClassTree> classes() {
    return classes;
  }

  /** The methods that have a body, the lambdas and the static initializers. */
  public List<Tree> functions() {
    return functions;
  }

  public @Nullable MethodTree declarationOf(@Nullable ExecutableElement method) {
    return method == null ? null : methods.get(method);
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    if (tree == null || hasErrors) {
      return null;
    }
    TypeMirror type = code.typeOf(tree);
    hasErrors =
        tree instanceof ErroneousTree
            || (type != null && type.getKind() == TypeKind.ERROR)
            || !record(tree);
    return super.scan(tree, null);
  }

  /** Notes a declaration, and says whether the tree has the symbol that its kind should have. */
  private boolean record(Tree tree) {
    switch (tree) {
      case ClassTree declaration -> {
        if (!(code.elementOf(tree) instanceof TypeElement type)) {
          return false;
        }
        classes.put(type, declaration);
      }
      case MethodTree declaration -> {
        ExecutableElement method = code.methodOf(tree);
        if (method == null || method.getParameters().size() != declaration.getParameters().size()) {
          return false;
        }
        if (declaration.getBody() != null) {
          methods.put(method, declaration);
          functions.add(declaration);
        }
      }
      case LambdaExpressionTree _ -> functions.add(tree);
      case BlockTree block when block.isStatic() -> functions.add(tree);
      case MethodInvocationTree _, NewClassTree _, VariableTree _ -> {
        Element element = code.elementOf(tree);
        return tree instanceof VariableTree
            ? element != null
            : element instanceof ExecutableElement;
      }
      default -> {}
    }
    return true;
  }
}
