package dev.pmr4j.processor.check.body;

import dev.pmr4j.processor.check.Tag;
import dev.pmr4j.processor.check.code.Findings;
import javax.lang.model.element.Element;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds annotated types inside a body, which javac never shows to an annotation processor. */
final class LocalTypeCheck {
  private LocalTypeCheck() {}

  static void run(Subject subject, Findings findings) {
    if (AllocatorTypes.isAnnotated(subject.type()) && isInBody(subject.type())) {
      findings.add(
          Tag.UNSUPPORTED_DECLARATION,
          subject.tree(),
          null,
          ("%s is declared inside a body, where generated code cannot name it. Make it a top-level"
                  + " or static nested type.")
              .formatted(subject.type().getSimpleName()));
    }
  }

  private static boolean isInBody(@Nullable Element element) {
    return element instanceof TypeElement type
        && (type.getNestingKind() == NestingKind.MEMBER
            ? isInBody(type.getEnclosingElement())
            : type.getNestingKind() != NestingKind.TOP_LEVEL);
  }
}
