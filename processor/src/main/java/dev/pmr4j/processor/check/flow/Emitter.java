package dev.pmr4j.processor.check.flow;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import dev.pmr4j.processor.check.code.TooComplex;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Appends nodes to a graph under construction. */
final class Emitter {
  /** Nested finally blocks multiply a body's size, so it needs a limit. */
  private static final int MAX_NODES = 50_000;

  final List<Node> nodes = new ArrayList<>();
  final List<ExpressionTree> conditions = new ArrayList<>();
  private final Node uncaught = new Node(new Step.End(true));

  /** Where an exception goes from here. */
  Node handler = uncaught;

  /** The node that the next one follows; null after a jump. */
  private @Nullable Node last;

  boolean isGuarded() {
    return handler != uncaught;
  }

  Node add(Step step) {
    return place(new Node(step));
  }

  Node place(Node node) {
    if (nodes.size() == MAX_NODES) {
      throw new TooComplex();
    }
    jump(node);
    nodes.add(node);
    last = node;
    return node;
  }

  void jump(Node target) {
    if (last != null) {
      last.next = target;
    }
    last = null;
  }

  /** Lets paths go to a target as well as on. */
  void fork(Node target) {
    add(new Step.Pass()).other = target;
  }

  void branch(Step step, Node whenTrue, Node whenFalse) {
    add(step).other = whenFalse;
    jump(whenTrue);
  }

  void raise(Tree tree, @Nullable TypeElement type) {
    add(new Step.Throw(tree, type));
    jump(handler);
  }
}
