package dev.pmr4j.processor.check.ownership;

import com.sun.source.tree.MethodTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Survey;
import dev.pmr4j.processor.check.flow.Graph;
import dev.pmr4j.processor.check.flow.Graphs;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** One top-level class, with the means to ask about its code. */
record Program(Attribution code, Survey survey, Graphs graphs, Kinds kinds, Coverage coverage) {
  boolean isAllocator(@Nullable TypeElement type) {
    return kinds.isLibraryAllocator(type) || coverage.covers(type, kinds);
  }

  /** The graph of a method whose body can be read. */
  @Nullable Graph bodyOf(ExecutableElement method) {
    MethodTree tree = survey.declarationOf(method);
    return tree == null ? null : graphs.of(tree);
  }
}
