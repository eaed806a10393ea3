package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Survey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Builds the graphs of one top-level class, each when it is first asked for. */
public final class Graphs {
  private static final Pattern NEVER_RETURNS =
      Pattern.compile("(throw|rethrow|sneakyThrow|fail|exit|halt)([A-Z].*)?");

  private final Attribution code;
  private final Survey survey;
  private final Map<VariableElement, Slot> slots = new HashMap<>();
  private final Map<List<Element>, Slot> foreignSlots = new HashMap<>();
  private final Map<Tree, Graph> graphs = new HashMap<>();

  private @Nullable Uses uses;

  public Graphs(Attribution code, Survey survey) {
    this.code = code;
    this.survey = survey;
  }

  /** The graph of a method that has a body, of a lambda or of a static initializer. */
  public Graph of(Tree function) {
    Graph graph = graphs.get(function);
    if (graph == null) {
      graph = new Statements(this, code).build(function);
      graphs.put(function, graph);
    }
    return graph;
  }

  public Uses uses() {
    if (uses == null) {
      uses = new Uses(this, code, survey.classes().values().iterator().next());
    }
    return uses;
  }

  public Slot slotOf(VariableElement variable) {
    return slots.computeIfAbsent(variable, _ -> new Slot(variable, false));
  }

  /** The slot of a declaration, of a local or of a field of this object; else {@link Slot#NONE}. */
  public Slot slotOf(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      VariableElement field = code.ownFieldOf(select);
      return field == null ? Slot.NONE : slotOf(field);
    }
    return (tree instanceof VariableTree || tree instanceof IdentifierTree)
            && !Attribution.isThis(tree)
            && code.elementOf(tree) instanceof VariableElement variable
            && !Attribution.isStatic(variable)
        ? slotOf(variable)
        : Slot.NONE;
  }

  /** The slot that stands for a field of a parameter; {@link Slot#NONE} for any other tree. */
  Slot foreignSlotOf(Tree tree) {
    VariableElement field = code.fieldOf(tree);
    Element holder =
        tree instanceof MemberSelectTree select ? code.elementOf(select.getExpression()) : null;
    return field != null && holder != null && holder.getKind() == ElementKind.PARAMETER
        ? foreignSlots.computeIfAbsent(List.of(holder, field), _ -> Slot.hidden())
        : Slot.NONE;
  }

  /** The field initializers and initializer blocks that a constructor's {@code super(...)} runs. */
  List<Tree> initializersAfter(MethodTree constructor) {
    ExecutableElement method = Objects.requireNonNull(code.methodOf(constructor));
    List<Tree> initializers = new ArrayList<>();
    ClassTree owner = Objects.requireNonNull(survey.classes().get(Attribution.ownerOf(method)));
    for (Tree member : owner.getMembers()) {
      if ((member instanceof BlockTree block && !block.isStatic())
          || (member instanceof VariableTree field
              && field.getInitializer() != null
              && slotOf(field) != Slot.NONE)) {
        initializers.add(member);
      }
    }
    return initializers;
  }

  @Nullable ClassTree declarationOf(TypeElement type) {
    return survey.classes().get(type);
  }

  /** Whether a method only throws, going by its body or else by its name. */
  boolean neverReturns(ExecutableElement method) {
    MethodTree declaration = survey.declarationOf(method);
    if (declaration == null) {
      return Attribution.isStatic(method)
          && NEVER_RETURNS.matcher(method.getSimpleName()).matches()
          && !method.getSimpleName().toString().contains("If")
          && method.getReturnType().getKind() == TypeKind.VOID;
    }
    List<? extends StatementTree> body = declaration.getBody().getStatements();
    return !body.isEmpty()
        && body.getLast() instanceof ThrowTree
        && !Boolean.TRUE.equals(new ReturnFinder().scan(body, null));
  }

  private static final class ReturnFinder extends TreeScanner<@Nullable Boolean, @Nullable Void> {
    @Override
    public Boolean visitReturn(ReturnTree tree, @Nullable Void unused) {
      return true;
    }

    @Override
    public @Nullable Boolean reduce(@Nullable Boolean first, @Nullable Boolean second) {
      return first == null ? second : first;
    }
  }
}
