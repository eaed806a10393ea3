package dev.pmr4j.processor.check.body;

import com.sun.source.tree.ClassTree;
import dev.pmr4j.processor.check.code.Attribution;
import dev.pmr4j.processor.check.code.Survey;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * One class under check, with the means to ask about its code.
 *
 * @param family the type of the class's allocator; null if it has none
 * @param widened whether to look further than release 0.1.0 did, whose errors must stay as they
 *     were
 */
record Subject(
    TypeElement type,
    ClassTree tree,
    Attribution code,
    AllocatorTypes types,
    Survey survey,
    @Nullable Family family,
    boolean widened) {

  Subject widenedTo(Family wider) {
    return new Subject(type, tree, code, types, survey, wider, true);
  }

  /**
   * Whether a parameter is its constructor's allocator: marked, or else the only one of its type.
   */
  boolean isAllocatorArg(VariableElement parameter) {
    if (AllocatorTypes.isMarked(parameter)) {
      return true;
    }
    return family != null
        && types.declaredFamily(type) == null
        && parameter.getEnclosingElement() instanceof ExecutableElement method
        && method.getKind() == ElementKind.CONSTRUCTOR
        && types
            .allocatorParameters(method, family)
            .equals(List.of(method.getParameters().indexOf(parameter)));
  }

  /** Whether a value of this type is an allocator: the library's kind, or this class's. */
  boolean isAllocator(@Nullable TypeElement candidate) {

    return types.isAllocator(candidate, Family.PMR)
        || (family != null && types.isAllocator(candidate, family));
  }
}
