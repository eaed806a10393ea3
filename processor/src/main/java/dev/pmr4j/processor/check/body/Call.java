package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * A method call or a {@code new} expression whose inputs have been evaluated.
 *
 * @param receiver the object called; an empty input for a static method or a constructor
 */
record Call(
    ExpressionTree tree,
    ExecutableElement method,
    @Nullable TypeElement resultType,
    Input receiver,
    List<Input> arguments) {

  /** A receiver or an argument. */
  record Input(Tree tree, @Nullable TypeElement type, Set<Origin> origins) {}

  String name() {
    return method.getSimpleName().toString();
  }

  boolean isConstructor() {
    return method.getKind() == ElementKind.CONSTRUCTOR;
  }

  List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(arguments);
    inputs.add(receiver);
    return inputs;
  }

  /** Whether the callee can reach the constructor's allocator through some input. */
  boolean reachesGiven() {
    return inputs().stream().anyMatch(input -> Origin.anyGiven(input.origins));
  }

  /** The arguments passed to the callee's allocator parameters. */
  List<Input> allocatorArguments(AllocatorTypes types, Family family) {
    return types.allocatorParameters(method, family).stream()
        .filter(position -> position < arguments.size())
        .map(arguments::get)
        .toList();
  }
}
