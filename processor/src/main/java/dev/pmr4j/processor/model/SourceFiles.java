package dev.pmr4j.processor.model;

import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileObject;

/** Finds where an element was declared, as far as the compiler will say. */
final class SourceFiles {
  private SourceFiles() {}

  /** Whether an element is a top-level class in a file that is named after another. */
  static boolean isAuxiliary(Element element, Elements elements) {
    return element instanceof TypeElement type
        && type.getNestingKind() == NestingKind.TOP_LEVEL
        && !type.getModifiers().contains(Modifier.PUBLIC)
        && sourceOf(type, elements)
            .filter(file -> !file.isNameCompatible(type.getSimpleName().toString(), file.getKind()))
            .isPresent();
  }

  private static Optional<JavaFileObject> sourceOf(Element element, Elements elements) {
    try {
      return Optional.ofNullable(elements.getFileObjectOf(element))
          .filter(file -> file.getKind() == JavaFileObject.Kind.SOURCE);
    } catch (UnsupportedOperationException _) {
      return Optional.empty(); // The operation is optional.
    }
  }
}
