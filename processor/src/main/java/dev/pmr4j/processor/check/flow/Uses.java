package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.pmr4j.processor.check.code.Attribution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Where the variables of one top-level class are declared and named. */
public final class Uses {
  private final Graphs graphs;
  private final Attribution code;
  private final Map<Slot, VariableTree> declarations = new HashMap<>();
  private final Map<Slot, Set<MethodTree>> methods = new HashMap<>();
  private final Set<Slot> readFromOutside = new HashSet<>();
  private final Set<Slot> setAtConstruction = new HashSet<>();
  private final Set<Slot> wrapped = new HashSet<>();
  private final Set<Slot> ended = new HashSet<>();
  private final Map<Tree, Set<Slot>> named = new HashMap<>();

  Uses(Graphs graphs, Attribution code, ClassTree topLevel) {
    this.graphs = graphs;
    this.code = code;
    new Indexer().scan(topLevel, null);
  }

  public @Nullable VariableTree declarationOf(Slot variable) {
    return declarations.get(variable);
  }

  /** Whether a variable is declared before a position in the source. */
  public boolean precedes(Slot variable, long position) {
    VariableTree declaration = declarations.get(variable);
    return declaration != null && code.positionOf(declaration) < position;
  }

  public Set<MethodTree> methodsThatName(Slot field) {
    return methods.getOrDefault(field, Set.of());
  }

  /** Whether another class reads a field of some object, where no graph follows it. */
  public boolean isReadFromOutside(Slot field) {
    return readFromOutside.contains(field);
  }

  /** Whether an initializer or a constructor gives a field something other than null. */
  public boolean isSetAtConstruction(Slot field) {
    return setAtConstruction.contains(field);
  }

  /** Whether a variable is closed, released or reset anywhere. */
  public boolean isEnded(Slot variable) {
    return ended.contains(variable);
  }

  /**
   * Whether an object from outside the JDK is built on a variable, as it may be on an empty list.
   */
  public boolean isWrapped(Slot variable) {
    return wrapped.contains(variable);
  }

  /** The variables that a piece of code names. */
  public Set<Slot> in(Tree tree) {
    Set<Slot> slots = named.get(tree);
    if (slots == null) {
      Set<Slot> found = new HashSet<>();
      new TreeScanner<@Nullable Void, @Nullable Void>() {
        @Override
        public @Nullable Void scan(@Nullable Tree node, @Nullable Void unused) {
          if (node instanceof IdentifierTree || node instanceof MemberSelectTree) {
            found.add(graphs.slotOf(node));
          }
          return super.scan(node, null);
        }
      }.scan(tree, null);
      found.remove(Slot.NONE);
      named.put(tree, found);
      slots = found;
    }
    return slots;
  }

  private final class Indexer extends TreeScanner<@Nullable Void, @Nullable Void> {
    private @Nullable MethodTree method;
    private @Nullable Element type;

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
      MethodTree outerMethod = method;
      Element outerType = type;
      switch (tree) {
        case ClassTree declaration -> type = code.elementOf(declaration);
        case MethodTree inner -> method = inner;
        case VariableTree variable -> {
          declarations.put(graphs.slotOf(variable), variable);
          noteWrite(variable, variable.getInitializer());
        }
        case AssignmentTree write -> noteWrite(write.getVariable(), write.getExpression());
        case IdentifierTree name -> noteName(name);
        case MemberSelectTree name -> noteName(name);
        case TryTree statement ->
            statement.getResources().forEach(r -> ended.add(graphs.slotOf(r)));
        case NewClassTree creation
            when !String.valueOf(code.classOf(creation)).startsWith("java.") ->
            creation.getArguments().forEach(argument -> wrapped.add(graphs.slotOf(argument)));
        case null, default -> {}
      }
      super.scan(tree, null);
      method = outerMethod;
      type = outerType;
      return null;
    }

    private void noteWrite(Tree target, @Nullable ExpressionTree value) {
      if (value != null
          && value.getKind() != Tree.Kind.NULL_LITERAL
          && (method == null || method.getName().contentEquals("<init>"))) {
        setAtConstruction.add(graphs.slotOf(target));
      }
    }

    private void noteName(Tree name) {
      VariableElement field = code.fieldOf(name);
      if (field == null) {
        if (name instanceof MemberSelectTree select
            && Set.of("close", "release", "reset").contains(Attribution.nameOf(select))) {
          ended.add(graphs.slotOf(select.getExpression()));
        }
      } else if (graphs.slotOf(name) == Slot.NONE) {
        if (!Attribution.ownerOf(field).equals(type)) {
          readFromOutside.add(graphs.slotOf(field));
        }
      } else if (method != null) {
        methods.computeIfAbsent(graphs.slotOf(field), _ -> new LinkedHashSet<>()).add(method);
      }
    }
  }
}
