package dev.pmr4j.processor.model;

import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/**
 * Tells a record's implicit members from those that the user wrote. {@code Elements.getOrigin}
 * should, but only javac answers it, and only for constructors. Where these signs fail, a member
 * counts as written out, which is slower but never wrong.
 */
final class ImplicitMembers {
  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

  private final Elements elements;
  private final boolean isEcj;

  ImplicitMembers(Elements elements) {
    this.elements = elements;
    isEcj = elements.getClass().getName().startsWith("org.eclipse.");
  }

  /** ECJ lists implicit members before all others, with the constructor at their head. */
  boolean isImplicitConstructor(ExecutableElement constructor, TypeElement record) {
    if (!isEcj) {
      return elements.getOrigin(constructor) != Elements.Origin.EXPLICIT;
    }
    List<ExecutableElement> members =
        record.getEnclosedElements().stream()
            .filter(ExecutableElement.class::isInstance)
            .map(ExecutableElement.class::cast)
            .toList();
    return members.getFirst().equals(constructor)
        && !elements.isCompactConstructor(constructor)
        && members.stream()
            .filter(m -> OBJECT_METHODS.contains(m.getSimpleName().toString()))
            .anyMatch(ImplicitMembers::isPlainFinal);
  }

  /**
   * ECJ has no name for the parameter; javac flags the method as it does a canonical constructor.
   */
  boolean isImplicitEquals(ExecutableElement equals) {
    if (elements.getOrigin(equals) != Elements.Origin.EXPLICIT) {
      return true;
    }
    return isPlainFinal(equals)
        && (isEcj
            ? equals.getParameters().getFirst().getSimpleName().contentEquals("arg0")
            : elements.isCanonicalConstructor(equals));
  }

  private static boolean isPlainFinal(ExecutableElement method) {
    return method.getModifiers().contains(Modifier.FINAL)
        && method.getAnnotationMirrors().isEmpty();
  }
}
