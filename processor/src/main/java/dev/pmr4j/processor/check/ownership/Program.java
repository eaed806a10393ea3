package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.MethodTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Conventions;
import dev.pmr4j.processor.check.code.Kinds;
import dev.pmr4j.processor.check.code.Survey;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Graphs;
import dev.pmr4j.processor.check.flow.Step.Invoke;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One top-level class, with the means to ask about its code. */
record Program(
    Attribution code,
    Survey survey,
    Graphs graphs,
    Kinds kinds,
    Coverage coverage,
    Map<Graph, Set<TypeElement>> throwsOf) {
  boolean isAllocator(@Nullable TypeElement type) {
    return kinds.isLibraryAllocator(type) || coverage.covers(type, kinds);
  }

  /** Whether a method is named for closing, and is not given the thing to close. */
  boolean mayEndMembers(Invoke call) {
    return Conventions.ends(call.name())
        && call.arguments().stream().noneMatch(argument -> kinds.isCloseable(argument.type()));
  }

  /** The body that a constructor runs by calling a method of its own object. */
  @Nullable Graph helperOf(Graph caller, Invoke call) {
    return caller.isConstructor() && call.isOnThis() && !call.isConstructor()
        ? bodyOf(call.method())
        : null;
  }

  /** The classes of the {@code throw} statements that can end a body, its callees' included. */
  Set<TypeElement> thrownIn(Graph body) {
    Set<TypeElement> types = throwsOf.get(body);
    if (types == null) {
      types = new LinkedHashSet<>(body.uncaughtThrows());
      throwsOf.put(body, types); // First, so that recursion ends.
      for (Invoke call : body.steps(Invoke.class)) {
        boolean counts =
            !call.guarded() && !call.isConstructor() && !Conventions.closes(call.name());
        Graph callee = counts ? bodyOf(call.method()) : null;
        if (callee != null && !callee.equals(body)) {
          types.addAll(thrownIn(callee));
        }
      }
    }
    return types;
  }

  /** The graph of a method whose body can be read. */
  @Nullable Graph bodyOf(ExecutableElement method) {
    MethodTree tree = survey.declarationOf(method);
    return tree == null ? null : graphs.of(tree);
  }
}
